<#
.SYNOPSIS
How well unconditional direct simulation keeps a skewed histogram and its variogram, with each kind of local distribution.
#>
param([int] $Count = 2000, [string] $Variogram = '0.1 Nug + 0.9 Sph(12)')
Set-StrictMode -Version Latest
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

$lognormal = Get-ConditionalDistribution -Mean 1 -LogVariance ([Math]::Log(2))
$null = 1..5000 | ForEach-Object { @{ Lognormal = $lognormal.Quantile(($_ - 0.5) / 5000) } } | ConvertTo-NormalScore Lognormal -TransformVariable even
$null = Import-GeostatData -Example Walker | ConvertTo-NormalScore U -TransformVariable walker
$standard = Get-ConditionalDistribution -Mean ([Math]::Exp(0.5)) -LogVariance 1
$grid = New-GridDefinition -Count 60, 60

foreach ($target in $even, $walker) {
    foreach ($distribution in 'Proportional', 'Homoscedastic', 'Lognormal') {
        # The warning is that the sill of 1 is scaled to the histogram's variance, as is meant here.
        $realizations = Invoke-DsSim -Transform $target -Variogram $Variogram -Grid $grid -Count $Count -Distribution $distribution -WarningAction Ignore
        $each = $realizations | Measure-Realization
        $mean = ($each.Mean | Measure-Object -Average).Average
        $variance = ($each.ForEach{ $_.Variance + ($_.Mean - $mean) * ($_.Mean - $mean) } | Measure-Object -Average).Average

        $pool = [Collections.Generic.List[double]]::new()
        $realizations.ForEach{ $pool.AddRange($_.Values) }
        $pool.Sort()
        $gaps = foreach ($percent in 5..99) {
            $at = $pool.BinarySearch($target.FromScore([Math]::Log($standard.Quantile($percent / 100))))
            [Math]::Abs(($at -lt 0 ? -bnot $at : $at) / $pool.Count - $percent / 100)
        }

        $model = $realizations[0].Recipe.Variogram[0]
        $ratios = $realizations | Get-Variogram -Azimuth 90 -AzimuthTolerance 0 -LagSize 1 -LagCount 12 | Group-Object Lag |
            ForEach-Object { ($_.Group.Value | Measure-Object -Average).Average / $model.Evaluate([double] $_.Name, 0, 0) } | Measure-Object -Minimum -Maximum
        [pscustomobject] @{
            Histogram    = $target.Property
            Distribution = $distribution
            Mean         = '{0:F3}' -f ($mean / $target.Mean)
            Variance     = '{0:F2}' -f ($variance / $target.Variance)
            CdfGap       = '{0:F3}' -f ($gaps | Measure-Object -Maximum).Maximum
            Variogram    = '{0:F2} to {1:F2}' -f $ratios.Minimum, $ratios.Maximum
        }
    }
}
