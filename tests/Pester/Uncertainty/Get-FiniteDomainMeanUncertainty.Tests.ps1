BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
    $common = @{ Property = 'V'; Weight = 'Weight'; Variogram = '0.2 Nug + 0.8 Sph(60, 30; 160)' }
}

Describe 'Get-FiniteDomainMeanUncertainty' {
    It "holds Walker Lake's true mean, 277.98, within three standard deviations" {
        $result = $samples | Get-FiniteDomainMeanUncertainty @common -Grid (New-GridDefinition 52, 60 -Size 5) -Count 64
        $result.Settled | Should -BeTrue
        Assert-Near $result.Mean 277.98 (3 * $result.StandardDeviation)
        $result.StandardDeviation | Should -BeLessThan ($samples | Get-BootstrapMeanUncertainty @common).StandardDeviation
    }

    It 'warns of cells too coarse to resample' {
        Get-Warning { $samples | Get-FiniteDomainMeanUncertainty @common -Grid (New-GridDefinition 5, 6 -Size 50) -Count 16 } | Should -BeLike '*only about 30 cells*'
    }

    It 'refuses a grid far from the samples' {
        { $samples | Get-FiniteDomainMeanUncertainty @common -Grid (New-GridDefinition 5, 6 -Origin 9000, 0) } | Should -Throw -ErrorId 'NoSampleNearGrid,*'
    }
}

Describe 'Invoke-SgSim -ParameterUncertainty' {
    It 'widens the interval of metal where the grid reaches beyond the samples' {
        $fixed, $uncertain = foreach ($vary in $false, $true) {
            $samples | Invoke-SgSim @common -Grid (New-GridDefinition 50, 50 -Size 20) -Count 100 -ParameterUncertainty:$vary | Get-GradeTonnage -Cutoff 300
        }
        $uncertain.MetalP90 - $uncertain.MetalP10 | Should -BeGreaterThan (1.5 * ($fixed.MetalP90 - $fixed.MetalP10))
    }

    It 'needs samples and a transform' {
        $grid = New-GridDefinition 5, 5
        { Invoke-SgSim -Grid $grid -Variogram '1 Nug' -ParameterUncertainty } | Should -Throw -ErrorId 'TooFewSamples,*'
        { $samples | Invoke-SgSim @common -Grid $grid -NoTransform -ParameterUncertainty -WarningAction Ignore } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }
}
