BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $walker = Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V
    $null = $walker | ConvertTo-NormalScore V -Weight Weight -TransformVariable fit
    $model = '12000 Nug + 52000 Sph(55, 25; 160)'
    $grid = New-GridDefinition -Count 26, 30 -Size 10
}

Describe 'Invoke-DsSim' {
    It 'needs only samples and a grid, and passes its checks' {
        $realizations = $walker | Invoke-DsSim V -Weight Weight -Grid $grid -Count 32
        Assert-Near ($realizations | Measure-Realization | Measure-Object Mean -Average).Average 277.98 (0.06 * 277.98)
        $realizations | Test-Realization | Should -BeTrue
    }

    It 'fails the histogram check when it is homoscedastic' {
        $checks = Invoke-DsSim -Transform $fit -Variogram $model -Grid $grid -Count 64 -Distribution Homoscedastic | Test-Realization -Detailed
        ($checks | Where-Object Check -EQ Histogram).Passed | Should -BeFalse
    }

    It 'makes cells average their blocks, and passes its checks' {
        $grid = New-GridDefinition -Count 12, 12 -Size 5
        $blocks = Invoke-DsSim -Transform $fit -Variogram $model -Grid $grid -Seed 2 | Resize-BlockModel -Factor 4, 4
        $rows = $blocks | Expand-BlockModel | Select-Object X, Y, V, @{ Name = 'Size'; Expression = { 20 } }
        $realizations = $rows | Invoke-DsSim V -Support Size -Transform $fit -Variogram $model -Grid $grid -Count 16
        Assert-Near ($realizations[0] | Resize-BlockModel -Factor 4, 4).Values[4] $blocks.Values[4] 0.01
        $realizations | Test-Realization | Should -BeTrue
    }

    It 'passes its checks on scattered cells of two sizes' {
        $cells = foreach ($x in 0..6) { foreach ($y in 0..7) { @{ X = 10 + 40 * $x; Y = 10 + 40 * $y; Size = $x % 2 ? 20 : 8 } } }
        $realizations = $walker | Invoke-DsSim V -Weight Weight -Variogram $model -Target $cells -TargetSize Size -Count 64
        $realizations | Test-Realization | Should -BeTrue
    }

    It 'is judged with the help of the properties that it was cosimulated with' {
        $walker | Invoke-DsCosim V, U -Weight Weight -Grid (New-GridDefinition 13, 15 -Size 20) -Count 64 -WarningAction Ignore | Test-Realization | Should -BeTrue
    }

    It 'warns of a variogram of normal scores' {
        Get-Warning { Invoke-DsSim -Transform $fit -Variogram '1 Sph(30)' -Grid $grid } | Should -BeLike '*scaled to the histogram''s variance*'
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'no histogram'; Run = { Invoke-DsSim -Variogram $model -Grid $grid }; Id = 'NoTransform' }
        @{ Name = 'a constant'; Run = { 1..20 | ForEach-Object { @{ X = $_; Y = 1; V = 3 } } | Invoke-DsSim V -Grid $grid }; Id = 'ConstantColumn' }
        @{ Name = 'a spread below single precision'; Run = { 1..20 | ForEach-Object { @{ X = $_; Y = 1; V = 1e7 + $_ } } | Invoke-DsSim V -Grid $grid }; Id = 'TooLittleSpread' }
        @{ Name = 'a negative size'; Run = { @{ X = 1; Y = 1; V = 3; S = -2 } | Invoke-DsSim V -Support S -Grid $grid }; Id = 'InvalidSupport' }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
