# The Gaussian simulators beside gstat and each other, and how their time and memory grow.
param([int] $LargestLayers = 5000)
. "$PSScriptRoot/Common.ps1"

function Measure-Simulation([psobject] $Case, [int] $Count, [string] $Simulator = 'Invoke-SgSim') {
    $job = @{ Grid = $Case.Grid; Variogram = $Case.Variogram; Count = $Count }
    Measure-Seconds -Runs 11 -WarmUp 5 { $Case.Rows | & $Simulator V @job | Measure-Realization }
}

# The transform and the back-transform are in our time, and not in gstat's.
$cases = [ordered] @{ 'the case' = { Get-BenchmarkCase }; 'the drillhole case' = { Get-BenchmarkCase -Drilled } }
foreach ($name in $cases.Keys) {
    $case = & $cases[$name]
    foreach ($count in 100, 1) {
        $seconds = Measure-Simulation $case $count
        $peer = Measure-R gstat $case.RSetup "krige(v~1, d, g, m, nmax = 24, beta = 0, nsim = $count, debug.level = 0)"
        $target = $count -eq 100 ? 'at least 100, aim 200' : 'at least 30'
        Write-Figure "Invoke-SgSim, $count of ${name}: times gstat" ($peer / $seconds) $target ('{0:N3} s against {1:N2} s' -f $seconds, $peer)
    }
}

$large = Get-BenchmarkCase -Layers 100
$job = @{ Grid = $large.Grid; Variogram = $large.Variogram; Count = 100 }
$sequential, $bands = foreach ($simulator in 'Invoke-SgSim', 'Invoke-TbSim') {
    Measure-Seconds { $large.Rows | & $simulator V @job | Resize-BlockModel 5, 5, 5 | Get-GradeTonnage -Cutoff 0, 1 }
}
$times = '{0:N2} s against {1:N2} s' -f $bands, $sequential
Write-Figure 'Invoke-TbSim over Invoke-SgSim, 100 of 1,000,000 cells' ($bands / $sequential) 'at most 2, aim 1' $times

$start = '$case.Rows | Invoke-SgSim V -Grid $case.Grid -Variogram $case.Variogram'
foreach ($count in 100, 1000) {
    $run = Measure-Process -Setup '$case = Get-BenchmarkCase -Layers 100' "$start -Count $count | Resize-BlockModel 5, 5, 5 | Get-GradeTonnage -Cutoff 0, 1"
    Write-Figure "Peak MB, $count of 1,000,000 cells into blocks" $run.Megabytes 'at most 500' ('{0:N1} s' -f $run.Seconds)
}

$small, $largest = foreach ($layers in 100, $LargestLayers) {
    Measure-Process -Setup "`$case = Get-BenchmarkCase -Layers $layers" "$start -Count 100 -BlockFactor 5, 5, 5 | Get-GradeTonnage -Cutoff 0, 1"
}
$cells = '{0:N0} cells' -f (10000 * $LargestLayers)
$times = '{0:N1} s and {1:N2} s' -f $largest.Seconds, $small.Seconds
Write-Figure "Time a cell at $cells over that at 1,000,000" ($largest.Seconds / $LargestLayers / ($small.Seconds / 100)) 'at most 1.5' $times
Write-Figure "Peak GB, 100 of $cells with -BlockFactor" ($largest.Megabytes / 1024) 'at most 16'
