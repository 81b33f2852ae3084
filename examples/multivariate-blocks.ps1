<#
.SYNOPSIS
What each way of simulating several properties does to their blocks, on known deposits and on real ones.
.DESCRIPTION
Block variance, and metal above the blocks' P90, are ratios to the truth where it is known, averaged over -Seeds, and otherwise
to each property simulated alone. The worst property's is shown, and the worst gap in a correlation of blocks.
#>
param([int] $Seeds = 4, [int] $Count = 32, [string] $Folder = "$PSScriptRoot/../../shared/data", [string] $Only = '')
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$methods = [ordered] @{
    'Independent'         = { $rows | Invoke-SgSim $names @job }
    '-Msnt'               = { $rows | Invoke-SgSim $names @job -Msnt }
    'Smooth, no -Primary' = { Invoke-Mapped Smooth }
    'Assignment'          = { Invoke-Mapped Assignment }
    '-Copula'             = { $rows | Invoke-SgSim $names @job -Copula ($rows | New-CopulaFit $names -Weight Weight -Method Tau) }
    'Invoke-DsCosim'      = { $rows | Invoke-DsCosim $names @job }
}
$chosen = @($methods.Keys | Where-Object { $_ -eq 'Independent' -or $_ -match $Only })

function Invoke-Mapped([string] $Method) {
    $scores = $rows | Invoke-Msnt $names -Weight Weight -Method $Method -Uncorrelated -TransformVariable fit
    $scores | Invoke-SgSim $fit.Output @job | ConvertFrom-Msnt -Transform $fit
}

function Get-Mean([double[]] $Values) { [Linq.Enumerable]::Average($Values) }

function Get-Correlation([GeostatPS.Engine.Data.BlockModel] $Blocks) {
    $standard = foreach ($statistics in $Blocks | Measure-Realization $names) {
        $mean, $deviation = $statistics.Mean, $statistics.StandardDeviation
        , [double[]] $Blocks.GetValues($statistics.Property).ForEach{ ($_ - $mean) / $deviation }
    }
    foreach ($i in 1..($names.Count - 1)) {
        foreach ($j in 0..($i - 1)) {
            $first, $second, $sum = $standard[$i], $standard[$j], 0.0
            for ($block = 0; $block -lt $first.Count; $block++) { $sum += $first[$block] * $second[$block] }
            $sum / $first.Count
        }
    }
}

# The mean of each position over several lists.
function Get-MeanList([object[]] $Lists) { foreach ($i in 0..($Lists[0].Count - 1)) { Get-Mean $Lists.ForEach{ $_[$i] } } }

function Get-Worst([double[]] $Values, [double] $Ideal) { $Values | Sort-Object { [Math]::Abs($_ - $Ideal) } | Select-Object -Last 1 }

function Measure-Block([object[]] $Blocks, [double[]] $Cutoffs) {
    @{
        Variances = $names.ForEach{ Get-Mean ($Blocks | Measure-Realization $_).Variance }
        Metals    = (0..($names.Count - 1)).ForEach{ ($Blocks | Get-GradeTonnage -Property $names[$_] -Cutoff $Cutoffs[$_]).Metal }
    }
}

