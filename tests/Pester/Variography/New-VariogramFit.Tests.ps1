BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $scores = Import-Csv "$Examples/walker.csv" | ConvertTo-NormalScore V
    $lags = $scores | Get-Variogram V_NS -Azimuth 70, 160
}

Describe 'New-VariogramFit' {
    It 'takes the more continuous direction as the major axis' {
        $model = $lags | New-VariogramFit -Sill 1 -Structure Nug, Sph
        Assert-Near $model.Sill 1 1e-12
        $model.Structures[0].Azimuth, $model.Structures[0].Type | Should -Be 160, 'Spherical'
        $model.Structures[0].MajorRange | Should -BeGreaterThan (1.5 * $model.Structures[0].MinorRange)
    }

    It 'fits the same model to lags that went through a German CSV file' {
        $copies = Use-Culture de-DE { $lags | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture }
        "$($copies | New-VariogramFit -Sill 1)" | Should -Be "$($lags | New-VariogramFit -Sill 1)"
    }

    It 'warns when the lags never level off' {
        Get-Warning { 1..10 | ForEach-Object { @{ Distance = $_; Value = $_ } } | New-VariogramFit } | Should -BeLike '*still rises*'
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a negative sill'; Run = { $lags | New-VariogramFit -Sill -1 }; Id = 'InvalidArgument' }
        @{ Name = 'a sill for a power structure'; Run = { $lags | New-VariogramFit -Sill 1 -Structure Pow }; Id = 'InvalidArgument' }
        @{ Name = 'samples in place of lags'; Run = { $scores | New-VariogramFit }; Id = 'LagsExpected' }
        @{ Name = 'two lags'; Run = { $lags[0, 1] | New-VariogramFit }; Id = 'TooFewLags' }
        @{ Name = 'a madogram'; Run = { $scores | Get-Variogram V -Measure Madogram | New-VariogramFit }; Id = 'InvalidLag' }
        @{ Name = 'two measures at once'; Run = { $scores | Get-Variogram V -Measure Covariance, Correlogram | New-VariogramFit }; Id = 'MixedLags' }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
