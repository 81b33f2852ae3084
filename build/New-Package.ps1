# Packs the built module as a .nupkg. The folder then serves as a local repository for Install-PSResource.
param([Parameter(Mandatory)] [string] $Folder)

$ErrorActionPreference = 'Stop'
$Folder = (New-Item -ItemType Directory -Force $Folder).FullName
$stage = Join-Path $Folder GeostatPS
& "$PSScriptRoot/Copy-Module.ps1" -Destination $stage
Get-ChildItem -LiteralPath $Folder -Filter GeostatPS.*.nupkg | Remove-Item
Compress-PSResource -Path $stage -DestinationPath $Folder
Remove-Item -LiteralPath $stage -Recurse
"Made $(Get-ChildItem -LiteralPath $Folder -Filter GeostatPS.*.nupkg)"
