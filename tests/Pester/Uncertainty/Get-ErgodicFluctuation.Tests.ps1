BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $grid = New-GridDefinition 20, 20
    $variogram = '0.1 Nug + 0.9 Sph(8)'
    $exact = Get-ErgodicFluctuation -Grid $grid -Variogram $variogram
    $gaussian = Invoke-LuSim -Grid $grid -Variogram $variogram -Count 400
}

Describe 'Get-ErgodicFluctuation' {
    It 'observes the exact figures in matrix realizations, within four standard errors' {
        $observed = $gaussian | Get-ErgodicFluctuation
        $observed.Count | Should -Be 400
        Assert-Near $observed.MeanStandardDeviation $exact.MeanStandardDeviation (4 * $exact.MeanStandardDeviation / [Math]::Sqrt(800))
        Assert-Near $observed.ExpectedVariance $exact.ExpectedVariance (4 * $exact.VarianceStandardDeviation / 20)
        Assert-Near $observed.Correlation 0 (4 / 20)
        Assert-Near ($observed.Gamma.Location + $observed.Gamma.Shape * $observed.Gamma.Scale) $observed.ExpectedVariance 1e-12
        $observed.Unconditional.ExpectedVariance | Should -Be $exact.ExpectedVariance
    }

    It 'measures back-transformed realizations in Gaussian units, though <Zeros> values in 200 are tied' -ForEach @{ Zeros = 1 }, @{ Zeros = 80 } {
        $null = 1..200 | ForEach-Object { @{ Value = [Math]::Pow([Math]::Max(0, $_ - $Zeros), 3) } } | ConvertTo-NormalScore Value -TransformVariable fit
        $observed = Invoke-LuSim -Grid $grid -Variogram $variogram -Transform $fit -Count 400 |
            Get-ErgodicFluctuation -WarningVariable warnings -WarningAction SilentlyContinue
        $scores = $gaussian | Get-ErgodicFluctuation

        # The same draws lie behind both. Ties move variance between the means and the variances, but leave the mean square.
        $errors = 0..399 | ForEach-Object {
            @{ Mean = $observed.Means[$_] - $scores.Means[$_]; Square = $observed.Variances[$_] + [Math]::Pow($observed.Means[$_], 2) - $scores.Variances[$_] - [Math]::Pow($scores.Means[$_], 2) }
        }
        foreach ($moment in $errors | Measure-Sample Mean, Square) { Assert-Near $moment.Mean 0 (4 * $moment.StandardDeviation / 20) }
        "$warnings" -like '*Tied values*' | Should -Be ($Zeros -gt 1)
    }

    It 'counts only the cells that a mask leaves' {
        $masked = Get-ErgodicFluctuation -Grid (New-GridDefinition 40, 20 -Mask (0..799).ForEach{ $_ % 40 -ge 20 }) -Variogram $variogram
        Assert-Near $masked.VarianceStandardDeviation $exact.VarianceStandardDeviation 1e-12
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'a grid alone'; Id = 'NoRealizations'; Run = { Get-ErgodicFluctuation -Grid $grid } }
        @{ Case = 'a variogram with no sill'; Id = 'UnboundedVariogram'; Run = { Get-ErgodicFluctuation -Grid $grid -Variogram '1 Pow(1.5)' } }
        @{ Case = 'one realization'; Id = 'TooFewRealizations'; Run = { $gaussian[0] | Get-ErgodicFluctuation } }
        @{ Case = 'realizations with a grid'; Id = 'ConflictingParameters'; Run = { $gaussian | Get-ErgodicFluctuation -Grid $grid } }
        @{ Case = 'two simulations'; Id = 'MixedRealizations'; Run = { $gaussian[0], (Invoke-SgSim -Grid $grid -Variogram '1 Nug') | Get-ErgodicFluctuation } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }

    It 'is plotted as <Kind>' -ForEach @{ Kind = 'Fluctuation'; Text = 'Variance against mean' }, @{ Kind = 'Reproduction'; Text = 'Histograms of Value' } {
        $gaussian[0..9] | Export-GeostatPlot -Kind $Kind -Path TestDrive:/plot.svg
        Get-Content -Raw TestDrive:/plot.svg | Should -BeLike "*$Text*"
    }
}
