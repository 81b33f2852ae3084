<#
.SYNOPSIS
The stochastic trend of Villalba and Deutsch: their 11 points, then their three sizes of domain on 3-D data, beside the other methods.
.DESCRIPTION
The paper's 49 gold samples are not published, so these are synthetic, with the same number and extent, from a lognormal of the same mean and spread.
Plots are written to out/stochastic-trend.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/stochastic-trend"

$east = 5, 10, 16, 22, 32, 45, 60, 70, 80, 85, 95
$grade = 2.0, 1.8, 1.4, 1.2, 1.8, 2.4, 2.6, 2.8, 3.0, 3.5, 4.0
$line = 0..10 | ForEach-Object { @{ X = $east[$_]; Grade = $grade[$_] } } | Get-TrendMeanUncertainty Grade -Grid (New-GridDefinition 100) -Count 100
$first = $line.CoefficientsFor((0.772, 0.279))
$figures = [ordered] @{
    'Constant'                   = 1.2403, $line.Coefficients[0]
    'Slope'                      = 0.0247, $line.Coefficients[1]
    'Their correlation'          = -0.837, $line.Correlation[0][1]
    'First draw, constant'       = 1.398, $first[0]
    'First draw, slope'          = 0.023, $first[1]
    'Uncertainty, 100 draws'     = 0.114, $line.SimulatedStandardDeviation
    'Uncertainty, exact'         = $null, $line.StandardDeviation
    'Uncertainty if independent' = 0.251, $line.IndependentStandardDeviation
}
$figures.GetEnumerator() | Format-Table @{ Name = 'Eleven points'; Expression = 'Key' },
@{ Name = 'Paper'; Expression = { $_.Value[0] }; FormatString = 'G5' }, @{ Name = 'Ours'; Expression = { $_.Value[1] }; FormatString = 'F4' }
$line | Export-GeostatPlot -Kind Trend -Path "$out/fan.svg"
$line | Export-GeostatPlot -Kind Coefficients -Path "$out/coefficients.svg"

# Seven by seven holes about 28 m apart, each with one sample somewhere in a 20 m seam.
$random = [Random]::new(69069)
$variogram = '0.3 Nug + 0.7 Sph(60, 60, 15)'
$holes = foreach ($hole in 0..48) {
    @{ X = 28.6 * ($hole % 7 + 0.3 + 0.4 * $random.NextDouble()); Y = 28.6 * ([Math]::Floor($hole / 7) + 0.3 + 0.4 * $random.NextDouble()); Z = 2 + 16 * $random.NextDouble() }
}
$scores = (Invoke-LuSim -Target $holes -Variogram $variogram).Values
$logVariance = [Math]::Log(1 + [Math]::Pow(1.4 / 1.1, 2))
foreach ($hole in 0..48) { $holes[$hole].Gold = 1.1 * [Math]::Exp([Math]::Sqrt($logVariance) * $scores[$hole] - $logVariance / 2) }

# Limits at the outer samples, at half their spacing beyond them, and at twice their spacing.
$names = 'Pessimistic', 'Reasonable', 'Optimistic'
$domains = foreach ($beyond in -10, 0, 45) { New-GridDefinition -Count (40 + 0.4 * $beyond), (40 + 0.4 * $beyond), 10 -Size 5, 5, 2 -Origin (2.5 - $beyond), (2.5 - $beyond), 1 }
$linear = $holes | Get-TrendMeanUncertainty Gold -Grid $domains
$quadratic = $holes | Get-TrendMeanUncertainty Gold -Grid $domains -Trend Quadratic
$paper = (0.227, 0.515), ($null, $null), (0.234, 0.721)
0..2 | ForEach-Object {
    [pscustomobject] @{
        Domain                = $names[$_]
        Linear                = $linear[$_].StandardDeviation
        Quadratic             = $quadratic[$_].StandardDeviation
        'Paper, on its data'  = $paper[$_].Where{ $_ } -join ', '
    }
} | Format-Table

$methods = @(
    $linear[1], $quadratic[1]
    $holes | Get-TrendMeanUncertainty Gold -Grid $domains[1] -Variogram $variogram
    $holes | Get-BootstrapMeanUncertainty Gold
    $holes | Get-BootstrapMeanUncertainty Gold -Variogram $variogram
    $holes | Get-FiniteDomainMeanUncertainty Gold -Grid $domains[1] -Variogram $variogram
)
$methods | Format-Table
$methods | Export-GeostatPlot -Path "$out/methods.svg"
$quadratic[2] | Export-GeostatPlot -Kind Trend -Path "$out/quadratic-fan.svg"
