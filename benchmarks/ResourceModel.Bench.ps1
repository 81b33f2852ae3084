# A whole run of 100 x 100 x Layers cells and 100 realizations, in blocks of 2 x 2 x 5 cells, against its simulation alone.
# With -Cells every cell is stored and gets its quantiles and its class, which is the most work and needs 10 GB of disk.
param([int] $Layers = 1000, [switch] $Cells)
. "$PSScriptRoot/Common.ps1"

$folder = Join-Path $Scratch 'resource'
Remove-Item $folder -Recurse -Force -ErrorAction Ignore
$null = New-Item -ItemType Directory $folder
$case = Get-BenchmarkCase -Layers $Layers
$case.Rows | Select-Object X, Y, Z, @{ n = 'V'; e = { [Math]::Exp(0.7 * $_.V) } } | Export-GeostatData "$folder/samples.csv"
$model = @{
    Data      = 'samples.csv'
    Property  = 'V'
    Grid      = @{ Count = $case.Grid.Count; Size = $case.Grid.Size; Origin = $case.Grid.Origin }
    Variogram = "$($case.Variogram)"
    Cutoff    = 1, 2
}
if (-not $Cells) {
    $factor = 2, 2, 5
    $model.BlockSize = (0..2).ForEach{ $case.Grid.Size[$_] * $factor[$_] }
    $model.Grid.Count = (0..2).ForEach{ $case.Grid.Count[$_] / $factor[$_] }
    $model.Grid.Origin = (0..2).ForEach{ $case.Grid.Origin[$_] + $case.Grid.Size[$_] * ($factor[$_] - 1) / 2 }
}
$model | ConvertTo-Json | Set-Content "$folder/model.json"
$case.Grid | Export-GeostatModel "$folder/grid.json"

try {
    $env:BENCH_FOLDER = $folder
    $toBlocks = $Cells ? '' : '-BlockFactor 2, 2, 5'
    $alone = Measure-Process "Set-Location `$env:BENCH_FOLDER; Import-GeostatData samples.csv | Add-DeclusterWeight V -Grid grid.json | Invoke-SgSim V -Weight Weight -Grid grid.json -Variogram '$($case.Variogram)' -Count 100 $toBlocks | Out-Null"
    $whole = Measure-Process 'Invoke-ResourceModel -LiteralPath "$env:BENCH_FOLDER/model.json" | Out-Null'
}
finally { Remove-Item $folder -Recurse -Force }

$size = '{0:N0} cells x 100' -f $case.Grid.CellCount
Write-Figure "Resource model / its simulation, $size" ($whole.Seconds / $alone.Seconds) ($Cells ? 'at most 3' : 'at most 2') ('{0:N1} s and {1:N1} s' -f $whole.Seconds, $alone.Seconds)
Write-Figure "Resource model, peak GB, $size" ($whole.Megabytes / 1024) ($Cells ? 'under 8' : 'under 4') ('the simulation alone: {0:N1} GB' -f ($alone.Megabytes / 1024))
