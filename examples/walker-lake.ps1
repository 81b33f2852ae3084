# From the Walker Lake samples to a resource with its uncertainty.
param([string] $OutputPath = "$PSScriptRoot/../out/walker-lake")
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force $OutputPath

$samples = Import-Csv "$PSScriptRoot/data/walker.csv" | Add-DeclusterWeight V
$lags = $samples | ConvertTo-NormalScore V -Weight Weight | Get-Variogram V_NS -Azimuth 160, 70
$model = $lags | New-VariogramFit -Sill 1
$grid = New-GridDefinition -Count 260, 300 -Size 1, 1 -Origin 1, 1

$realizations = $samples | Invoke-SgSim V -Weight Weight -Grid $grid -Variogram $model -Count 100
$curve = $realizations | Resize-BlockModel -Factor 5, 5 | Get-GradeTonnage -Density 2.7
$curve | Where-Object Cutoff -In 100, 300, 500, 700 | Format-Table

$samples | Export-GeostatPlot -Property V -Path "$out/samples.svg"
$lags | Export-GeostatPlot -Variogram $model -Path "$out/variogram.svg"
$realizations[0] | Export-GeostatPlot -Path "$out/realization.svg"
$curve | Export-GeostatPlot -Path "$out/grade-tonnage.svg"
"The plots are in $out"
