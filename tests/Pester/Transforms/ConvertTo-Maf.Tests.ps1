BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-GeostatData -Example Jura
    $factors = $jura | ConvertTo-Maf Co, Cr, Ni -Lag 0.25 -TransformVariable maf
}

Describe 'ConvertTo-Maf and ConvertFrom-Maf' {
    It 'gives factors whose cross variogram is zero at the lag' {
        $lag = $factors | Get-Variogram MAF1, MAF3 -Measure Cross -LagSize 0.25 -LagCount 1 | Where-Object Lag -EQ 1
        Assert-Near $lag.Value 0 1e-10
    }

    It 'goes back to the properties' {
        Assert-Near ($factors[5] | Select-Object MAF* | ConvertFrom-Maf -Transform $maf).Cr $jura[5].Cr 1e-10
    }

    It 'applies a fit to rows without coordinates' {
        ($jura[5] | Select-Object Co, Cr, Ni | ConvertTo-Maf -Transform $maf).MAF2 | Should -Be $factors[5].MAF2
    }

    It 'states the lag that it chose' {
        $jura | ConvertTo-Maf Co, Ni -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] -and "$_" -like 'Lag:*' } | Should -HaveCount 1
    }

    It 'refuses a lag at which there are no pairs' {
        { $jura | ConvertTo-Maf Co, Ni -Lag 250 } | Should -Throw '0 pairs*125 to 375 apart*' -ErrorId 'NoPairs,*'
    }
}
