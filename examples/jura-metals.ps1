<#
.SYNOPSIS
Simulates the metals of the Jura topsoil survey together, in mg/kg, and compares the realizations with the samples.
#>
[CmdletBinding()]
param(
    [string[]] $Property = ('Cd', 'Co', 'Cr', 'Cu', 'Ni', 'Pb', 'Zn'),
    [string] $OutputPath = "$PSScriptRoot/../out/jura-metals",
    [int] $Count = 40
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$null = New-Item -ItemType Directory -Force $OutputPath

$samples = (Import-GeostatData -Example Jura) + (Import-GeostatData -Example JuraValidation) | Add-DeclusterWeight $Property[0]
$common = @{ Samples = $samples; Lag = 0.25; OutputPath = $OutputPath }
$grid = $samples | New-GridDefinition -Size 0.05, 0.05 -MaxDistance 0.2

# With seven metals and only 359 samples, the default method loses a third of the short-range correlation; Transport keeps more.
$realizations = & "$PSScriptRoot/multivariate/Invoke-Workflow.ps1" @common -Property $Property -Total 1e6 -Method Transport -Grid $grid -Count $Count
& "$PSScriptRoot/multivariate/Compare-Realization.ps1" @common -Realizations $realizations
