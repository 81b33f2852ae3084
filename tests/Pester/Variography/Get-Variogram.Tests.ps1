BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $walker = Import-Csv "$Examples/walker.csv"
}

Describe 'Get-Variogram' {
    It 'matches gstat from rows of text under a French culture' {
        $lag = Use-Culture fr-FR { $walker | Get-Variogram v -LagSize 10.1 -LagCount 4 | Where-Object Lag -EQ 2 }
        Assert-Near $lag.Value 76154.450 0.001
        $lag.Pairs, $lag.Property, $lag.Azimuth | Should -Be 2612, 'V', $null
    }

    It 'gives direct and cross variograms, each from the rows that have its values' {
        $lags = $walker | Get-Variogram V, U -LagSize 10.1 -LagCount 1 | Where-Object Lag -EQ 1
        $lags.Label | Should -Be 'V', 'U', 'V x U'
        $lags.Measure | Should -Be 'Semivariogram', 'Semivariogram', 'Cross'
        $lags[0].Pairs | Should -Be 1578
        $lags[2].Pairs | Should -Be $lags[1].Pairs
    }

    It 'measures drillholes along and between the holes, and says so' {
        $holes = foreach ($hole in 0..24) { foreach ($depth in 0..19) { @{ X = 100 * ($hole % 5); Y = 100 * [Math]::Floor($hole / 5); Z = -2 * $depth; V = $depth } } }
        $output = $holes | Get-Variogram V -Verbose 4>&1
        "$output" | Should -Match 'vertical: \d+ lags of 2\.'
        $lags = $output | Where-Object { $_ -isnot [Management.Automation.VerboseRecord] -and $_.Lag -eq 1 }
        $lags.Dip | Should -Be 0, -90
        $lags.Value | Should -Be 0, 0.5
    }

    It 'marks the lags of each realization' {
        $lags = Invoke-SgSim -Grid (New-GridDefinition 10, 10) -Variogram '1 Sph(4)' -Count 2 | Get-Variogram -Azimuth 0 -LagSize 1 -LagCount 1
        $lags.Index | Should -Be 1, 2
        $lags.Pairs | Should -Be 90, 90
    }

    It 'warns of duplicate locations and of zeros without a logarithm' {
        Get-Warning { $walker + $walker[0] | Get-Variogram V -Measure Logarithmic } | Should -BeLike '*1 samples are at duplicate locations*23 values*zero*'
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a lag of zero'; With = @{ LagSize = 0 }; Cause = '*-LagSize*above zero*' }
        @{ Name = 'lists of unequal length'; With = @{ Azimuth = 0, 45, 90; LagSize = 5, 10 }; Cause = '*2 values for 3 directions*' }
        @{ Name = 'a tolerance without a direction'; With = @{ AzimuthTolerance = 10 }; Cause = '*no effect without -Azimuth*' }
        @{ Name = 'a dip in two dimensions'; With = @{ Dip = -90 }; Cause = '*several elevations*' }
        @{ Name = 'a cross variogram of one property'; With = @{ Measure = 'Cross' }; Cause = '*two or more properties*' }
        @{ Name = 'lags that hold no pair'; With = @{ LagSize = 0.01; LagCount = 2 }; Cause = '*larger -LagSize*' }
    ) {
        { $walker | Get-Variogram V @With } | Should -Throw $Cause
    }

    It 'refuses one sample' {
        { $walker[0] | Get-Variogram V } | Should -Throw -ErrorId 'TooFewSamples,*'
    }
}
