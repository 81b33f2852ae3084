BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Get-ProportionalEffect' {
    It 'recovers a standard deviation that is half the mean' {
        $rows = foreach ($window in 1..5) { foreach ($i in 0..5) { @{ X = 6 * $window + $i; V = $window * ($i % 2 ? 3 : 1) } } }
        $effect = $rows | Get-ProportionalEffect V -Size 6
        Assert-Near $effect.Correlation 1 1e-12
        Assert-Near $effect.Exponent 1 1e-12
        Assert-Near $effect.StandardDeviationAt(20) 10 1e-12
    }

    It 'chooses its windows, and plots them before and after normal scores' {
        Import-Csv "$Examples/walker.csv" | Get-ProportionalEffect V | Export-GeostatPlot -Path TestDrive:/effect.svg
        Get-Content TestDrive:/effect.svg -Raw | Should -BeLike '*correlation*Normal scores of V*'
    }
}
