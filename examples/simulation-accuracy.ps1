# The figures in docs/methods/simulation.md and docs/methods/checks.md. It takes under a minute.
param([int] $Seeds = 20)
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
$truth = [double[]] (Import-GeostatData -Example WalkerTruth).V
$walker = @{ InputObject = $samples; Property = 'V'; Grid = New-GridDefinition -Count 260, 300 -Size 1, 1 -Origin 1, 1; Count = 100 }
$fitted = @{
    Weight    = 'Weight'
    Variogram = $samples | ConvertTo-NormalScore V -Weight Weight | Get-Variogram V_NS -Azimuth 160, 70 | New-VariogramFit -Sill 1
}

'Walker Lake against its true field, whose mean is 277.98'
$cases = [ordered] @{ 'weights, fit along 160 and 70' = $fitted; 'weights, automatic fit' = @{ Weight = 'Weight' }; 'neither' = @{} }
foreach ($name in $cases.Keys) {
    $choices = $cases[$name]
    $summary = Invoke-SgSim @walker @choices | Get-RealizationSummary
    $mean, $low, $high = $summary.Values, $summary.GetValues('P10'), $summary.GetValues('P90')
    $squares = $inside = 0.0
    for ($cell = 0; $cell -lt $truth.Count; $cell++) {
        $squares += ($mean[$cell] - $truth[$cell]) * ($mean[$cell] - $truth[$cell])
        if ($truth[$cell] -ge $low[$cell] -and $truth[$cell] -le $high[$cell]) { $inside++ }
    }
    '  {0}: mean {1:F1}, RMSE {2:F1}, {3:P1} inside P10 to P90' -f $name, ($summary | Measure-Realization Mean).Mean, [Math]::Sqrt($squares / $truth.Count), ($inside / $truth.Count)
}

'Unconditional 50 x 50, 20,000 realizations: simulated over exact'
$square = New-GridDefinition 50, 50
foreach ($range in 10, 25, 50) {
    $model = @{ Grid = $square; Variogram = "0.1 Nug + 0.9 Sph($range)" }
    $exact = Get-ErgodicFluctuation @model
    $seen = Invoke-SgSim @model -Count 20000 | Get-ErgodicFluctuation
    $ratios = 'MeanStandardDeviation', 'ExpectedVariance', 'VarianceStandardDeviation' | ForEach-Object { '{0} {1:F3}' -f $_, ($seen.$_ / $exact.$_) }
    "  range ${range}: $($ratios -join ', ')"
}

"Test-Realization on 100 realizations: passes in $Seeds seeds"
$paper = @{ Grid = $square; Count = 100; Variogram = '0.1 Nug + 0.9 Sph(10)' }
$secondary = @{ Secondary = Invoke-SgSim S -Grid $square -Variogram '0.1 Nug + 0.9 Sph(25)'; Correlation = 0.7 }
$runs = [ordered] @{
    'range 10'             = $paper
    'range 25'             = @{ Grid = $square; Count = 100; Variogram = '0.1 Nug + 0.9 Sph(25)' }
    'range 50'             = @{ Grid = $square; Count = 100; Variogram = '0.1 Nug + 0.9 Sph(50)' }
    'Walker Lake'          = $walker + $fitted
    'intrinsic cokriging'  = $paper + $secondary
    'ordinary kriging'     = $paper + @{ Kriging = 'Ordinary' }
    'the same, 24 nearest' = $paper + @{ Kriging = 'Ordinary'; Neighbor = 24 }
    'collocated cokriging' = $paper + $secondary + @{ Cokriging = 'Collocated' }
    'variance factor 1.2'  = $paper + @{ VarianceFactor = 1.2 }
}
foreach ($name in $runs.Keys) {
    $choices = $runs[$name]
    "  ${name}: $(@(1..$Seeds | Where-Object { Invoke-SgSim @choices -Seed $_ | Test-Realization }).Count)"
}
