BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Get-BackTransformBias' {
    It 'gives exp(f ln(5) / 2) - 1 for each inflation f of the lognormal of Leuangthong and others' {
        $none, $some = Get-BackTransformBias -Mean 1 -Variance 4 -VarianceInflation 0, 0.05
        $none.Bias | Should -Be 0
        Assert-Near $some.Bias 0.04106 5e-6
    }

    It 'predicts the means of back-transformed realizations, within four standard errors' {
        $null = Import-GeostatData -Example Jura | ConvertTo-NormalScore Cd -TransformVariable fit
        $domain = @{ Grid = New-GridDefinition 20, 20; Variogram = '0.1 Nug + 0.9 Sph(8)' }
        $predicted = Get-BackTransformBias $fit @domain
        $means = Invoke-LuSim @domain -Transform $fit -Count 800 | Measure-Realization | Measure-Sample Mean
        Assert-Near $means.Mean $predicted.Mean (4 * $predicted.StandardDeviation / [Math]::Sqrt(800))
        Assert-Near ($means.StandardDeviation / $predicted.StandardDeviation) 1 (4 / [Math]::Sqrt(1600))
    }

    It 'warns when the inflation looks like a factor' {
        Get-Warning { Get-BackTransformBias -Mean 1 -Variance 4 -VarianceInflation 1.05 } | Should -BeLike '*give 0.05*'
    }

    It 'names <Cause>' -ForEach @(
        @{ Cause = '-Variance'; Arguments = @{ Mean = 1 } }
        @{ Cause = '-Mean'; Arguments = @{ Mean = -1; Variance = 4 } }
        @{ Cause = '-VarianceInflation'; Arguments = @{ Mean = 1; Variance = 4; VarianceInflation = -1 } }
        @{ Cause = '-Grid'; Arguments = @{ Mean = 1; Variance = 4; Variogram = '1 Nug' } }
    ) {
        { Get-BackTransformBias @Arguments } | Should -Throw "*$Cause*" -ErrorId 'InvalidArgument,*'
    }
}
