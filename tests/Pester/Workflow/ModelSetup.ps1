# What the tests of resource models share. Dot-source this in BeforeAll.
. "$PSScriptRoot/../Setup.ps1"
$Shell = @([Environment]::ProcessPath) + @(if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })

# Writes a small model of Walker Lake, with some keys changed, and gives its path. A key set to $null is left out.
function Set-Model([string] $Folder, [hashtable] $Change = @{}) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    if (-not [IO.File]::Exists("$Folder/samples.csv")) { [IO.File]::Copy("$Examples/walker.csv", "$Folder/samples.csv") }
    $model = @{ Data = 'samples.csv'; Property = 'V'; Grid = @{ Size = 15, 15 }; Variogram = '0.15 Nug + 0.85 Sph(55, 26; 160)'; Count = 20; Cutoff = 300, 500 }
    foreach ($key in $Change.Keys) {
        if ($null -eq $Change[$key]) { $model.Remove($key) } else { $model[$key] = $Change[$key] }
    }
    [IO.File]::WriteAllText("$Folder/model.json", ($model | ConvertTo-Json -Depth 5))
    "$Folder/model.json"
}

# Every figure of a result, to the last digit.
function Get-Figures([string] $Result) {
    'realizations.csv', 'grade-tonnage.csv', 'checks.xml', 'summary.parquet' | ForEach-Object { (Get-FileHash -LiteralPath "$Result/$_").Hash } | Join-String
}

# Starts a command in a PowerShell of its own, which finds the model file in $env:MODEL.
function Start-Shell([string] $Model, [string] $Command = 'Invoke-ResourceModel -LiteralPath $env:MODEL', [string[]] $Through = @()) {
    $line = $Through + $Shell + '-NoProfile', '-NonInteractive', '-Command', "Import-Module `$env:MANIFEST; $Command"
    $start = [Diagnostics.ProcessStartInfo]::new($line[0], [string[]] ($line | Select-Object -Skip 1))
    $start.Environment.MODEL, $start.Environment.MANIFEST = $Model, $Manifest
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    [Diagnostics.Process]::Start($start)
}

function Wait-Until([Diagnostics.Process] $Process, [scriptblock] $Condition) {
    while (-not (& $Condition)) {
        if ($Process.WaitForExit(5)) { throw "The run ended first. $($Process.StandardError.ReadToEnd())" }
    }
}
