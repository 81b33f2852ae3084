<#
.SYNOPSIS
How often each model's 80% kriging intervals hold Walker Lake's true field, in lean ground and in rich.
#>
Set-StrictMode -Version Latest
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
[double[]] $truth = (Import-GeostatData -Example WalkerTruth).V
$grid = New-GridDefinition -Count 260, 300 -Size 1 -Origin 1, 1
$kriging = @{ Property = 'V'; Grid = $grid; Variogram = '22000 Nug + 70000 Sph(50, 25; 160)' }

$plain = $samples | Invoke-Kriging @kriging
$estimate, $variance = $plain.GetValues('Estimate'), $plain.GetValues('Variance')

# Cells that lie on a sample are known, and would flatter every model.
[int[]] $cells = foreach ($cell in 0..($truth.Count - 1)) { if ($variance[$cell] -gt 0) { $cell } }
[Array]::Sort([double[]] $estimate[$cells], $cells, [Collections.Generic.Comparer[double]]::Default)
$third = [int] ($cells.Count / 3)
$parts = [ordered] @{ Lowest = $cells[0..($third - 1)]; Highest = $cells[-$third..-1]; All = $cells }

function Measure-Coverage([string] $Model, [double[]] $Low, [double[]] $High) {
    $row = [ordered] @{ Model = $Model }
    foreach ($part in $parts.Keys) {
        $held = $width = 0
        foreach ($cell in $parts[$part]) {
            if ($truth[$cell] -ge $Low[$cell] -and $truth[$cell] -le $High[$cell]) { $held++ }
            $width += $High[$cell] - $Low[$cell]
        }
        $row[$part] = '{0:P1}, {1:N0} wide' -f ($held / $parts[$part].Count), ($width / $parts[$part].Count)
    }
    [pscustomobject] $row
}

$low, $high = foreach ($score in -1.28155, 1.28155) {
    , @(foreach ($cell in 0..($truth.Count - 1)) { $estimate[$cell] + $score * [Math]::Sqrt($variance[$cell]) })
}
Measure-Coverage 'Kriging variance' $low $high
foreach ($model in 'Gaussian', 'Lognormal', 'MovingWindow') {
    $weight = $model -eq 'MovingWindow' ? @{} : @{ Weight = 'Weight' }
    $local = $samples | Invoke-Kriging @kriging @weight -ProportionalEffect $model -WarningAction Ignore
    Measure-Coverage $model $local.GetValues('P10') $local.GetValues('P90')
}
