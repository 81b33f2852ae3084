<#
.SYNOPSIS
How often does each method's 80% interval hold the true mean? Draws synthetic deposits whose means are known, and counts.
.DESCRIPTION
Two means are known for each deposit. The model mean is that of the trend or the histogram from which it was drawn.
The domain mean is that of its own cells, which is what would be mined. The table is also written to out/mean-calibration.csv.
#>
param([int] $Deposits = 200)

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

$cases = @(
    @{ Name = 'Trend, independent residuals'; Variogram = '1 Nug'; Slope = 0.02; Skewed = $false; Sampled = $everywhere }
    @{ Name = 'Trend, correlated residuals'; Variogram = '0.1 Nug + 0.9 Sph(80)'; Slope = 0.02; Skewed = $false; Sampled = $everywhere }
    @{ Name = 'Lognormal, drilled all over'; Variogram = '0.1 Nug + 0.9 Sph(80)'; Slope = 0; Skewed = $true; Sampled = $everywhere }
    @{ Name = 'Lognormal, drilled in a corner'; Variogram = '0.1 Nug + 0.9 Sph(30)'; Slope = 0; Skewed = $true; Sampled = $corner }
)

function Get-Interval([object[]] $Rows, [string] $Variogram, [int] $Seed) {
    $common = @{ Property = 'Grade'; Seed = $Seed; WarningAction = 'Ignore' }
    $means = ($Rows | Invoke-SgSim @common -Grid $grid -Variogram $Variogram -Count 96 | Measure-Realization).Mean
    $wider = ($Rows | Invoke-SgSim @common -Grid $grid -Variogram $Variogram -Count 96 -ParameterUncertainty | Measure-Realization).Mean
    [ordered] @{
        'Trend'                       = $Rows | Get-TrendMeanUncertainty @common -Grid $grid -Count 2
        'Trend with -Variogram'       = $Rows | Get-TrendMeanUncertainty @common -Grid $grid -Count 2 -Variogram $Variogram
        'Bootstrap'                   = $Rows | Get-BootstrapMeanUncertainty @common
        'Spatial bootstrap'           = $Rows | Get-BootstrapMeanUncertainty @common -Variogram $Variogram
        'Finite domain'               = $Rows | Get-FiniteDomainMeanUncertainty @common -Grid $grid -Variogram $Variogram -Count 96
        'Simulation'                  = $means.ForEach{ @{ Mean = $_ } } | Measure-Sample Mean
        'With -ParameterUncertainty'  = $wider.ForEach{ @{ Mean = $_ } } | Measure-Sample Mean
    }
}

$scores = foreach ($case in $cases) {
    # A lognormal with this spread of logarithms has a coefficient of variation of 0.8.
    $logSpread = 0.7
    $modelMean = $case.Skewed ? [Math]::Exp($logSpread * $logSpread / 2) : 5 + $case.Slope * 100
    foreach ($deposit in Invoke-LuSim -Grid $grid -Variogram $case.Variogram -Count $Deposits) {
        $field = $deposit.Values
        $grades = foreach ($cell in 0..1599) { $case.Skewed ? [Math]::Exp($logSpread * $field[$cell]) : 5 + $case.Slope * $centres[$cell].X + $field[$cell] }
        $domainMean = [Linq.Enumerable]::Average([double[]] $grades)
        $rows = foreach ($cell in $case.Sampled) { @{ X = $centres[$cell].X; Y = $centres[$cell].Y; Grade = $grades[$cell] } }
        foreach ($entry in (Get-Interval $rows $case.Variogram $deposit.Index).GetEnumerator()) {
            $interval = $entry.Value
            [pscustomobject] @{
                Key    = "$($case.Name)|$($entry.Key)"
                Width  = $interval.P90 - $interval.P10
                Model  = [int] ($modelMean -ge $interval.P10 -and $modelMean -le $interval.P90)
                Domain = [int] ($domainMean -ge $interval.P10 -and $domainMean -le $interval.P90)
            }
        }
    }
}

$table = foreach ($key in $scores.Key | Select-Object -Unique) {
    $width, $model, $domain = ($scores.Where{ $_.Key -eq $key } | Measure-Sample Width, Model, Domain).Mean
    $name, $method = $key.Split('|')
    [pscustomobject] @{ Deposits = $name; Method = $method; Width = [Math]::Round($width, 2); 'Holds model mean (%)' = [Math]::Round(100 * $model, 1); 'Holds domain mean (%)' = [Math]::Round(100 * $domain, 1) }
}
$table | Export-GeostatData -Path "$out/mean-calibration.csv"
$table | Format-Table | Out-String -Width 140
