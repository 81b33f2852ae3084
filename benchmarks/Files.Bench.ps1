# Rows beside Import-Csv, and the Parquet store beside the simulator that fills it.
. "$PSScriptRoot/Common.ps1"

function Write-Samples([int] $Count) {
    $random = [Random]::new(1)
    $path = Join-Path $Scratch "samples-$Count.csv"
    $lines = foreach ($row in 1..$Count) {
        $x, $y, $z = $random.Next(500000), $random.Next(500000), $random.Next(30000)
        "DH$($row -shr 7),$($x / 100),$($y / 100),$($z / 100),$($random.Next(1, 20000) / 1000)"
    }
    [IO.File]::WriteAllLines($path, [string[]] (@('Hole,X,Y,Z,V') + $lines))
    $path
}

function Write-Ratio([string] $Name, [double] $Seconds, [double] $Peer, [string] $Target) {
    Write-Figure $Name ($Seconds / $Peer) $Target ('{0:N2} s against {1:N2} s' -f $Seconds, $Peer)
}

# The rows are kept, as a user would keep them: the garbage collector's share is large on both sides.
$path = Write-Samples 500000
$peer = Measure-Seconds -Runs 3 -WarmUp 0 { , @(Import-Csv $path) }
$import = Measure-Seconds -Runs 3 -WarmUp 0 { , @(Import-GeostatData $path) }
Write-Ratio 'Import-GeostatData, 500,000 rows: over Import-Csv' $import $peer 'at most 1.5'

$small = Write-Samples 125000
Write-Ratio 'Time per row at 500,000 over that at 125,000' ($import / 4) (Measure-Seconds -Runs 3 -WarmUp 0 { , @(Import-GeostatData $small) }) 'about 1'

$rows = Import-Csv $path
$scores = Measure-Seconds -Runs 3 -WarmUp 0 { , @($rows | ConvertTo-NormalScore V) }
Write-Ratio 'ConvertTo-NormalScore, 500,000 rows: over Import-Csv' $scores $peer 'at most 3, aim 1.5'
$rows = $null

$case = Get-BenchmarkCase -Layers 100
$store = Join-Path $Scratch 'store.parquet'
$simulate = { $case.Rows | Invoke-SgSim V -Grid $case.Grid -Variogram $case.Variogram -Count 48 }
$realizations = & $simulate
$peer = Measure-Seconds -Runs 1 -WarmUp 0 { & $simulate | Out-Null }
Write-Ratio 'Export-BlockModel, 48 x 1,000,000 cells: over simulating them' (Measure-Seconds -Runs 3 { $realizations | Export-BlockModel $store }) $peer 'at most 1'
Write-Ratio 'Import-BlockModel, the same' (Measure-Seconds -Runs 3 { Import-BlockModel $store | Out-Null }) $peer 'at most 1'

# Masked grids take another route, through a compressor.
$case.Grid = $case.Rows | Where-Object X -lt 500 | New-GridDefinition -Count 100, 100, 100 -Size 10, 10, 2 -MaxDistance 40
$peer = (Measure-Command { $realizations = & $simulate 3>$null }).TotalSeconds
Write-Ratio 'Export-BlockModel, the same with half the cells masked' (Measure-Seconds -Runs 3 { $realizations | Export-BlockModel $store }) $peer 'at most 1'
Remove-Item $path, $small, $store
