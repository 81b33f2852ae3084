<#
.SYNOPSIS
Makes a synthetic nickel laterite: samples of Ni, Fe and SiO2 in per cent, over 1 km by 1 km. No real deposit is behind it.
.DESCRIPTION
Three Gaussian fields stand for weathering, nickel enrichment and clay. Weathering trades silica for iron, which gives two
populations and a curved bound, and nickel peaks between them. Normal scores alone cannot make that Gaussian.
#>
[CmdletBinding()]
param([int] $Count = 933, [int] $Seed = 69069)

Set-StrictMode -Version Latest
$random = [Random]::new($Seed)
$places = foreach ($null in 1..$Count) { [pscustomobject] @{ X = [Math]::Round(1000 * $random.NextDouble(), 1); Y = [Math]::Round(1000 * $random.NextDouble(), 1) } }
$weathering, $enrichment, $clay = @{ Name = 'Weathering'; Range = 220 }, @{ Name = 'Enrichment'; Range = 140 }, @{ Name = 'Clay'; Range = 90 } | ForEach-Object {
    , (Invoke-SgSim $_.Name -Target $places -Variogram "0.05 Nug + 0.95 Sph($($_.Range))" -Seed $Seed).Values
}

foreach ($i in 0..($Count - 1)) {
    $limonite = 1 / (1 + [Math]::Exp(-2 * $weathering[$i]))
    $iron = (7 + 43 * $limonite) * [Math]::Exp(0.04 * $enrichment[$i] - 0.04 * $clay[$i])
    $nickel = (0.5 + 1.3 * [Math]::Exp(-[Math]::Pow($weathering[$i] + 0.3, 2))) * [Math]::Exp(0.25 * $enrichment[$i])

    # Iron is held as goethite, 1.59 times its own mass, and silica takes a share of what is left.
    $silica = (100 - 1.59 * $iron - $nickel) / (1 + [Math]::Exp(1.4 * $limonite - 0.3 * $clay[$i]))
    [pscustomobject] @{ X = $places[$i].X; Y = $places[$i].Y; Ni = [Math]::Round($nickel, 3); Fe = [Math]::Round($iron, 2); SiO2 = [Math]::Round($silica, 2) }
}
