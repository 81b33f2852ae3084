# Invoke-SgSim beside gstat, and how its time and memory grow.
. "$PSScriptRoot/Common.ps1"

function Measure-Simulation([psobject] $Case, [int] $Count, [int] $Runs, [int] $WarmUp = 1) {
    Measure-Seconds -Runs $Runs -WarmUp $WarmUp { $Case.Rows | Invoke-SgSim V -Grid $Case.Grid -Variogram $Case.Variogram -Count $Count | Out-Null }
}

# The transform and the back-transform are in our time, and not in gstat's.
$case = Get-BenchmarkCase
$seconds = @{}
foreach ($count in 100, 1) {
    $seconds[$count] = Measure-Simulation $case $count -Runs 11 -WarmUp 5
    $peer = Measure-R gstat $case.RSetup "krige(v~1, d, g, m, nmax = 24, beta = 0, nsim = $count, debug.level = 0)"
    $target = $count -eq 100 ? 'at least 40, aim 100' : 'at least 15, aim 30'
    Write-Figure "Invoke-SgSim, $count of 100,000 nodes: times gstat" ($peer / $seconds[$count]) $target ('{0:N3} s against {1:N2} s' -f $seconds[$count], $peer)
}

$large = Get-BenchmarkCase -Layers 100
foreach ($count in 100, 1) {
    $time = Measure-Simulation $large $count -Runs 3
    Write-Figure "Time per node at 1,000,000 over that at 100,000, $count made" ($time / 10 / $seconds[$count]) 'at most 1.5' ('{0:N2} s' -f $time)
}

foreach ($count in 100, 1000) {
    $run = Measure-Process "`$case = Get-BenchmarkCase -Layers 100
        `$case.Rows | Invoke-SgSim V -Grid `$case.Grid -Variogram `$case.Variogram -Count $count | Get-GradeTonnage -Cutoff 0, 1"
    Write-Figure "Peak MB, $count of 1,000,000 nodes into Get-GradeTonnage" $run.Megabytes 'at most 1024, aim 500' ('{0:N1} s' -f $run.Seconds)
}
