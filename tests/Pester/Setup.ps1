# Dot-source this in BeforeAll, and in BeforeDiscovery where a test is skipped without the shared data.
Set-StrictMode -Version Latest
$Root = (Resolve-Path "$PSScriptRoot/../..").Path
$Manifest = "$Root/module/GeostatPS.psd1"
$Examples = "$Root/examples/data"
$Shared = "$Root/../shared"
$NoShared = -not (Test-Path "$Shared/data")
Import-Module $Manifest

function Assert-Near([double] $Actual, [double] $Expected, [double] $Within) {
    [Math]::Abs($Actual - $Expected) | Should -BeLessOrEqual $Within -Because "$Actual should be within $Within of $Expected"
}

# The warnings that a script block gives, as one text.
function Get-Warning([scriptblock] $Script) {
    @(& $Script 3>&1).Where{ $_ -is [Management.Automation.WarningRecord] } -join "`n"
}

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Culture
        & $Script
    }
    finally { [cultureinfo]::CurrentCulture = $before }
}
