BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Get-GradeTonnage' {
    BeforeAll {
        $grid = New-GridDefinition -Count 2, 2, 1 -Size 5, 5, 2
        $realizations = @(1, 2, 3, 4), @(0, 0, 0, 8) | ForEach-Object { [GeostatPS.Engine.Data.BlockModel]::new($grid, [string[]] 'Cu', [double[][]] @(, $_), 1, $null) }
    }

    It 'counts cells at or above the cutoff' {
        $row = $realizations | Get-GradeTonnage -Cutoff 2 -Density 2 -MetalFactor 0.01
        $row.Tonnage, $row.TonnageP10, $row.TonnageP50, $row.TonnageP90 | Should -Be 200, 100, 200, 300
        $row.Metal, $row.Grade, $row.GradeP10, $row.GradeP90 | Should -Be 8.5, 4.25, 3, 8
    }

    It 'has no grade where there is no ore' {
        $row = $realizations | Get-GradeTonnage -Cutoff 9
        $row.Tonnage | Should -Be 0
        $row.Grade | Should -BeNullOrEmpty
    }

    It 'chooses round cutoffs' {
        ($realizations | Get-GradeTonnage).Cutoff | Should -Be 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4
    }

    It 'refuses realizations of different grids' {
        { $realizations[0], ($realizations[1] | Resize-BlockModel 2) | Get-GradeTonnage } | Should -Throw -ErrorId 'GridMismatch,*'
    }
}
