<#
.SYNOPSIS
Compares the simulators with exact answers: the variogram, the mean between dense holes, and the streaks of turning bands.
#>
param([int] $Count = 1024)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$simulators = [ordered] @{
    'Invoke-SgSim'              = @{ Name = 'Invoke-SgSim'; Options = @{} }
    'Invoke-TbSim'              = @{ Name = 'Invoke-TbSim'; Options = @{} }
    'Invoke-SgSim -Neighbor 24' = @{ Name = 'Invoke-SgSim'; Options = @{ Neighbor = 24 } }
}
$exactLags = @{ AzimuthTolerance = 0; DipTolerance = 0; LagSize = 1 }

function Get-VariogramError([hashtable] $Simulator, [int[]] $Cells, [string] $Text) {
    $model = New-VariogramModel $Text
    $options = $Simulator.Options
    $isPlan = $Cells.Count -eq 2
    $axes = $isPlan ? @{ Azimuth = 90, 0 } : @{ Azimuth = 90, 0; Dip = 0, -90 }
    $lags = & $Simulator.Name @options -Grid (New-GridDefinition $Cells) -Variogram $model -Count $Count | Get-Variogram @axes @exactLags -LagCount 12
    $errors = foreach ($group in $lags | Group-Object Azimuth, Lag) {
        $lag = $group.Group[0]
        $offset = $lag.Azimuth -eq 90 ? ($lag.Lag, 0, 0) : $isPlan ? (0, $lag.Lag, 0) : (0, 0, $lag.Lag)
        [Math]::Abs(($group.Group | Measure-Object Value -Average).Average / $model.Evaluate($offset[0], $offset[1], $offset[2]) - 1)
    }
    ($errors | Measure-Object -Maximum).Maximum
}

'Greatest error of the mean variogram, at 1 to 12 cells along the first and the last axis'
$fields = [ordered] @{
    '0.2 Nug + 0.8 Sph(30, 60)'                  = 250, 250
    '0.1 Nug + 0.9 Sph(60, 60, 6)'               = 48, 48, 28
    '0.3 Nug + 0.4 Sph(8) + 0.3 Sph(40, 60, 12)' = 40, 40, 40
    '0.1 Nug + 0.9 Sph(20)'                      = 40, 40, 40
}
foreach ($name in $simulators.Keys) {
    $errors = $fields.Keys | ForEach-Object { '{0:P1}' -f (Get-VariogramError $simulators[$name] $fields[$_] $_) }
    "  ${name}: $($errors -join ', ')"
}

'Root mean square gap to kriging from all samples, between 25 holes that dip 60 degrees and have 1 m samples'
$holes = @{ Variogram = '0.1 Nug + 0.9 Sph(120)' }
$rows = foreach ($hole in 0..24) {
    foreach ($depth in 1..80) {
        [pscustomobject] @{ X = 50 * ($hole % 5) + $depth / 2; Y = 50 * [Math]::Floor($hole / 5); Z = -0.866 * $depth; V = 0.0 }
    }
}
$values = (Invoke-LuSim -Target $rows @holes).Values
0..($rows.Count - 1) | ForEach-Object { $rows[$_].V = $values[$_] }
$holes += @{ InputObject = $rows; Property = 'V'; Grid = New-GridDefinition 16, 14, 7 -Size 15, 15, 10 -Origin 5, 5, -65 }
$exact = (Invoke-Kriging @holes -Kriging Simple -Mean 0 -Neighbor 0).GetValues('Estimate')
foreach ($name in $simulators.Keys) {
    $options = $simulators[$name].Options
    $mean = (& $simulators[$name].Name @holes @options -NoTransform -Count (4 * $Count) | Get-RealizationSummary).Values
    $squares = 0..($exact.Count - 1) | ForEach-Object { [Math]::Pow($mean[$_] - $exact[$_], 2) } | Measure-Object -Average
    '  {0}: {1:F3}' -f $name, [Math]::Sqrt($squares.Average)
}

'Streaks: how much one realization''s variogram at one cell differs between x and y, on 300 x 300 cells with 1 Sph(15)'
$plan = @{ Grid = New-GridDefinition 300, 300; Variogram = '1 Sph(15)'; Count = $Count / 4 }
foreach ($lines in 16, 64, 256, 1024, $null) {
    $realizations = $lines ? (Invoke-TbSim @plan -LineCount $lines) : (Invoke-SgSim @plan)
    $lags = $realizations | Get-Variogram -Azimuth 90, 0 @exactLags -LagCount 1 | Where-Object Lag -EQ 1
    $squares = $lags | Group-Object Index | ForEach-Object { [Math]::Pow($_.Group[0].Value / $_.Group[1].Value - 1, 2) } | Measure-Object -Average
    '  {0}: {1:P1}' -f ($lines ? "$lines lines" : 'Invoke-SgSim'), [Math]::Sqrt($squares.Average)
}
