# Each step of the Walker Lake job beside its simulation, and the cost of importing the module.
. "$PSScriptRoot/Common.ps1"

$import = 1..5 | ForEach-Object {
    [double] (dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -CommandWithArgs '$watch = [Diagnostics.Stopwatch]::StartNew(); Import-Module $args[0]; $watch.ElapsedMilliseconds' $Manifest)
}
Write-Figure 'Import-Module in a new PowerShell, ms' ($import | Sort-Object)[2] 'at most 300'

$file = "$PSScriptRoot/../examples/data/walker.csv"
$samples = Import-Csv $file | Add-DeclusterWeight V
$fit = { $samples | ConvertTo-NormalScore V -Weight Weight | Get-Variogram V_NS -Azimuth 160, 70 | New-VariogramFit -Sill 1 }
$job = @{ Weight = 'Weight'; Grid = New-GridDefinition -Count 260, 300 -Size 1, 1 -Origin 1, 1; Variogram = & $fit; Count = 100 }
$realizations = $samples | Invoke-SgSim V @job
$simulating = Measure-Seconds -Runs 9 -WarmUp 5 { $samples | Invoke-SgSim V @job | Out-Null }
Write-Figure 'Walker Lake, 100 realizations of 78,000 cells, s' $simulating ''

$steps = [ordered] @{
    'Reading and declustering'           = { Import-Csv $file | Add-DeclusterWeight V }
    'Normal scores, variogram and fit'   = $fit
    'Test-Realization'                   = { $realizations | Test-Realization }
    'Measure-Realization'                = { $realizations | Measure-Realization }
    'Get-RealizationSummary'             = { $realizations | Get-RealizationSummary }
    'Resize-BlockModel, grade-tonnage'   = { $realizations | Resize-BlockModel 5, 5 | Get-GradeTonnage -Cutoff 300, 500 }
    'Export-BlockModel to Parquet'       = { $realizations | Export-BlockModel "$Scratch/walker.parquet" }
}
foreach ($name in $steps.Keys) {
    $seconds = Measure-Seconds $steps[$name] -WarmUp 2
    Write-Figure "$name, over simulating" ($seconds / $simulating) 'at most 1' ('{0:N3} s' -f $seconds)
}
Remove-Item "$Scratch/walker.parquet"
