# Runs the Pester files whose names match, and saves the counts.
param(
    [string] $Only = '',
    [string] $Folder = "$PSScriptRoot/../tests/Pester",
    [Parameter(Mandatory)] [string] $ResultPath
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$packages = (Get-Content -Raw "$PSScriptRoot/../tests/Engine/obj/project.assets.json" | ConvertFrom-Json -AsHashtable).project.restore.packagesPath
Import-Module (Join-Path $packages 'pester/6.2.0/tools/Pester.psd1')

$counts = @{ Passed = 0; Failed = 0; Skipped = 0 }
$files = @(Get-ChildItem $Folder -Recurse -Filter *.Tests.ps1 | Where-Object Name -Like "*$Only*")
if ($files) {
    $run = Invoke-Pester -Path $files.FullName -PassThru
    $counts = @{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount; Skipped = $run.SkippedCount }
}
$counts | ConvertTo-Json | Set-Content $ResultPath
