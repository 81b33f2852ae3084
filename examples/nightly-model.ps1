# Runs a model file, shows its resource, and says where the report is.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$run = Invoke-ResourceModel "$PSScriptRoot/walker-lake.psd1" -OutputPath "$PSScriptRoot/../out/walker-lake.run"
$run.GradeTonnage | Format-Table | Out-String -Width 160
"All $($run.Checks.Count) checks passed. The report is $(Join-Path $run.Path report.html)"
