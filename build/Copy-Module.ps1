# Copies the built module, and nothing else, to a folder. What was there is replaced only once the copy is whole.
param(
    [Parameter(Mandatory)] [string] $Destination,
    # Renames a folder in one step. Move-Item would go on file by file when that fails.
    [scriptblock] $Rename = { param([string] $From, [string] $To) [IO.Directory]::Move($From, $To) }
)

$ErrorActionPreference = 'Stop'
$Destination = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination)
$root = Split-Path $PSScriptRoot
$partial = "$Destination.partial"
if (Test-Path -LiteralPath $partial) { Remove-Item -LiteralPath $partial -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($partial)
Get-ChildItem -LiteralPath "$root/module" | Copy-Item -Destination $partial -Recurse
Copy-Item -LiteralPath "$root/LICENSE", "$root/THIRD-PARTY.md" -Destination $partial
Get-ChildItem -LiteralPath "$partial/bin" -File | Where-Object Extension -In '.pdb', '.xml' | Remove-Item

# Windows cannot delete a library that is loaded, so the old copy steps aside whole, and goes when it can.
$old = "$Destination.old-$([guid]::NewGuid().ToString('N'))"
try {
    if (Test-Path -LiteralPath $Destination) { & $Rename $Destination $old }
    & $Rename $partial $Destination
}
catch {
    if (Test-Path -LiteralPath $old) { & $Rename $old $Destination }
    Remove-Item -LiteralPath $partial -Recurse -Force
    throw "'$Destination' is in use, and is left as it was. Close every PowerShell that has imported GeostatPS, and try again. $_"
}

Get-ChildItem -LiteralPath (Split-Path $Destination) -Directory -Filter "$(Split-Path $Destination -Leaf).old-*" |
    Remove-Item -Recurse -Force -ErrorAction Ignore
