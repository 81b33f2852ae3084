BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-GeostatData -Example Jura
    $grid = $jura | New-GridDefinition -Size 0.1
    $rocks = $jura | Invoke-PgSim Rock -Grid $grid -Count 32 -AssignToNode -WarningAction Ignore
}

Describe 'Invoke-PgSim' {
    It 'gives every sample its own rock in every realization' {
        foreach ($realization in $jura | Invoke-PgSim Rock -Target $jura -Count 3 -WarningAction Ignore) {
            ($realization | Expand-BlockModel).Rock | Should -Be $jura.Rock
        }
    }

    It 'reaches a Brier score of 0.48 on the validation points of Jura' {
        $unseen = Import-GeostatData -Example JuraValidation
        $chances = $jura | Invoke-PgSim Rock -Target $unseen -Count 96 -WarningAction Ignore | Get-RealizationSummary | Expand-BlockModel
        $errors = foreach ($type in $jura.Rock | Select-Object -Unique) {
            0..99 | ForEach-Object { [Math]::Pow($chances[$_]."P_$type" - [int] ($unseen[$_].Rock -eq $type), 2) }
        }
        ($errors | Measure-Object -Sum).Sum / 100 | Should -BeLessThan 0.48
    }

    It 'takes a tree as lists, and gives with -BlockFactor what resizing would' {
        $options = @{ Grid = New-GridDefinition 20, 20; Proportion = @{ A = 20; B = 30; C = 50 }; Variogram = '1 Cub(9)' }
        $cells = Invoke-PgSim @options -Tree '(B, (A, C))'
        (Invoke-PgSim @options -Tree B, ('A', 'C') -BlockFactor 5).GetValues('P_A') | Should -Be ($cells | Resize-BlockModel 5).GetValues('P_A')
    }
}

Describe 'Realizations of rock types' {
    It 'are summarised by shares, the likeliest type and entropy' {
        $maps = 1, 1, 1, 2 | ForEach-Object -Begin { $index = 0 } -Process { "0,0,1,1,$((++$index)),$(('Ore', 'Waste')[$_ - 1])" }
        Set-Content TestDrive:/maps.csv (, 'X,Y,DX,DY,Index,Rock' + $maps)
        $cell = Import-BlockModel TestDrive:/maps.csv | Get-RealizationSummary | Expand-BlockModel
        $cell.P_Ore, $cell.P_Waste, $cell.Rock | Should -Be 0.75, 0.25, 'Ore'
        Assert-Near $cell.Entropy (-0.75 * [Math]::Log(0.75) - 0.25 * [Math]::Log(0.25)) 1e-12
    }

    It 'pass their checks, also from a file' {
        $rocks | Export-BlockModel TestDrive:/rocks.parquet
        $checks = Import-BlockModel TestDrive:/rocks.parquet | Test-Realization -Detailed
        $checks.Check | Should -Be 'Data honoured', 'Proportions', 'Indicator variogram'
        $checks.Passed | Should -Not -Contain $false
    }

    It 'are checked near samples that lie between the centres of cells' {
        $made = $jura | Invoke-PgSim Rock -Grid $grid -WarningAction Ignore
        $judge = { ($made | Test-Realization -Detailed -WarningAction Ignore | Where-Object Check -EQ 'Near the samples').Passed }
        & $judge | Should -BeTrue
        $made = [GeostatPS.Engine.Data.BlockModel]::new($grid, [string[]] 'Rock', [double[][]] (, $made.Values[-1..-$grid.CellCount]), 1, $made.Recipe)
        & $judge | Should -BeFalse
    }

    It 'fail them with a latent variogram that is far too rough' {
        $noise = $jura | Invoke-PgSim Rock -Grid $grid -Count 32 -Variogram '1 Nug' -WarningAction Ignore
        ($noise | Test-Realization -Detailed -WarningAction Ignore | Where-Object -Not Passed).Check | Should -Contain 'Indicator variogram'
    }

    It 'open from a file of format version 3' {
        $stored = Import-BlockModel "$Root/tests/Fixtures/store-v3.parquet"
        $stored.Index | Should -Be 1, 2
        $stored[0].Recipe.Tree | Should -Be '(Oxide, Fresh)'
        ($stored[1] | Expand-BlockModel).Rock[0, 5] | Should -Be 'Oxide', 'Fresh'
    }
}
