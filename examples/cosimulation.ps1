<#
.SYNOPSIS
Cosimulates correlated grades, and compares the realizations with the samples.
.DESCRIPTION
Prints the means, rank correlations and variograms of both, and how often two properties are low together under a Clayton
and a Gaussian copula. Plots go to out/cosimulation. The default is cobalt and nickel in the Swiss Jura.
.EXAMPLE
./examples/cosimulation.ps1 -Property Co, Cr, Ni
#>
param(
    [object[]] $Rows,
    [string[]] $Property = @('Co', 'Ni'),
    [double[]] $CellSize = @(0.05, 0.05),
    [double] $MaxDistance = 0.2,
    [hashtable] $Lags = @{ LagSize = 0.2; LagCount = 5 },
    [string] $Cokriging = 'Full',
    [int] $Count = 32
)
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/cosimulation"

$samples = ($Rows ?? (Import-GeostatData -Example Jura)) | Add-DeclusterWeight $Property[0]
$grid = $samples | New-GridDefinition -Size $CellSize -MaxDistance $MaxDistance
$run = @{ Property = $Property; Weight = 'Weight'; Grid = $grid; Count = $Count; Cokriging = $Cokriging }
$realizations = $samples | Invoke-DsCosim @run
$realizations[0] | Export-GeostatPlot -Path "$out/realization.svg"
$realizations[0].Recipe.Settings['Copula']

$means = $realizations | Measure-Realization
$samples | Measure-Sample $Property -Weight Weight | ForEach-Object {
    $simulated = ($means | Where-Object Property -EQ $_.Property | Measure-Object Mean -Average).Average
    [pscustomobject] @{ Property = $_.Property; DeclusteredMean = $_.Mean; SimulatedMean = $simulated; Ratio = $simulated / $_.Mean }
} | Format-Table

# About 20,000 cells, spread over all the realizations.
function Get-Cell([object[]] $Models) {
    $names = $Models[0].Property
    $step = [Math]::Ceiling($Models.Count * $grid.ActiveCount / 20000)
    foreach ($model in $Models) {
        $columns = foreach ($name in $names) { , $model.GetValues($name) }
        for ($cell = $model.Index; $cell -lt $columns[0].Length; $cell += $step) {
            if ([double]::IsNaN($columns[0][$cell])) { continue }
            $row = [ordered] @{}
            for ($i = 0; $i -lt $names.Count; $i++) { $row[$names[$i]] = $columns[$i][$cell] }
            [pscustomobject] $row
        }
    }
}

function Get-Rank([double[]] $Values) { , [MathNet.Numerics.Statistics.Statistics]::Ranks($Values, 'Average') }

function Get-RankCorrelation([object[]] $Table, [string] $First, [string] $Second) {
    [MathNet.Numerics.Statistics.Correlation]::Pearson((Get-Rank $Table.$First), (Get-Rank $Table.$Second))
}

$cells = Get-Cell $realizations
$(foreach ($i in 1..($Property.Count - 1)) {
    foreach ($first in $Property[0..($i - 1)]) {
        [pscustomobject] @{
            Pair                     = "$first x $($Property[$i])"
            SampleRankCorrelation    = Get-RankCorrelation $samples $first $Property[$i]
            SimulatedRankCorrelation = Get-RankCorrelation $cells $first $Property[$i]
        }
    }
}) | Format-Table

'Variograms of the realizations over those of the model, by lag:'
$model = New-VariogramModel $realizations[0].Recipe.Settings['Coregionalization']
$realizations | Get-Variogram $Property @Lags -Azimuth 0 | Where-Object Lag -GT 0 | Group-Object Label | ForEach-Object {
    $ratios = foreach ($lag in $_.Group | Group-Object Lag) {
        $one = $lag.Group[0]
        $rise = $one.Distance * [Math]::Sin([Math]::PI * $one.Dip / 180)
        ($lag.Group | Measure-Object Value -Average).Average / $model.Evaluate($one.Property, $one.SecondProperty, 0, [Math]::Sqrt($one.Distance * $one.Distance - $rise * $rise), $rise)
    }
    '{0,-20} {1}' -f $_.Name, ($ratios.ForEach{ $_.ToString('F2') } -join '  ')
}

$run.Property = $first, $second = $Property[0, -1]
$(foreach ($family in 'Clayton', 'Gaussian') {
    $fit = $samples | New-CopulaFit $first, $second -Weight Weight -Family $family -Method Tau
    $fit | Export-GeostatPlot -Path "$out/$family.svg"
    $cells = Get-Cell ($samples | Invoke-DsCosim @run -Copula $fit)
    $low = $cells | Measure-Sample $first, $second | ForEach-Object P10
    [pscustomobject] @{ Copula = "$fit"; BothInLowestTenth = $cells.Where{ $_.$first -le $low[0] -and $_.$second -le $low[1] }.Count / $cells.Count }
}) | Format-Table @{ n = 'Copula'; e = 'Copula' }, @{ n = 'Both in the lowest tenth'; e = 'BothInLowestTenth'; f = 'P2' }
