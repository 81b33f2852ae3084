BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'New-Copula' {
    It 'takes probabilities as an array or one by one' {
        $copula = New-Copula -Family Clayton -Parameter 2
        Assert-Near $copula.Cdf(@(0.3, 0.6)) 0.2785430073 1e-9
        Assert-Near $copula.Density(0.3, 0.6) 0.8625117892 1e-9
        $copula.KendallTau | Should -Be 0.5
    }

    It 'reverses the dependence at 90 degrees' {
        (New-Copula Gumbel 2 -Rotation 90).KendallTau | Should -Be -0.5
    }

    It 'counts the variables from the correlations' {
        (New-Copula StudentT 0.5, 0.2, 0.1, 4).Dimension | Should -Be 3
    }

    It 'builds a vine that survives Export-Clixml' {
        $vine = New-Copula Vine -Pair @{ '1,3' = New-Copula Clayton 2; '2, 3' = New-Copula Frank -3; '1,2|3' = New-Copula Gaussian 0.2 }
        $vine | Export-Clixml TestDrive:/vine.xml
        $restored = Import-Clixml TestDrive:/vine.xml
        $restored.Density(0.2, 0.5, 0.7) | Should -Be $vine.Density(0.2, 0.5, 0.7)
        $restored.Order | Should -Be 1, 3, 2
    }

    It 'names the cause: <Cause>' -ForEach @(
        @{ Arguments = @{ Family = 'Clayton'; Parameter = -1 }; Cause = '*-Rotation 90*' }
        @{ Arguments = @{ Family = 'Gumbel'; Parameter = 0.5 }; Cause = '*from 1 to*' }
        @{ Arguments = @{ Family = 'Gaussian'; Parameter = [double]::NaN }; Cause = '*below 1*' }
        @{ Arguments = @{ Family = 'Gaussian'; Parameter = 0.9, 0.9, -0.9 }; Cause = '*not positive definite*' }
        @{ Arguments = @{ Family = 'Frank'; Parameter = 2; Rotation = 45 }; Cause = '*0, 90, 180 or 270*' }
        @{ Arguments = @{ Family = 'Empirical' }; Cause = '*New-CopulaFit*' }
    ) {
        { New-Copula @Arguments } | Should -Throw $Cause -ErrorId 'InvalidCopula,*'
    }
}
