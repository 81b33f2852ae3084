# A whole run of 100 x 100 x Layers cells and 100 realizations, against its simulation alone. At full size it needs 10 GB of disk.
# Without -BlockFactor every cell gets its quantiles and its class, which is the most work.
param([int] $Layers = 1000, [int[]] $BlockFactor)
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
if ($BlockFactor) { $model.BlockFactor = $BlockFactor }
$model | ConvertTo-Json | Set-Content "$folder/model.json"
$case.Grid | Export-GeostatModel "$folder/grid.json"

try {
    $env:BENCH_FOLDER = $folder
    $alone = Measure-Process "Set-Location `$env:BENCH_FOLDER; Import-GeostatData samples.csv | Add-DeclusterWeight V | Invoke-SgSim V -Weight Weight -Grid grid.json -Variogram '$($case.Variogram)' -Count 100 | Out-Null"
    $whole = Measure-Process 'Invoke-ResourceModel -LiteralPath "$env:BENCH_FOLDER/model.json" | Out-Null'
}
finally { Remove-Item $folder -Recurse -Force }

$size = '{0:N0} cells x 100' -f $case.Grid.CellCount
Write-Figure "Resource model / its simulation, $size" ($whole.Seconds / $alone.Seconds) 'at most 3' ('{0:N1} s and {1:N1} s' -f $whole.Seconds, $alone.Seconds)
Write-Figure "Resource model, peak GB, $size" ($whole.Megabytes / 1024) 'under 8' ('the simulation alone: {0:N1} GB' -f ($alone.Megabytes / 1024))
