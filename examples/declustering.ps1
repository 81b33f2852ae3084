<#
.SYNOPSIS
The bias of each kind of declustering weight, on synthetic deposits whose means are known.
.DESCRIPTION
Each is 300 x 300 x 40 m of lognormal grades, drilled at 50 m with 2 m samples. The table has the mean error, and its standard error.
#>
param([int] $Deposits = 100)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$grid = New-GridDefinition 60, 60, 20 -Size 5, 5, 2
$null = 1..2000 | ForEach-Object { @{ U = $_ } } | ConvertTo-NormalScore U | ForEach-Object { @{ V = [Math]::Exp(0.9 * $_.U_NS) } } |
    ConvertTo-NormalScore V -TransformVariable lognormal

# A hole goes down from a column of cells. One that ends in waste stops after two samples of the lean ground under the ore.
function Get-Hole([int] $Column, [int] $Row, [hashtable] $Case) {
    $floor = $Case.Waste ? 3 + 3 * ($Column / 30) : 0
    for ($layer = 19; $layer -ge [Math]::Max(0, $floor - 2); $layer--) {
        $cell = $Column + 60 * $Row + 3600 * $layer
        [pscustomobject] @{ X = 5 * $Column + 2.5; Y = 5 * $Row + 2.5; Z = 2 * $layer + 1; V = $values[$cell] * ($layer -lt $floor ? 0.05 : 1) }
    }
}

$lean = [double[]] (0..71999).ForEach{ [Math]::Floor($_ / 3600) -lt 3 + 3 * ($_ % 60 / 30) ? 0.05 : 1 }
$cases = [ordered] @{
    'Even'                      = @{ Infill = 0; Waste = $false }
    'Infill in rich ground'     = @{ Infill = 9; Waste = $false }
    'Infill, and ends in waste' = @{ Infill = 9; Waste = $true }
}
$methods = [ordered] @{ 'No weights' = $null; 'Default' = @{}; '-Grid' = @{ Grid = $grid }; '-CellSize 50, 50, 2' = @{ CellSize = 50, 50, 2 } }
$results = foreach ($truth in Invoke-SgSim V -Transform $lognormal -Grid $grid -Variogram '0.2 Nug + 0.8 Sph(120, 120, 20)' -Count $Deposits) {
    $values = $truth.Values
    foreach ($name in $cases.Keys) {
        $case = $cases[$name]
        $total = 0.0
        if ($case.Waste) { for ($cell = 0; $cell -lt 72000; $cell++) { $total += $values[$cell] * $lean[$cell] } }
        $mean = $case.Waste ? $total / 72000 : ($truth | Measure-Realization).Mean
        $first = foreach ($hole in 0..35) {
            $column, $row = (10 * ($hole % 6) + 4), (10 * [Math]::Floor($hole / 6) + 5)
            $samples = Get-Hole $column $row $case
            @{ Column = $column; Row = $row; Samples = $samples; Grade = [Linq.Enumerable]::Average([double[]] $samples.V) }
        }
        $infill = foreach ($rich in $first | Sort-Object Grade -Descending | Select-Object -First $case.Infill) {
            foreach ($step in (-3, 0), (3, 0), (0, -3), (0, 3)) { Get-Hole ($rich.Column + $step[0]) ($rich.Row + $step[1]) $case }
        }
        $rows = @($first.Samples) + @($infill)
        foreach ($method in $methods.Keys) {
            $options = $methods[$method]
            $found = $null -eq $options ? ($rows | Measure-Sample V) : ($rows | Add-DeclusterWeight V @options | Measure-Sample V -Weight Weight)
            [pscustomobject] @{ Case = $name; Method = $method; Error = $found.Mean / $mean - 1 }
        }
    }
}

$results | Group-Object Case, Method | ForEach-Object {
    $errors = $_.Group | Measure-Sample Error
    '{0,-50} {1,7:P1} {2,7:P1}' -f $_.Name, $errors.Mean, ($errors.StandardDeviation / [Math]::Sqrt($Deposits))
}
