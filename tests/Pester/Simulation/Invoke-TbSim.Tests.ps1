BeforeAll {
    . "$PSScriptRoot/../Workflow/ModelSetup.ps1"
    $walker = Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V
    $sound = @{ Weight = 'Weight'; Grid = New-GridDefinition -Count 26, 30 -Size 10; Variogram = '0.15 Nug + 0.85 Sph(55, 25; 160)' }
}

Describe 'Invoke-TbSim' {
    It 'gives the mean of the exact simulator, and passes its checks' {
        $bands = $walker | Invoke-TbSim V @sound -Count 200
        $found = $bands | Measure-Realization | Measure-Object Mean -Average -StandardDeviation
        $exact = $walker | Invoke-LuSim V @sound -Count 200 | Measure-Realization | Measure-Object Mean -Average
        Assert-Near $found.Average $exact.Average (3.5 * $found.StandardDeviation * [Math]::Sqrt(2 / 200))
        $bands | Test-Realization | Should -BeTrue
    }

    It 'widens the mean with -ParameterUncertainty' {
        $far = $sound.Clone()
        $far.Grid = New-GridDefinition -Count 60, 60 -Size 15
        $spreads = foreach ($uncertain in $false, $true) {
            $means = $walker | Invoke-TbSim V @far -Count 64 -ParameterUncertainty:$uncertain | Measure-Realization
            ($means | Measure-Object Mean -StandardDeviation).StandardDeviation
        }
        $spreads[1] | Should -BeGreaterThan (1.5 * $spreads[0])
    }

    It 'warns of few lines, and refuses none' {
        Get-Warning { $walker | Invoke-TbSim V @sound -LineCount 15 } | Should -BeLike '*15 lines*streaks*'
        { $walker | Invoke-TbSim V @sound -LineCount 0 } | Should -Throw '*-LineCount*'
    }

    It 'is the method TurningBands of a model file' {
        $run = Invoke-ResourceModel (Set-Model "$TestDrive/bands" @{ Method = 'TurningBands'; LineCount = 300 })
        $run.Passed | Should -BeTrue
        $origin = Get-Content -Raw "$($run.Path)/realizations/*/origin.json" | ConvertFrom-Json
        $origin.recipes[0].state.method | Should -Be 'TurningBands'
        $origin.recipes[0].state.settings.LineCount | Should -Be 300
        { Invoke-ResourceModel (Set-Model "$TestDrive/bad" @{ Method = 'TurningBands'; Neighbor = 24 }) } | Should -Throw '*no search*'
    }

    It 'has a recipe and realizations of format version 2 that still open' {
        (Import-GeostatModel "$Root/tests/Fixtures/models-v2/recipe-bands.json").Settings.LineCount | Should -Be 256
        $stored = Import-BlockModel "$Root/tests/Fixtures/store-v2.parquet"
        $stored.Index | Should -Be 1, 2
        $stored[1].Recipe.Method | Should -Be 'TurningBands'
        $stored[1].Values[0] | Should -Be 4
    }
}
