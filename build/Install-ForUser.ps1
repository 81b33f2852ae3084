# Installs the built module where PowerShell looks for the current user's modules.
$ErrorActionPreference = 'Stop'
$modules = $IsWindows ?
    (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
    (Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell Modules)
$version = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/../module/GeostatPS.psd1").ModuleVersion
$destination = Join-Path $modules GeostatPS $version
& "$PSScriptRoot/Copy-Module.ps1" -Destination $destination
"Installed in $destination"
