<#
.SYNOPSIS
How often does each method's 80% interval hold the true mean? Draws synthetic deposits whose means are known, and counts.
.DESCRIPTION
Two means are known for each deposit. The model mean is that of the trend or the histogram from which it was drawn.
The domain mean is that of its own cells, which is what would be mined. The table is also written to out/mean-calibration.csv.
#>
param([int] $Deposits = 300)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out"

# 64 samples on a 200 m square: one at random in each block of 5 x 5 cells, or of 2 x 2 cells in one corner.
$grid = New-GridDefinition -Count 40, 40 -Size 5, 5
$random = [Random]::new(69069)
$everywhere, $corner = foreach ($side in 5, 2) {
    , (0..63).ForEach{ $side * ($_ % 8) + $random.Next($side) + 40 * ($side * [Math]::Floor($_ / 8) + $random.Next($side)) }
}
$centres = 0..1599 | ForEach-Object { $grid.Centre($_) }

$halfDrilled = (0..63).ForEach{ [Math]::Floor(2.5 * ($_ % 8)) + $random.Next(2) + 40 * (5 * [Math]::Floor($_ / 8) + $random.Next(5)) }
$long, $short = '0.1 Nug + 0.9 Sph(80)', '0.1 Nug + 0.9 Sph(30)'
$cases = @(
    @{ Name = 'Trend, independent residuals'; Variogram = '1 Nug'; Slope = 0.02; Variation = 0; Sampled = $everywhere }
    @{ Name = 'Trend, correlated residuals'; Variogram = $long; Slope = 0.02; Variation = 0; Sampled = $everywhere }
    foreach ($variation in 1, 2) {
        @{ Name = "CV $variation, drilled all over"; Variogram = $long; Slope = 0; Variation = $variation; Sampled = $everywhere }
        @{ Name = "CV $variation, half drilled"; Variogram = $long; Slope = 0; Variation = $variation; Sampled = $halfDrilled }
        @{ Name = "CV $variation, drilled in a corner"; Variogram = $short; Slope = 0; Variation = $variation; Sampled = $corner }
    }
)

function Get-Interval([object[]] $Rows, [string] $Variogram, [int] $Seed) {
    $common = @{ Property = 'Grade'; Seed = $Seed; WarningAction = 'Ignore' }
    $means = ($Rows | Invoke-SgSim @common -Grid $grid -Variogram $Variogram -Count 96 | Measure-Realization).Mean
    $wider = ($Rows | Invoke-SgSim @common -Grid $grid -Variogram $Variogram -Count 96 -ParameterUncertainty | Measure-Realization).Mean
    [ordered] @{
        'Trend'                       = $Rows | Get-TrendMeanUncertainty @common -Grid $grid -Count 2
        'Trend with -Variogram'       = $Rows | Get-TrendMeanUncertainty @common -Grid $grid -Count 2 -Variogram $Variogram
        'The same, -Positive'         = $Rows | Get-TrendMeanUncertainty @common -Grid $grid -Count 200 -Variogram $Variogram -Positive
        'Bootstrap'                   = $Rows | Get-BootstrapMeanUncertainty @common
        'Spatial bootstrap'           = $Rows | Get-BootstrapMeanUncertainty @common -Variogram $Variogram -Count 400
        'Finite domain'               = $Rows | Get-FiniteDomainMeanUncertainty @common -Grid $grid -Variogram $Variogram -Count 96
        'Simulation'                  = $means.ForEach{ @{ Mean = $_ } } | Measure-Sample Mean
        'With -ParameterUncertainty'  = $wider.ForEach{ @{ Mean = $_ } } | Measure-Sample Mean
    }
}

$scores = foreach ($case in $cases) {
    $logSpread = [Math]::Sqrt([Math]::Log(1 + $case.Variation * $case.Variation))
    $modelMean = $case.Variation ? [Math]::Exp($logSpread * $logSpread / 2) : 5 + $case.Slope * 100
    foreach ($deposit in Invoke-LuSim -Grid $grid -Variogram $case.Variogram -Count $Deposits) {
        $field = $deposit.Values
        $grades = foreach ($cell in 0..1599) { $case.Variation ? [Math]::Exp($logSpread * $field[$cell]) : 5 + $case.Slope * $centres[$cell].X + $field[$cell] }
        $domainMean = [Linq.Enumerable]::Average([double[]] $grades)
        $rows = foreach ($cell in $case.Sampled) { @{ X = $centres[$cell].X; Y = $centres[$cell].Y; Grade = $grades[$cell] } }
        foreach ($entry in (Get-Interval $rows $case.Variogram $deposit.Index).GetEnumerator()) {
            $interval = $entry.Value
            [pscustomobject] @{
                Key    = "$($case.Name)|$($entry.Key)"
                Model  = $modelMean -lt $interval.P10 ? 'Below' : $modelMean -gt $interval.P90 ? 'Above' : 'Inside'
                Domain = $domainMean -lt $interval.P10 ? 'Below' : $domainMean -gt $interval.P90 ? 'Above' : 'Inside'
                Ratio  = $interval.Mean / $domainMean
                Minus  = [int] ($interval.P10 -lt 0)
            }
        }
    }
}

function Format-Side([string[]] $Sides) { ('Below', 'Inside', 'Above').ForEach{ [Math]::Round(100 * @($Sides -eq $_).Count / $Sides.Count) } -join ' / ' }

$table = foreach ($key in $scores.Key | Select-Object -Unique) {
    $own = $scores.Where{ $_.Key -eq $key }
    $ratio, $minus = ($own | Measure-Sample Ratio, Minus).Mean
    $name, $method = $key.Split('|')
    [pscustomobject] @{
        Deposits = $name; Method = $method; 'Model mean: below / inside / above' = Format-Side $own.Model; 'Domain mean' = Format-Side $own.Domain
        'Mean / domain mean' = [Math]::Round($ratio, 2); 'P10 < 0 (%)' = [Math]::Round(100 * $minus)
    }
}
$table | Export-GeostatData -Path "$out/mean-calibration.csv"
$table | Format-Table | Out-String -Width 160
