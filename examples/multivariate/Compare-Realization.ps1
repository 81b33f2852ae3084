<#
.SYNOPSIS
Plots realizations beside their declustered samples, and emits one row a property with how well they agree.
.DESCRIPTION
Mean, StdDev and Variogram are the realizations' over the samples'; the variogram is summed over the first four lags. CdfGap is the
largest difference in cumulative probability at the samples' deciles, and CorrelationGap the largest with any other property.
GreatestSum is the most that the properties add up to in any cell.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [object[]] $Samples,
    [Parameter(Mandatory)] [GeostatPS.Engine.Data.BlockModel[]] $Realizations,
    [Parameter(Mandatory)] [double] $Lag,
    [Parameter(Mandatory)] [string] $OutputPath
)

Set-StrictMode -Version Latest
$properties = $Realizations[0].Property
foreach ($kind in 'QQ', 'ScatterMatrix', 'KernelDensity') {
    $Samples, $Realizations | Export-GeostatPlot $properties -Kind $kind -Weight Weight -Path "$OutputPath/$($kind.ToLowerInvariant()).svg"
}

$lags = @{ LagSize = $Lag; LagCount = 8 }
$measured = $properties | ForEach-Object { $Samples | Get-Variogram $_ @lags }
$simulated = $properties | ForEach-Object { $Realizations | Get-Variogram $_ @lags }
$measured, $simulated | Export-GeostatPlot -Path "$OutputPath/variograms.svg"

# Each property's values in the cells of all the realizations, and the sum of the properties there.
$cells = @{}
foreach ($name in $properties) {
    $all = [Collections.Generic.List[double]]::new()
    foreach ($realization in $Realizations) { $all.AddRange($realization.GetValues($name)) }
    $cells[$name] = [MathNet.Numerics.LinearAlgebra.Double.DenseVector]::new($all.FindAll([double]::IsFinite).ToArray())
}
$sum = $cells[$properties[0]]
foreach ($name in $properties | Select-Object -Skip 1) { $sum = $sum.Add($cells[$name]) }

function Get-MeanGamma([object[]] $Lags, [string] $Name) {
    ($Lags | Where-Object { $_.Property -eq $Name -and $_.Lag -in 1..4 } | Measure-Object Value -Average).Average
}

foreach ($name in $properties) {
    $data = $Samples | Measure-Sample $name -Weight Weight
    $values = $cells[$name].AsArray()
    $cdf = [MathNet.Numerics.Statistics.Statistics]::EmpiricalCDFFunc($values)
    $correlationGaps = foreach ($other in $properties) {
        [MathNet.Numerics.Statistics.Correlation]::Pearson($values, $cells[$other].AsArray()) -
        [MathNet.Numerics.Statistics.Correlation]::WeightedPearson([double[]] $Samples.$name, [double[]] $Samples.$other, [double[]] $Samples.Weight)
    }
    [pscustomobject] @{
        Property       = $name
        Mean           = [MathNet.Numerics.Statistics.ArrayStatistics]::Mean($values) / $data.Mean
        StdDev         = [MathNet.Numerics.Statistics.ArrayStatistics]::StandardDeviation($values) / $data.StandardDeviation
        CdfGap         = (1..9 | ForEach-Object { [Math]::Abs($cdf.Invoke($data.Quantile($_ / 10)) - $_ / 10) } | Measure-Object -Maximum).Maximum
        Variogram      = (Get-MeanGamma $simulated $name) / (Get-MeanGamma $measured $name)
        CorrelationGap = ($correlationGaps | ForEach-Object { [Math]::Abs($_) } | Measure-Object -Maximum).Maximum
        GreatestSum    = $sum.Maximum()
    }
}
