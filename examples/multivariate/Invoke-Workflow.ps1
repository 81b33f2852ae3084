<#
.SYNOPSIS
Barnett and Deutsch's workflow: log-ratios, MSNT, MAF, a simulation of each factor, and back. It draws the two plots that judge
the MSNT, and emits the realizations.
.PARAMETER FitBeforeMapping
Fits each factor's variogram to the same combination of the plain normal scores. The mapping adds short-range noise to the
samples' scores, and a variogram that is fitted after it passes that noise on to the realizations.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [object[]] $Samples,
    [Parameter(Mandatory)] [string[]] $Property,
    [Parameter(Mandatory)] [double] $Total,
    [Parameter(Mandatory)] [double] $Lag,
    [Parameter(Mandatory)] [GeostatPS.Engine.Geometry.Grid] $Grid,
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $Method = 'Assignment',
    [switch] $FitBeforeMapping,
    [int] $Count = 40
)

Set-StrictMode -Version Latest
$rows = $Samples | ConvertTo-LogRatio $Property -Total $Total -TransformVariable ratios
$rows = $rows | Invoke-Msnt $ratios.Output -Weight Weight -Method $Method -TransformVariable msnt
$rows = $rows | ConvertTo-Maf $msnt.Output -Weight Weight -Lag $Lag -TransformVariable maf

$msnt | Export-GeostatPlot -Path "$OutputPath/msnt-colors.svg"
$msnt | Export-GeostatPlot -Kind Variogram -Path "$OutputPath/msnt-variograms.svg"

$factors = $rows
if ($FitBeforeMapping) {
    $scores = $ratios.Output | ForEach-Object { "${_}_NS" }
    $factors = $rows | Select-Object -ExcludeProperty $maf.Output | ConvertTo-NormalScore $ratios.Output -Weight Weight | ConvertTo-Maf $scores -Transform $maf
}

$variograms = foreach ($factor in $maf.Output) { $factors | Get-Variogram $factor -LagSize ($Lag / 2) -LagCount 16 | New-VariogramFit -Sill 1 }
$rows | Invoke-SgSim $maf.Output -NoTransform -Grid $Grid -Variogram $variograms -Count $Count |
    ConvertFrom-Maf -Transform $maf | ConvertFrom-Msnt -Transform $msnt | ConvertFrom-LogRatio -Transform $ratios
