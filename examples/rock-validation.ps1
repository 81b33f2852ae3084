# Brier scores of Invoke-PgSim at samples that it has not seen, beside those of the nearest sample and of the global proportions.
# -Data is a folder with pygeostat's oilsands.dat and Seequent's wolfpass tables; without it, Jura alone is scored.
param([string] $Data)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

function Measure-Brier([string] $Name, [object[]] $Known, [object[]] $Unseen, [string] $Column) {
    $realizations = $Known | Invoke-PgSim $Column -Target $Unseen -Count 192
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
    [pscustomobject]@{ Data = $Name; PgSim = $simulated / $count; Nearest = $wrong / $count; Global = $global / $count }
}

# Each hole is left out once, with a quarter of the others.
function Measure-Hole([string] $Name, [object[]] $Rows, [string] $Hole, [string] $Column) {
    $holes = @($Rows | Group-Object $Hole)
    foreach ($fold in 0..3) {
        $unseen = 0..($holes.Count - 1) | Where-Object { $_ % 4 -eq $fold } | ForEach-Object { $holes[$_].Group }
        $known = 0..($holes.Count - 1) | Where-Object { $_ % 4 -ne $fold } | ForEach-Object { $holes[$_].Group }
        Measure-Brier $Name $known $unseen $Column
    }
}

$scores = @(Measure-Brier Jura (Import-GeostatData -Example Jura) (Import-GeostatData -Example JuraValidation) Rock)
if ($Data) {
    $sands = Import-GeostatData "$Data/oilsands.dat" -MissingValue -9 | Where-Object 'Facies Code'
    $scores += Measure-Hole 'Oil sands' $sands 'Drillhole Number' 'Facies Code'

    $holes = @{ Collar = "$Data/wolfpass/Wolfpass_collar.csv"; Survey = "$Data/wolfpass/Wolfpass_survey.csv" }
    $logs = Import-GeostatData "$Data/wolfpass/Wolfpass_WP_assay.csv" |
        ConvertTo-Composite CU_pct @holes -Interval "$Data/wolfpass/Wolfpass_WP_lith.csv" -Length 4 -BelowDetection Half | Where-Object grouped_lith
    $scores += Measure-Hole Wolfpass $logs Hole grouped_lith
}

$means = $scores | Group-Object Data | Where-Object Count -GT 1 | ForEach-Object {
    $simulated, $nearest, $global = ($_.Group | Measure-Object PgSim, Nearest, Global -Average).Average
    [pscustomobject]@{ Data = "$($_.Name), mean"; PgSim = $simulated; Nearest = $nearest; Global = $global }
}

$columns = 'PgSim', 'Nearest', 'Global' | ForEach-Object { @{ Expression = "$_"; FormatString = 'F3' } }
$scores + @($means) | Format-Table (, 'Data' + $columns)
