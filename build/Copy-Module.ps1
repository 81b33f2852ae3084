# Copies the built module, and nothing else, to a folder. What was there is replaced only once the copy is whole.
param([Parameter(Mandatory)] [string] $Destination)

$root = Split-Path $PSScriptRoot
$partial = "$Destination.partial"
if (Test-Path -LiteralPath $partial) { Remove-Item -LiteralPath $partial -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($partial)
Get-ChildItem -LiteralPath "$root/module" | Copy-Item -Destination $partial -Recurse
Copy-Item -LiteralPath "$root/LICENSE", "$root/THIRD-PARTY.md" -Destination $partial
Get-ChildItem -LiteralPath "$partial/bin" -File | Where-Object Extension -In '.pdb', '.xml' | Remove-Item

if (Test-Path -LiteralPath $Destination) { Remove-Item -LiteralPath $Destination -Recurse -Force }
Move-Item -LiteralPath $partial -Destination $Destination
