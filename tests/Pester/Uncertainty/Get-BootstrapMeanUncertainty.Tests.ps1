BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $rows = 1..50 | ForEach-Object { @{ X = $_; Au = $_ % 7; Cu = $_ % 5 } }
}

Describe 'Get-BootstrapMeanUncertainty' {
    It 'needs no coordinates, and then gives the independent spread within four standard errors' {
        $result = 1..50 | ForEach-Object { @{ Au = $_ } } | Get-BootstrapMeanUncertainty Au -Count 5000
        Assert-Near $result.IndependentStandardDeviation ([Math]::Sqrt((50 * 50 - 1) / 12 / 50)) 1e-12
        Assert-Near ($result.StandardDeviation / $result.IndependentStandardDeviation) 1 0.04
    }

    It 'takes one variogram for each property, a Gaussian one with no nugget included' {
        $smooth, $rough = $rows | Get-BootstrapMeanUncertainty Au, Cu -Variogram '1 Gau(2000)', '1 Nug'

        # The samples are as one, and the share of the ground that lies above them is uniform: a variance of 6² / 12, for their 4.
        Assert-Near $smooth.EffectiveCount (4 / 3) 0.18
        Assert-Near $rough.EffectiveCount 50 9
    }

    It 'warns of <Text>' -ForEach @{ Text = 'duplicate'; Copies = 2; Variogram = '1 Sph(5)' }, @{ Text = 'sill of 300'; Copies = 1; Variogram = '300 Sph(5)' } {
        Get-Warning { $rows * $Copies | Get-BootstrapMeanUncertainty Au -Variogram $Variogram } | Should -BeLike "*$Text*"
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'TooFewSamples'; Run = { $rows[0] | Get-BootstrapMeanUncertainty Au } }
        @{ Id = 'ConstantColumn'; Run = { $rows[0, 7, 14] | Get-BootstrapMeanUncertainty Au } }
        @{ Id = 'InvalidArgument'; Run = { $rows | Get-BootstrapMeanUncertainty Au -Count 1 } }
        @{ Id = 'ConflictingParameters'; Run = { $rows | Get-BootstrapMeanUncertainty Au -Coordinate X } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
