<#
.SYNOPSIS
How often Test-Realization passes sound runs, and runs with a fault, in plan and on drillholes.
.DESCRIPTION
Each seed makes a new lognormal deposit, drills it evenly and then more closely in its rich ground, and simulates it 50 times.
Missing weights matter little where the holes are close beside the range, so each pattern is tried close and wide.
#>
param([int] $Seeds = 20)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$layouts = [ordered] @{
    'In plan, close'    = @{ Count = 100, 100; Size = 1, 1; Variogram = '0.05 Nug + 0.95 Sph(25)'; Step = 8; Infill = 2 }
    'In plan, wide'     = @{ Count = 150, 150; Size = 1, 1; Variogram = '0.05 Nug + 0.95 Sph(10)'; Step = 12; Infill = 1 }
    'Drillholes, close' = @{ Count = 48, 48, 12; Size = 8, 8, 2; Variogram = '0.1 Nug + 0.9 Sph(100, 100, 40)'; Step = 6; Infill = 2 }
    'Drillholes, wide'  = @{ Count = 80, 80, 6; Size = 8, 8, 2; Variogram = '0.1 Nug + 0.9 Sph(64, 64, 40)'; Step = 10; Infill = 1 }
}

function Get-Sample([hashtable] $Layout, [GeostatPS.Engine.Geometry.Grid] $Grid, [int] $Seed) {
    $scores = (Invoke-TbSim -Grid $Grid -Variogram $Layout.Variogram -Seed $Seed).Values
    $side, $layer = $Grid.Count[0], ($Grid.Count[0] * $Grid.Count[1])
    $layers = $Grid.CellCount / $layer
    foreach ($top in 0..($layer - 1)) {
        $column, $row = ($top % $side), [Math]::Floor($top / $side)
        if ($column % $Layout.Infill -or $row % $Layout.Infill) { continue }
        $isFirstCampaign = -not ($column % $Layout.Step -or $row % $Layout.Step)

        # Infill goes by a hole of the first campaign, and not by the grades that it will find.
        $guide = $side * ($row - $row % $Layout.Step) + $column - $column % $Layout.Step
        $isNearGuide = $column % $Layout.Step -le 4 -and $row % $Layout.Step -le 4
        $guideScore = $scores[$guide + $layer * [Math]::Floor($layers / 2)]
        if (-not $isFirstCampaign -and -not ($isNearGuide -and $guideScore -gt 0.8)) { continue }
        for ($cell = $top; $cell -lt $scores.Count; $cell += $layer) {
            $place = $Grid.Centre($cell)
            $sample = @{ X = $place.X + 0.1; Y = $place.Y; V = [Math]::Exp(0.9 * $scores[$cell]) }
            if ($layers -gt 1) { $sample.Z = $place.Z }
            $sample
        }
    }
}

$runs = [ordered] @{
    'Sound, true variogram' = { $samples | Invoke-SgSim V -Weight Weight -Variogram $layout.Variogram @job }
    'Sound, defaults'       = { $samples | Invoke-SgSim V -Weight Weight @job }
    'Turned by 180 degrees' = { & $runs[0] | ForEach-Object { [Array]::Reverse($_.Values); $_ } }
    'Pure nugget'           = { $samples | Invoke-SgSim V -Weight Weight -Variogram '1 Nug' @job }
    'No weights'            = { $samples | Invoke-SgSim V -Variogram $layout.Variogram @job }
}

$results = foreach ($name in $layouts.Keys) {
    $layout = $layouts[$name]
    $grid = New-GridDefinition $layout.Count -Size $layout.Size
    foreach ($seed in 1..$Seeds) {
        $samples = Get-Sample $layout $grid $seed | Add-DeclusterWeight V -Grid $grid
        $job = @{ Grid = $grid; Count = 50; Seed = 1000 + $seed }
        foreach ($run in $runs.Keys) {
            $realizations = & $runs[$run]
            $mean = ($realizations | Measure-Realization | Measure-Object Mean -Average).Average
            if ($run -like '*true variogram') { $soundMean = $mean }
            $failed = @($realizations | Test-Realization -Detailed | Where-Object Passed -EQ $false | ForEach-Object Check)
            [pscustomobject] @{ Case = "${name}: $run"; Failed = $failed; Excess = $mean / $soundMean - 1 }
        }
    }
}

$results | Group-Object Case | ForEach-Object {
    [pscustomobject] @{
        Case               = $_.Name
        Passed             = "$($_.Group.Where{ -not $_.Failed }.Count) of $Seeds"
        'Mean, over sound' = '{0:P0}' -f ($_.Group.Excess | Measure-Object -Average).Average
        'Most that passed' = '{0:P0}' -f ($_.Group | Where-Object { -not $_.Failed } | Measure-Object Excess -Maximum | ForEach-Object Maximum)
        'Failed most'      = @($_.Group | ForEach-Object Failed | Group-Object | Sort-Object Count -Descending | Select-Object -First 3).ForEach{ "$($_.Name) $($_.Count)" } -join ', '
    }
} | Format-Table | Out-String -Width 140
