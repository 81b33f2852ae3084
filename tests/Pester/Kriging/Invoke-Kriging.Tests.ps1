BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $walker = Import-Csv "$Examples/walker.csv"
    $model = '22000 Nug + 70000 Sph(50, 25; 160)'
    $target = [pscustomobject] @{ Name = 'Pit'; X = '50.5'; Y = '60.5'; Size = '10' }
}

Describe 'Invoke-Kriging' {
    It 'adds gstat''s values to copies of the target rows' {
        $row = $walker | Invoke-Kriging V -Variogram $model -Target $target -Neighbor 0
        $row.PSObject.Properties.Name | Should -Be 'Name', 'X', 'Y', 'Size', 'Estimate', 'Variance'
        Assert-Near $row.Estimate 166.2940 1e-4
    }

    It 'gives gstat''s block from a grid and from a target with a size' {
        $grid = New-GridDefinition -Count 1, 1 -Size 10 -Origin 50.5, 60.5
        Assert-Near ($walker | Invoke-Kriging V -Variogram $model -Grid $grid -Discretization 4, 4 -Neighbor 0).Values[0] 195.5220 1e-4
        Assert-Near ($walker | Invoke-Kriging V -Variogram $model -Target $target -Support Size -Neighbor 0).Variance 14394.30 0.01
    }

    It 'leaves a target out of reach missing, and counts it' {
        $rows = $walker | Invoke-Kriging V -Variogram $model -Target $target, @{ X = 900; Y = 900 } -SearchRadius 60 -ProportionalEffect Gaussian -WarningVariable warned 3>$null
        $rows[0].P90 | Should -BeGreaterThan $rows[0].Estimate
        $rows[1].Estimate, $rows[1].Variance, $rows[1].P90 | Should -Be $null, $null, $null
        "$warned" | Should -BeLike '*1 of 2 targets have no sample in reach*'
    }

    It 'keeps every row in cross-validation, and leaves duplicates out together' {
        $rows = $walker + $walker[5] + @{ X = 1; Y = 1; V = '' } | Invoke-Kriging V -Variogram $model -CrossValidate -WarningAction Ignore
        $rows.Count | Should -Be 472
        $rows[470].Estimate | Should -Be $rows[5].Estimate
        $rows[470].Variance | Should -BeGreaterThan 22000
        $rows[471].Estimate | Should -BeNull
    }

    It 'gives one sample''s value everywhere' {
        (@{ X = 0; Y = 0; V = 7 } | Invoke-Kriging V -Variogram '1 Sph(10)' -Grid (New-GridDefinition 2, 1)).Values | Should -Be 7, 7
    }

    It 'warns of a grid that is nowhere near the samples' {
        Get-Warning { $walker | Invoke-Kriging V -Variogram $model -Grid (New-GridDefinition 2, 2 -Origin 5e5, 7e6) } | Should -BeLike '*Check New-GridDefinition -Origin*'
    }

    It 'warns of a variogram in other units, and of no other' {
        Get-Warning { $walker | Invoke-Kriging V -Variogram '0.2 Nug + 0.8 Sph(50)' -Target $target } | Should -BeLike '*not of normal scores*'
        Get-Warning { $walker | Invoke-Kriging V -Variogram '90000 Sph(0.05)' -Target $target } | Should -BeLike '*units of the coordinates*'
        foreach ($sound in $model, '90000 Nug', '2e6 Exp(10000)', '20000 Pow(0.3)') {
            Get-Warning { $walker | Invoke-Kriging V -Variogram $sound -Target $target } | Should -BeNullOrEmpty
        }
    }

    It 'refuses <Name>, which would have no effect' -ForEach @(
        @{ Name = 'a mean in ordinary kriging'; With = @{ Mean = 280 } }
        @{ Name = 'weights in plain kriging'; With = @{ Weight = 'X' } }
        @{ Name = 'discretized points'; With = @{ Discretization = 4 } }
        @{ Name = 'targets in cross-validation'; With = @{ CrossValidate = $true } }
    ) {
        { $walker | Invoke-Kriging V -Variogram $model -Target $target @With } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }
}
