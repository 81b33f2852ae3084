# Variograms and kriging against gstat, and direct simulation against Gaussian.
. "$PSScriptRoot/Common.ps1"

$case = Get-BenchmarkCase
$ours = Measure-Seconds { $case.Rows | Invoke-Kriging V -Variogram $case.Variogram -Grid $case.Grid }
$peer = Measure-R gstat $case.RSetup 'krige(v~1, d, g, m, nmax = 24, debug.level = 0)'
Write-Figure 'Ordinary kriging, 100,000 nodes, 24 neighbours: times gstat' ($peer / $ours) 'at least 10' ('{0:N2} s against {1:N2} s' -f $ours, $peer)

# Both simulators get the same skewed grades, and each the variogram of the units that it kriges.
$grades = $case.Rows.ForEach{ [pscustomobject] @{ X = $_.X; Y = $_.Y; Z = $_.Z; V = [Math]::Exp(0.83 * $_.V) } }
$gaussian = Measure-Seconds { $grades | Invoke-SgSim V -Variogram $case.Variogram -Grid $case.Grid -Count 100 | Out-Null }
$direct = Measure-Seconds { $grades | Invoke-DsSim V -Variogram $case.Variogram -Grid $case.Grid -Count 100 -WarningAction Ignore | Out-Null }
Write-Figure 'Invoke-DsSim, 100 realizations: time over Invoke-SgSim' ($direct / $gaussian) 'at most 3' ('{0:N2} s against {1:N2} s' -f $direct, $gaussian)

# These lags end at gstat's own default cutoff, a third of the diagonal.
$case = Get-BenchmarkCase -Layers 100 -SampleCount 50000
$ours = Measure-Seconds { $case.Rows | Get-Variogram V -LagSize 30.7 -LagCount 15 } -Runs 3
$peer = Measure-R gstat $case.RSetup 'variogram(v~1, d, cutoff = 15.5 * 30.7, width = 30.7)'
Write-Figure 'Variogram of 50,000 samples in 3-D: times gstat' ($peer / $ours) 'at least 3' ('{0:N2} s against {1:N2} s' -f $ours, $peer)
