<#
.SYNOPSIS
Builds, tests, demonstrates and packages GeostatPS. Start it through build.sh or build.cmd.
.PARAMETER Only
For test, the xunit classes and Pester files whose names contain this, without the format check; for bench, the benchmarks whose names do.
.PARAMETER Quick
Builds without the analyzers.
.PARAMETER Report
For browser, the report to open; left out, that of a small example.
#>
[CmdletBinding()]
param(
    [ValidateSet('build', 'test', 'demo', 'bench', 'package', 'install', 'record', 'slurm', 'browser')]
    [string] $Task = 'build',
    [string] $Only = '',
    [switch] $Quick,
    [string] $Report = ''
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Set-Location $PSScriptRoot
. ./build/Common.ps1

$options = @('--configuration', 'Release', '--verbosity', 'quiet', '--nologo') + @(if ($Quick) { '-p:RunAnalyzers=false' })
Invoke-Dotnet build ($Task -in 'test', 'slurm' ? 'GeostatPS.sln' : 'src/GeostatPS') @options
Invoke-Dotnet publish src/GeostatPS --no-build --output module/bin @options
./build/Write-Views.ps1 -Folder module/bin
$help = ./build/Get-CommandHelp.ps1 -Folder module/bin
./build/Write-Help.ps1 -Commands $help -Folder module
./build/Write-Reference.ps1 -Commands $help -Folder docs/reference

switch ($Task) {
    'test' { ./build/Invoke-Tests.ps1 -Only $Only }
    'demo' { Invoke-Script examples/nightly-model.ps1 }
    'slurm' { ./build/Invoke-SlurmTests.ps1 }
    'browser' { ./build/Test-ReportInBrowser.ps1 -Report $Report }
    'package' { ./build/New-Package.ps1 -Folder out/package }
    'install' { ./build/Install-ForUser.ps1 }
    'record' { ./build/Get-PublicSurface.ps1 | Set-Content tests/Fixtures/public-surface.txt }
    'bench' { Get-ChildItem "benchmarks/*$Only*.Bench.ps1" | ForEach-Object { Invoke-Script $_.FullName } }
}
