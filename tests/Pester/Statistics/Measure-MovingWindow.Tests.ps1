BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $walker = Import-Csv "$Examples/walker.csv"
}

Describe 'Measure-MovingWindow' {
    It 'puts each sample in one window' {
        ($walker | Measure-MovingWindow V -Size 50 -MinimumCount 1 | Measure-Object Count -Sum).Sum | Should -Be 470
    }

    It 'gives the means of Resize-BlockModel on a grid' {
        $model = Invoke-SgSim -Grid (New-GridDefinition 8, 8) -Variogram '1 Sph(5)'
        $windows = $model | Measure-MovingWindow -Size 4
        Assert-Near $windows[1].Mean ($model | Resize-BlockModel -Factor 4, 4).Values[1] 1e-12
        $windows[1].X, $windows[1].Y, $windows[1].Count | Should -Be 6, 2, 16
    }

    It 'refuses windows that are too small to hold enough' {
        { $walker | Measure-MovingWindow V -Size 1 } | Should -Throw -ErrorId 'NoWindows,*'
    }
}
