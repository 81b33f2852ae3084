<#
.SYNOPSIS
Simulates Ni, Fe and SiO2 together in a synthetic nickel laterite, and compares the realizations with the samples.
#>
[CmdletBinding()]
param([string] $OutputPath = "$PSScriptRoot/../out/nickel-laterite", [int] $Count = 40)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$null = New-Item -ItemType Directory -Force $OutputPath

$samples = & "$PSScriptRoot/multivariate/New-SyntheticLaterite.ps1" | Add-DeclusterWeight Ni
$common = @{ Samples = $samples; Lag = 30; OutputPath = $OutputPath }
$grid = New-GridDefinition -Count 100, 100 -Size 10
$realizations = & "$PSScriptRoot/multivariate/Invoke-Workflow.ps1" @common -Property Ni, Fe, SiO2 -Total 100 -FitBeforeMapping -Grid $grid -Count $Count
& "$PSScriptRoot/multivariate/Compare-Realization.ps1" @common -Realizations $realizations
