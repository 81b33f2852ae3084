<#
.SYNOPSIS
Goes from the raw drillhole tables of the Babbitt copper-nickel deposit to copper realizations.
.DESCRIPTION
The tables are from the Natural Resources Research Institute, University of Minnesota, and do not come with GeostatPS;
the pygslib project publishes them. Lengths are in feet and copper in percent. Results go to out/babbitt.
.PARAMETER Folder
Holds babbitt_collar.csv, babbitt_survey.csv and babbitt_assay.csv.
#>
param(
    [string] $Folder = "$PSScriptRoot/../../shared/data",
    [int] $Count = 20
)
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/babbitt"

$composites = Import-GeostatData "$Folder/babbitt_assay.csv" |
    ConvertTo-Composite CU -Collar "$Folder/babbitt_collar.csv" -Survey "$Folder/babbitt_survey.csv" -Length 20 |
    Where-Object CU_Length -ge 10 | Add-DeclusterWeight CU | Limit-Grade CU -Quantile 0.995 -Weight Weight

# Barren core was mostly not assayed, so the model stays close to the composites and describes mineralized rock only.
$grid = $composites | New-GridDefinition -Size 100, 100, 40 -MaxDistance 150

# A cubic foot of rock of density 2.9 weighs 0.0821 tonnes.
$composites | Invoke-SgSim CU_Capped -Weight Weight -Grid $grid -Count $Count |
    Export-BlockModel "$out/copper.parquet" -PassThru | Get-GradeTonnage -Cutoff 0.2, 0.4, 0.6 -Density 0.0821
