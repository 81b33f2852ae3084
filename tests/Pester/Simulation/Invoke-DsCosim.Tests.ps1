BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-Csv "$Examples/jura.csv"
    $grid = New-GridDefinition -Count 10, 12 -Size 0.5, 0.5
    $text = 'Co: 1.3 Nug + 11 Sph(1.2); Ni: 8 Nug + 60 Sph(1.2); Co x Ni: 1.5 Nug + 20 Sph(1.2)'
    $PSDefaultParameterValues = @{ 'Invoke-DsCosim:Grid' = $grid }
}

Describe 'Invoke-DsCosim' {
    It 'fits its own models, and says which' {
        $realization = $jura | Invoke-DsCosim Co, Ni -WarningAction Ignore
        $realization.Property | Should -Be Co, Ni
        $realization.Recipe.Settings['Copula'] | Should -BeLike 'Clayton*'
        (New-VariogramModel $realization.Recipe.Settings['Coregionalization']).GetSill('Co', 'Ni') | Should -BeGreaterThan 0
    }

    It 'takes saved fits of more properties, in another order' {
        $jura | Get-Variogram Ni, Cr, Co | New-VariogramFit | Export-GeostatModel -Path TestDrive:/model.json
        $copula = $jura | New-CopulaFit Cr, Ni, Co -Family Gaussian
        $realization = $jura | Invoke-DsCosim Co, Ni -Variogram TestDrive:/model.json -Copula $copula -WarningAction Ignore
        [MathNet.Numerics.Statistics.Correlation]::Pearson($realization.GetValues('Co'), $realization.GetValues('Ni')) | Should -BeGreaterThan 0.5
    }

    It 'needs no sample with both properties when it is given the coregionalization' {
        $apart = @($jura | Select-Object -First 130 -ExcludeProperty Ni) + @($jura | Select-Object -Skip 130 -ExcludeProperty Co)
        Get-Warning { $apart | Invoke-DsCosim Co, Ni -Variogram $text } | Should -BeLike '*too few to fit a copula*'
        { $apart | Invoke-DsCosim Co, Ni } | Should -Throw '*both properties*'
    }

    It 'warns that U of Walker Lake was measured mostly where V is high' {
        $walker = Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V
        Get-Warning { $walker | Invoke-DsCosim V, U -Weight Weight -Grid (New-GridDefinition 10, 12 -Size 25) } | Should -BeLike "*'U' was measured where 'V' averages*"
    }

    It 'warns of a copula that contradicts the cross variogram' {
        Get-Warning { $jura | Invoke-DsCosim Co, Ni -Variogram $text -Copula (New-Copula Frank -5) } | Should -BeLike '*cross variogram will not be reproduced*'
    }

    It 'refuses: <Cause>' -ForEach @(
        @{ Cause = '*cannot exceed*'; Run = { $jura | Invoke-DsCosim Co, Ni -Variogram ($text -replace '20 Sph', '30 Sph') } }
        @{ Cause = "*lacks 'Cr'*"; Run = { $jura | Invoke-DsCosim Co, Cr -Variogram $text } }
        @{ Cause = '*Separate variograms*'; Run = { $jura | Invoke-DsCosim Co, Ni -Variogram '12 Sph(1)', '68 Sph(1)' } }
        @{ Cause = '*joins 3 variables*'; Run = { $jura | Invoke-DsCosim Co, Ni -Variogram $text -Copula (New-Copula Clayton 2 -Dimension 3) } }
        @{ Cause = '*two or more properties*'; Run = { $jura | Invoke-DsCosim Co } }
        @{ Cause = '*-Transform*'; Run = { Invoke-DsCosim Co, Ni -Variogram $text } }
    ) {
        $Run | Should -Throw $Cause
    }
}
