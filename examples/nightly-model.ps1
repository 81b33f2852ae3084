# Runs a model file, shows its resource, and says where the report is.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$run = Invoke-ResourceModel "$PSScriptRoot/walker-lake.psd1" -OutputPath "$PSScriptRoot/../out/walker-lake.run"
$percentiles = foreach ($figure in 'Tonnage', 'Grade', 'Metal') {
    'P10', 'P50', 'P90' | ForEach-Object { @{ Expression = "$figure$_"; FormatString = $figure -eq 'Tonnage' ? 'N0' : 'N1' } }
}
$run.GradeTonnage | Format-Table (@('Cutoff') + $percentiles) | Out-String -Width 120
"All $($run.Checks.Count) checks passed. The report is $(Join-Path $run.Path report.html)"