# One object for each method, with a list of ratios, one for each property.
function Measure-Method([int[]] $Factor, [GeostatPS.Engine.Data.BlockModel] $Truth) {
    $referenceBlocks = @(($Truth ?? (& $methods['Independent'])) | Resize-BlockModel $Factor)
    $cutoffs = ($referenceBlocks | Select-Object -First 4 | Expand-BlockModel | Measure-Sample $names).P90
    $reference = Measure-Block $referenceBlocks $cutoffs
    foreach ($method in $chosen) {
        $cells = & $methods[$method]
        $blocks = $cells | Resize-BlockModel $Factor
        $own = Measure-Block $blocks $cutoffs
        $result = @{ Method = $method }
        $result.Variance = @((0..($names.Count - 1)).ForEach{ $own.Variances[$_] / $reference.Variances[$_] })
        $result.Metal = @((0..($names.Count - 1)).ForEach{ $own.Metals[$_] / $reference.Metals[$_] })
        if ($Truth) {
            $known = Get-Correlation $referenceBlocks[0]
            $simulated = Get-MeanList $blocks[0..7].ForEach{ , @(Get-Correlation $_) }
            $result.Gap = @((0..($known.Count - 1)).ForEach{ $simulated[$_] - $known[$_] })
            $part, $whole = $cells[0].GetValues('C'), $cells[0].GetValues('A')
            $result.Broken = (0..($part.Count - 1)).Where{ $part[$_] -gt $whole[$_] }.Count / $part.Count
        }
        $result
    }
}

function Format-Result([string] $Deposit, [hashtable[]] $Results) {
    foreach ($method in $chosen) {
        $own = $Results.Where{ $_.Method -eq $method }
        $isKnown = $own[0].Contains('Gap')
        [pscustomobject] @{
            Deposit            = $Deposit
            Method             = $method
            'Block variance'   = '{0:F2}' -f (Get-Worst (Get-MeanList $own.ForEach{ , $_.Variance }) 1)
            'Metal above P90'  = '{0:F2}' -f (Get-Worst (Get-MeanList $own.ForEach{ , $_.Metal }) 1)
            'Correlation gap'  = $isKnown ? '{0:F2}' -f (Get-Worst (Get-MeanList $own.ForEach{ , $_.Gap }) 0) : ''
            'Cells with C > A' = $isKnown ? '{0:P1}' -f (Get-Mean $own.Broken) : ''
        }
    }
}

$grid = New-GridDefinition 128, 128
$job = @{ Weight = 'Weight'; Grid = $grid; Count = $Count }
$table = foreach ($propertyCount in 3, 6) {
    $names = 'A', 'B', 'C', 'D', 'E', 'F' | Select-Object -First $propertyCount
    $results = foreach ($seed in 1..$Seeds) {
        $known = & "$PSScriptRoot/multivariate/New-SyntheticTruth.ps1" $grid $propertyCount $seed
        $rows = $known | Get-Random -Count 900 -SetSeed $seed | Add-DeclusterWeight A -Grid $grid
        $columns = [Collections.Generic.List[double[]]]::new()
        $names.ForEach{ $columns.Add($known.$_) }
        Measure-Method 8 ([GeostatPS.Engine.Data.BlockModel]::new($grid, [string[]] $names, $columns, 0, $null))
    }
    Format-Result "Known, $propertyCount properties" $results
}

if (Test-Path "$Folder/oilsands.dat") {
    $names = 'Bitumen', 'Fines'
    $rows = Import-GeostatData "$Folder/oilsands.dat" -MissingValue -9
    $job.Grid = $rows | New-GridDefinition -Size 50, 50, 3 -MaxDistance 150, 150, 3
    $rows = $rows | Add-DeclusterWeight Bitumen -Grid $job.Grid
    $table += Format-Result 'Oil sands' (Measure-Method 2, 2, 3)

    $names = 'CU_Capped', 'NI_Capped'
    $rows = Import-GeostatData "$Folder/babbitt_assay.csv" |
        ConvertTo-Composite CU, NI -Collar "$Folder/babbitt_collar.csv" -Survey "$Folder/babbitt_survey.csv" -Length 20 |
        Where-Object { $_.CU_Length -ge 10 -and $_.NI_Length -ge 10 }
    $job.Grid = $rows | New-GridDefinition -Size 100, 100, 20 -MaxDistance 200, 200, 40
    $rows = $rows | Add-DeclusterWeight CU -Grid $job.Grid | Limit-Grade CU, NI -Quantile 0.995 -Weight Weight
    $table += Format-Result 'Babbitt' (Measure-Method 2, 2, 2)
}
$table | Format-Table | Out-String -Width 140
