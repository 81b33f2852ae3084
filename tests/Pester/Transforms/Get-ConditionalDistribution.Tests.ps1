BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $null = Import-Csv "$Examples/walker.csv" | ConvertTo-NormalScore V -TransformVariable fit
}

Describe 'Get-ConditionalDistribution' {
    It 'gives the lognormal''s closed forms' {
        $local = Get-ConditionalDistribution -Mean 2 -LogVariance 0.5
        Assert-Near $local.Variance (4 * ([Math]::Exp(0.5) - 1)) 1e-12
        Assert-Near $local.Quantile(0.5) (2 * [Math]::Exp(-0.25)) 1e-12
    }

    It 'gives the whole histogram when nothing is known' {
        Assert-Near (Get-ConditionalDistribution -Transform $fit -GaussianMean 0 -GaussianVariance 1).Mean $fit.Mean 0.01
        Assert-Near (Get-ConditionalDistribution -Transform $fit -Mean $fit.Mean -KrigingVariance $fit.Variance).GaussianVariance 1 0.005
    }

    It 'widens with the estimate' {
        $low, $high = 50, 600 | ForEach-Object { Get-ConditionalDistribution -Transform $fit -Mean $_ -KrigingVariance 30000 }
        Assert-Near $low.Mean 50 1e-5
        $high.Variance | Should -BeGreaterThan (3 * $low.Variance)
    }

    It 'has the mean that was asked for, in units of <_>' -ForEach 1e-9, 1e9 {
        $unit = $_
        $null = 1..40 | ForEach-Object { @{ V = $unit * $_ * $_ } } | ConvertTo-NormalScore V -TransformVariable scaled
        Assert-Near ((Get-ConditionalDistribution -Transform $scaled -Mean (300 * $unit) -KrigingVariance (5e4 * $unit * $unit)).Mean / $unit) 300 1e-6
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a mean beyond the histogram'; With = @{ Mean = -5; KrigingVariance = 1 }; Cause = '*within the histogram*' }
        @{ Name = 'a variance beyond the histogram''s'; With = @{ Mean = 5; KrigingVariance = 1e6 }; Cause = '*above the histogram*' }
        @{ Name = 'a mixture of its forms'; With = @{ Mean = 5; GaussianVariance = 1 }; Cause = 'Give -Transform*' }
    ) {
        { Get-ConditionalDistribution -Transform $fit @With } | Should -Throw $Cause
    }
}
