BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Resize-BlockModel and Expand-BlockModel' {
    BeforeAll {
        $model = [GeostatPS.Engine.Data.BlockModel]::new((New-GridDefinition 3, 2 -Size 10 -Origin 105, 205), [string[]] 'Cu', [double[][]] @(, (1..6)), 7, $null)
    }

    It 'lists cells with x fastest' {
        $row = ($model | Expand-BlockModel)[3]
        $row.PSObject.Properties.Name | Should -Be 'X', 'Y', 'Z', 'Index', 'Cu'
        $row.PSObject.Properties.Value | Should -Be 105, 215, 0, 7, 4
    }

    It 'averages to blocks, a partial one at the edge included' {
        $rows = $model | Resize-BlockModel -Factor 2, 2 | Expand-BlockModel
        $rows.Cu | Should -Be 3, 4.5
        $rows.X | Should -Be 110, 130
        $rows.Index | Should -Be 7, 7
    }

    It 'refuses a factor for an axis that the grid lacks' {
        { $model | Resize-BlockModel 2, 2, 2 } | Should -Throw '*-Factor has 3*'
    }
}
