# Brier scores of Invoke-PgSim at samples that it has not seen, beside those of the nearest sample and of the global proportions.
# -Data is a folder with pygeostat's oilsands.dat and Seequent's wolfpass tables; without it, Jura alone is scored.
param([string] $Data)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

function Measure-Brier([string] $Name, [object[]] $Known, [object[]] $Unseen, [string] $Column, [hashtable] $Option = @{}) {
    $realizations = $Known | Invoke-PgSim $Column -Target $Unseen -Count 192 @Option
    $summary = $realizations | Get-RealizationSummary
    $types = @($summary.GetCategories($Column).Values)

    # Kriging from one neighbour gives the nearest sample's type.
    $numbered = $Known | Select-Object *, @{ Name = 'TypeNumber'; Expression = { $types.IndexOf("$($_.$Column)") } }
    $nearest = ($numbered | Invoke-Kriging TypeNumber -Target $Unseen -Variogram '1 Exp(1e6)' -Neighbor 1).Estimate
    $simulated = $global = $wrong = 0
    foreach ($type in $types) {
        $chances = $summary.GetValues("P_$type")
        $share = $realizations[0].Recipe.Proportion[$type]
        for ($i = 0; $i -lt $Unseen.Count; $i++) {
            $truth = [int] ("$($Unseen[$i].$Column)" -eq $type)
            $simulated += [Math]::Pow($chances[$i] - $truth, 2)
            $global += [Math]::Pow($share - $truth, 2)
            $wrong += [Math]::Pow([int] ($types[[int] $nearest[$i]] -eq $type) - $truth, 2)
        }
    }

    $count = $Unseen.Count
    [pscustomobject]@{ Data = $Name; PgSim = $simulated / $count; Nearest = $wrong / $count; Global = $global / $count; Tree = $realizations[0].Recipe.Tree }
}

# Every fourth hole is left out.
function Measure-Hole([string] $Name, [object[]] $Rows, [string] $Hole, [string] $Column, [hashtable] $Option = @{}) {
    $holes = @($Rows | Group-Object $Hole)
    $unseen = 0..($holes.Count - 1) | Where-Object { $_ % 4 -eq 0 } | ForEach-Object { $holes[$_].Group }
    $known = 0..($holes.Count - 1) | Where-Object { $_ % 4 -ne 0 } | ForEach-Object { $holes[$_].Group }
    Measure-Brier $Name $known $unseen $Column $Option
}

$scores = @(Measure-Brier Jura (Import-GeostatData -Example Jura) (Import-GeostatData -Example JuraValidation) Rock)
if ($Data) {
    $sands = Import-GeostatData "$Data/oilsands.dat" -MissingValue -9 | Where-Object 'Facies Code'
    $scores += Measure-Hole 'Oil sands' $sands 'Drillhole Number' 'Facies Code'
    $scores += Measure-Hole 'Oil sands, trend' $sands 'Drillhole Number' 'Facies Code' @{ TrendRadius = 5000, 5000, 15 }

    $holes = @{ Collar = "$Data/wolfpass/Wolfpass_collar.csv"; Survey = "$Data/wolfpass/Wolfpass_survey.csv" }
    $logs = Import-GeostatData "$Data/wolfpass/Wolfpass_WP_assay.csv" |
        ConvertTo-Composite CU_pct @holes -Interval "$Data/wolfpass/Wolfpass_WP_lith.csv" -Length 4 -BelowDetection Half | Where-Object grouped_lith
    $scores += Measure-Hole Wolfpass $logs Hole grouped_lith
}

$scores | Format-Table Data, @{ Name = 'PgSim'; Expression = 'PgSim'; FormatString = 'F3' }, Nearest, Global, Tree
