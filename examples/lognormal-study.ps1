<#
.SYNOPSIS
The 256 x 256 lognormal study of Manchuk, Leuangthong and Deutsch: moving windows show a proportional effect, but are not its model.
#>
param([string] $OutputPath = "$PSScriptRoot/../out/lognormal-study")
Set-StrictMode -Version Latest
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$null = New-Item -ItemType Directory -Force $OutputPath

$gaussian = Invoke-SgSim Y -Grid (New-GridDefinition -Count 256, 256) -Variogram '0.1 Nug + 0.9 Sph(48)'
[double[]] $grades = foreach ($score in $gaussian.Values) { [Math]::Exp($score) }
$lognormal = [GeostatPS.Engine.Data.BlockModel]::new($gaussian.Grid, [string[]] 'Z', [double[][]] (, $grades), 0, $null)

$effect = $lognormal | Get-ProportionalEffect -Size 8
$lognormal | Export-GeostatPlot -Path "$OutputPath/field.svg"
$effect | Export-GeostatPlot -Path "$OutputPath/windows.svg"

# Eq. 11 is a surface: with a log variance of 1 it lies above the windows, and with each window's own it runs through them.
$logWindows = $gaussian | Measure-MovingWindow -Size 8
$below = 0
$ratios = for ($i = 0; $i -lt $effect.WindowCount; $i++) {
    $window = $effect.Windows[$i]
    if ($window.StandardDeviation -lt (Get-ConditionalDistribution -Mean $window.Mean -LogVariance 1).StandardDeviation) { $below++ }
    $own = Get-ConditionalDistribution -Mean $window.Mean -LogVariance ([Math]::Pow($logWindows[$i].StandardDeviation, 2))
    $window.StandardDeviation / $own.StandardDeviation
}

[pscustomobject] @{
    Windows                = $effect.WindowCount
    Correlation            = $effect.Correlation
    NormalScoreCorrelation = $effect.NormalScoreCorrelation
    Exponent               = $effect.Exponent
    BelowUnitLogVariance   = $below / $effect.WindowCount
    RatioToOwnLogVariance  = ($ratios | Measure-Object -Average).Average
}
