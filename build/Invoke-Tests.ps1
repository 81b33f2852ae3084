# Runs the format check, xunit and Pester on what is built, and ends with one line that counts them all.
param([string] $Only = '')

$results = New-Item -ItemType Directory -Force out/test
Remove-Item "$results/*" -Recurse
$passed = $failed = $skipped = 0

if (-not $Only) {
    dotnet format GeostatPS.sln --verify-no-changes --no-restore
    if ($LASTEXITCODE) { $failed++ } else { $passed++ }
}

$filter = @(if ($Only) { '--filter', "FullyQualifiedName~$Only" })
dotnet test tests/Engine --no-build --configuration Release --nologo --logger 'trx;LogFileName=engine.trx' --results-directory $results @filter
$crashed = $LASTEXITCODE -ne 0
$counters = ([xml] (Get-Content -Raw "$results/engine.trx")).TestRun.ResultSummary.Counters
$passed += [int] $counters.passed
$failed += [Math]::Max([int] $counters.failed, [int] $crashed)
$skipped += [int] $counters.total - [int] $counters.executed

Invoke-Script "$PSScriptRoot/Invoke-Pester.ps1" -Only $Only -ResultPath "$results/pester.json"
$pester = Get-Content "$results/pester.json" | ConvertFrom-Json
$passed += $pester.Passed
$failed += $pester.Failed
$skipped += $pester.Skipped

"$passed passed, $failed failed" + ($skipped ? ", $skipped skipped" : '')
if ($failed -or -not $passed) { [Environment]::Exit(1) }
