<#
.SYNOPSIS
A known deposit of three or six properties with curves, fans and a bound between them, as a row for each cell.
#>
param([GeostatPS.Engine.Geometry.Grid] $Grid, [ValidateSet(3, 6)] [int] $PropertyCount = 3, [int] $Seed = 1)
Set-StrictMode -Version Latest

$variograms = 24, 16, 20, 22, 14, 18 | ForEach-Object { "0.03 Nug + 0.97 Sph($_)" }
$fields = Invoke-TbSim F1, F2, F3, F4, F5, F6 -Grid $Grid -Variogram $variograms -Seed $Seed
$f1, $f2, $f3, $f4, $f5, $f6 = $fields.Property | ForEach-Object { , $fields.GetValues($_) }
for ($cell = 0; $cell -lt $Grid.CellCount; $cell++) {
    $centre = $Grid.Centre($cell)
    $one = $f1[$cell]
    $row = [ordered] @{ X = $centre.X; Y = $centre.Y; Z = $centre.Z; A = [Math]::Exp(0.7 * $one) }

    # B curves against A, and C is a share of A that can never exceed it.
    $row.B = (1 + 0.5 * $one * $one + 0.4 * $one) * [Math]::Exp(0.3 * $f2[$cell])
    $row.C = $row.A / (1 + [Math]::Exp(-1.2 * $f3[$cell] - 0.5))
    if ($PropertyCount -eq 6) {
        # D fans out from A, E falls with it, and F follows B.
        $row.D = [Math]::Exp(0.4 * $one + 0.35 * [Math]::Exp(0.35 * $one) * $f4[$cell])
        $row.E = 10 / (1 + [Math]::Exp($one + 0.7 * $f5[$cell]))
        $row.F = [Math]::Sqrt($row.B) * [Math]::Exp(0.3 * $f2[$cell] + 0.3 * $f6[$cell])
    }
    [pscustomobject] $row
}
