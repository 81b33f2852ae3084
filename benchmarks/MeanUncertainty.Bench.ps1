# The costs of the uncertainty in the mean: the trend against its draws, the spatial bootstrap's memory, and -ParameterUncertainty.
. "$PSScriptRoot/Common.ps1"

$case = Get-BenchmarkCase
$simulation = @{ Property = 'V'; Grid = $case.Grid; Variogram = $case.Variogram; Count = 100; WarningAction = 'Ignore' }
$fixed = Measure-Seconds { $case.Rows | Invoke-SgSim @simulation } -WarmUp 2
$uncertain = Measure-Seconds { $case.Rows | Invoke-SgSim @simulation -ParameterUncertainty } -WarmUp 2
Write-Figure '-ParameterUncertainty / plain simulation' ($uncertain / $fixed) 'at most 2' ('{0:N2} s against {1:N2} s' -f $uncertain, $fixed)

$trend = @{ Property = 'V'; Grid = New-GridDefinition 200, 200, 100 -Size 5, 5, 0.2; Trend = 'Quadratic'; WarningAction = 'Ignore' }
$few = Measure-Seconds { $case.Rows | Get-TrendMeanUncertainty @trend -Count 100 } -Runs 3
$many = Measure-Seconds { $case.Rows | Get-TrendMeanUncertainty @trend -Count 10000 } -Runs 3
Write-Figure 'Trend on 4,000,000 cells: 10,000 draws / 100 draws' ($many / $few) 'about 1' ('{0:N2} s against {1:N2} s' -f $many, $few)

$bootstrap = Measure-Process @'
$random = [Random]::new(1)
1..50000 | ForEach-Object { @{ X = 1000 * $random.NextDouble(); Y = 1000 * $random.NextDouble(); Z = 200 * $random.NextDouble(); V = $random.NextDouble() } } |
    Get-BootstrapMeanUncertainty V -Variogram '0.1 Nug + 0.9 Sph(300, 200, 40; 30)'
'@
Write-Figure 'Spatial bootstrap of 50,000 samples: peak MB' $bootstrap.Megabytes 'under 2,048' ('{0:N1} s for 1,000 draws, making the rows included' -f $bootstrap.Seconds)
