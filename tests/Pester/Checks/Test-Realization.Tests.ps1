BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Test-Realization' {
    BeforeAll { $small = @{ Grid = New-GridDefinition 50, 50; Variogram = '0.1 Nug + 0.9 Sph(10)' } }

    It 'passes the Walker Lake model' {
        Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V |
            Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 130, 150 -Size 2) -Variogram '0.14 Nug + 0.86 Sph(55, 26; 160)' -Count 100 |
            Test-Realization | Should -BeTrue
    }

    It 'expects less variance of direct simulation where grades are low' {
        Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V |
            Invoke-DsSim V -Weight Weight -Grid (New-GridDefinition 26, 30 -Size 5 -Origin 130, 150) -Count 100 | Test-Realization | Should -BeTrue
    }

    It 'says what failed and what to change' {
        $realizations = Invoke-SgSim @small -Count 100 -VarianceFactor 1.2
        $realizations | Test-Realization | Should -BeFalse
        $check = $realizations | Test-Realization -Detailed | Where-Object Check -EQ 'Gaussian variance'
        $check.Passed | Should -BeFalse
        Assert-Near $check.Expected 0.979649 0.01
        $check.Advice | Should -BeLike '*-VarianceFactor*'
        $realizations | Test-Realization -Tolerance 0.3 | Should -BeTrue
    }

    It 'judges two realizations, whose noise has the widest tails' {
        Invoke-SgSim @small -Count 2 | Test-Realization -WarningAction Ignore | Should -BeTrue
    }

    It 'warns that one realization shows little' {
        Get-Warning { Invoke-SgSim @small | Test-Realization } | Should -BeLike '*only its data*'
    }

    It 'never passes an empty pipeline or averaged blocks' {
        { @() | Test-Realization } | Should -Throw -ErrorId 'NoRealizations,*'
        { Invoke-SgSim @small | Resize-BlockModel 2 | Test-Realization } | Should -Throw -ErrorId 'NoRecipe,*'
    }
}
