BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Get-RealizationSummary and Measure-Realization' {
    BeforeAll {
        $grid = New-GridDefinition -Count 3 -Mask $true, $true, $false
        $realizations = 1..4 | ForEach-Object { [GeostatPS.Engine.Data.BlockModel]::new($grid, [string[]] 'Cu', [double[][]] @(, @($_, 10, [double]::NaN)), $_, $null) }
    }

    It 'names its variables alike under every culture' {
        $summary = Use-Culture de-DE { $realizations | Get-RealizationSummary -Threshold 2.5 }
        $summary.Property | Should -Be 'Mean', 'Variance', 'P10', 'P50', 'P90', 'Above2.5'
        $summary.Property.ForEach{ $summary.GetValues($_)[0] } | Should -Be 2.5, 1.25, 1, 2.5, 4, 0.5
    }

    It 'measures the cells that are not masked' {
        $found = $realizations[1] | Measure-Realization
        $found.Index, $found.Property, $found.Mean, $found.Variance, $found.Minimum, $found.Maximum | Should -Be 2, 'Cu', 6, 16, 2, 10
    }
}
