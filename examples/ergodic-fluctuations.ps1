<#
.SYNOPSIS
Redoes the study of Leuangthong, McLennan and Deutsch on ergodic fluctuations and bias, and prints their figures beside ours.
.DESCRIPTION
Unconditional realizations of a 50 x 50 grid, with a nugget of 0.1 and a spherical structure of range 10, 25 or 50.
Plots are written to out/ergodic-fluctuations.
#>
param([int] $Count = 1000)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/ergodic-fluctuations"
$grid = New-GridDefinition -Count 50, 50

function Get-Model([int] $Range) { "0.1 Nug + 0.9 Sph($Range)" }

function Format-Study([string] $Title, [object[]] $Rows) {
    $Title
    $columns = $Rows[0].PSObject.Properties.Name.ForEach{ @{ Expression = $_; FormatString = 'G4'; Alignment = 'Left' } }
    $Rows | Format-Table $columns | Out-String -Width 150
}

$paper = @{
    10 = @{ OfMean = 0.1364; Variance = 0.9814; Observed = 0.9867; Gamma = '3.784, 0.856, 0.035' }
    25 = @{ OfMean = 0.3170; Variance = 0.8995; Observed = 0.9349; Gamma = '3.592, 0.673, 0.073' }
    50 = @{ OfMean = 0.5475; Variance = 0.7002; Observed = 0.8128; Gamma = '3.650, 0.495, 0.087' }
}
$fluctuations = foreach ($range in 10, 25, 50) {
    $case = @{ Grid = $grid; Variogram = Get-Model $range }
    $ours = [ordered] @{
        Exact      = Get-ErgodicFluctuation @case
        Matrix     = Invoke-LuSim @case -Count $Count | Get-ErgodicFluctuation
        Sequential = Invoke-SgSim @case -Neighbor 24 -Count $Count | Get-ErgodicFluctuation
    }
    $ours.Sequential | Export-GeostatPlot -Path "$out/range-$range.svg"
    $theirs = $paper[$range]
    [pscustomobject] @{
        Range = $range; Source = 'Paper'; 'S.d. of mean' = $theirs.OfMean; 'Mean variance' = $theirs.Variance
        'Mean s.d.' = $theirs.Observed; 'S.d. of variance' = $null; Correlation = $null; 'Gamma shape, location, scale' = $theirs.Gamma + ' (of the s.d.)'
    }
    foreach ($source in $ours.Keys) {
        $result = $ours[$source]
        [pscustomobject] @{
            Range = $range; Source = $source; 'S.d. of mean' = $result.MeanStandardDeviation; 'Mean variance' = $result.ExpectedVariance
            'Mean s.d.' = $result.ExpectedStandardDeviation; 'S.d. of variance' = $result.VarianceStandardDeviation; Correlation = [Math]::Round($result.Correlation, 2)
            'Gamma shape, location, scale' = ($result.Gamma.Shape, $result.Gamma.Location, $result.Gamma.Scale).ForEach{ "$([Math]::Round($_, 3))" } -join ', '
        }
    }
}
Format-Study "Fluctuations of $Count realizations. What the paper reports as observed variances are standard deviations." $fluctuations

$lognormal = @{ Mean = 1; Variance = 4 }
$backTransforms = foreach ($range in 10, 25, 50, $null) {
    $domain = $range ? @{ Grid = $grid; Variogram = Get-Model $range } : @{}
    $sound, $inflated = Get-BackTransformBias @lognormal @domain -VarianceInflation 0, 0.05
    if ($range -eq 25) { $sound, $inflated | Export-GeostatPlot -Path "$out/back-transform.svg" }
    [pscustomobject] @{
        Range = $range ?? 'Infinite domain'; P10 = $sound.P10; P90 = $sound.P90; "Mean by the paper's integration" = $sound.UncorrectedMean
        'Bias from 5% more variance (%)' = 100 * $inflated.Bias; 'Paper (%)' = $range -eq 25 ? 4.6 : $null
    }
}
Format-Study 'The global mean of a lognormal with mean 1 and variance 4.' $backTransforms

# One secondary would leave its own fluctuation in every realization, so the cokrigings are spread over twenty.
function Invoke-Cokriging([hashtable] $Options) {
    $share = [Math]::Ceiling($Count / 20)
    foreach ($secondary in Invoke-SgSim -Grid $grid -Variogram (Get-Model 25) -Neighbor 24 -Count 20 -Seed 1) {
        try { Invoke-SgSim @Options -Secondary $secondary -Count $share -FirstIndex (1 + $share * ($secondary.Index - 1)) }
        catch {
            if ($_.FullyQualifiedErrorId -notlike 'NoVarianceFactor,*') { throw }
            Write-Warning "Secondary $($secondary.Index) is left out. $_"
        }
    }
}

$choices = @(
    @{ Name = 'Simple kriging, 24 neighbours'; Paper = '0'; Options = @{} }
    @{ Name = 'Half the search radius'; Paper = '6.6 either way'; Options = @{ SearchRadius = 5 } }
    @{ Name = 'Four neighbours'; Paper = '6.6 either way'; Options = @{ Neighbor = 4 } }
    @{ Name = 'Ordinary kriging'; Paper = '5.5'; Options = @{ Kriging = 'Ordinary' } }
    @{ Name = 'Collocated cokriging, 0.7'; Paper = '20 to 40'; Options = @{ Correlation = 0.7; Cokriging = 'Collocated' } }
    @{ Name = 'The same, -CorrectVariance'; Paper = ''; Options = @{ Correlation = 0.7; Cokriging = 'Collocated'; CorrectVariance = $true } }
    @{ Name = 'Intrinsic cokriging, 0.7'; Paper = ''; Options = @{ Correlation = 0.7 } }
)
$case = @{ Grid = $grid; Variogram = Get-Model 10 }
$expected = (Get-ErgodicFluctuation @case).ExpectedVariance
$biases = foreach ($choice in $choices) {
    $options = $choice.Options + $case + @{ WarningAction = 'Ignore' }
    $options['Neighbor'] ??= 24
    $realizations = @($options.Contains('Correlation') ? (Invoke-Cokriging $options) : (Invoke-SgSim @options -Count $Count))
    $inflation = ($realizations | Get-ErgodicFluctuation).ExpectedVariance / $expected - 1
    [pscustomobject] @{
        Choice = $choice.Name; Realizations = $realizations.Count; 'Variance (%)' = [Math]::Round(100 * $inflation, 1); 'Paper (%)' = $choice.Paper
        'Lognormal mean (%)' = [Math]::Round(100 * (Get-BackTransformBias @lognormal @case -VarianceInflation $inflation).Bias, 1)
    }
}
Format-Study 'Sources of bias at range 10: the error in the Gaussian variance, and the error in the mean that follows from it.' $biases
Invoke-SgSim @case -Count 50 | Export-GeostatPlot -Kind Reproduction -Path "$out/reproduction.svg"
