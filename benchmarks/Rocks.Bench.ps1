# Five rock types from 25,000 samples along holes, on 1,000,000 cells, against one grade. Both fit their own variograms.
. "$PSScriptRoot/Common.ps1"

$case = Get-BenchmarkCase -Layers 100 -SampleCount 25000 -Drilled
$shares = @{ A = 0.3; B = 0.25; C = 0.2; D = 0.15; E = 0.1 }
$logs = Invoke-PgSim -Target $case.Rows -Proportion $shares -Tree '(A, (B, (C, (D, E))))' -Variogram '0.001 Nug + 0.999 Cub(300, 200, 40; 30)' -Seed 1
$names, $codes = $logs.GetCategories('Rock'), $logs.Values
$rows = for ($i = 0; $i -lt $codes.Count; $i++) { $case.Rows[$i] | Add-Member Rock $names[$codes[$i]] -PassThru }
$rows | Export-GeostatData "$Scratch/rocks.csv"
$case.Grid | Export-GeostatModel "$Scratch/grid.json"

$grade = Measure-Seconds { $rows | Invoke-SgSim V -Grid $case.Grid -Count 100 -WarningAction Ignore | Out-Null } -Runs 3
$rocks = Measure-Seconds { $rows | Invoke-PgSim Rock -Grid $case.Grid -Count 100 -WarningAction Ignore | Out-Null } -Runs 3
Write-Figure 'Invoke-PgSim / Invoke-SgSim, 100 realizations' ($rocks / $grade) 'at most 6' ('{0:N1} s and {1:N1} s' -f $rocks, $grade)

$few, $many = 100, 400 | ForEach-Object {
    Measure-Process "Import-GeostatData `$Scratch/rocks.csv | Invoke-PgSim Rock -Grid `$Scratch/grid.json -Count $_ -WarningAction Ignore | Out-Null"
}
Write-Figure 'Peak memory, 400 realizations / 100' ($many.Megabytes / $few.Megabytes) 'about 1' ('{0:N0} MB and {1:N0} MB' -f $many.Megabytes, $few.Megabytes)
