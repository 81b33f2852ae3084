# Drills a synthetic deposit of 400 x 400 x 96 m, and writes its holes, logs, assays and ground to a folder.
# It emits the truth as a block model. The ore is a cloud of ellipsoids, which no pluri-Gaussian model made.
param(
    [Parameter(Mandatory)] [string] $Folder,
    [int] $Seed = 1,
    [int] $HolesAcross = 7
)

$null = New-Item -ItemType Directory -Force $Folder
$random = [Random]::new($Seed)
$grid = New-GridDefinition 40, 40, 24 -Size 10, 10, 4
function Get-Ground([double] $X, [double] $Y) { 88 + 8 * [Math]::Sin($X / 130) * [Math]::Cos($Y / 170) }

$isOre = [bool[]]::new($grid.CellCount)
foreach ($lens in 1..22) {
    $east, $north, $level = (52 * $random.NextDouble() - 6), (52 * $random.NextDouble() - 6), (32 * $random.NextDouble() - 4)
    $radius = 5 + 6 * $random.NextDouble()
    foreach ($z in [Math]::Max(0, [int] ($level - 5))..[Math]::Min(23, [Math]::Max(0, [int] ($level + 5)))) {
        foreach ($y in 0..39) {
            $left = 1 - [Math]::Pow(($z - $level) / (0.4 * $radius), 2) - [Math]::Pow(($y - $north) / (1.3 * $radius), 2)
            if ($left -le 0 -or $z -gt 23) { continue }
            $half = $radius * [Math]::Sqrt($left)
            for ($x = [Math]::Max(0, [Math]::Ceiling($east - $half)); $x -le [Math]::Min(39, $east + $half); $x++) { $isOre[$x + 40 * $y + 1600 * $z] = $true }
        }
    }
}

$scores = Invoke-SgSim First, Second -Grid $grid -Variogram '0.1 Nug + 0.9 Sph(90, 90, 24)', '0.2 Nug + 0.8 Sph(60, 60, 24)' -Seed $Seed
$first, $second = $scores.GetValues('First'), $scores.GetValues('Second')
$copper, $gold, $ore = [double[]]::new($grid.CellCount), [double[]]::new($grid.CellCount), [double[]] $isOre
for ($cell = 0; $cell -lt $grid.CellCount; $cell++) {
    $copper[$cell] = ($isOre[$cell] ? 0.9 : 0.1) * [Math]::Exp(0.5 * $first[$cell])
    $gold[$cell] = 0.4 * $copper[$cell] * [Math]::Exp(0.4 * $second[$cell])
}

$collars, $assays, $logs = 1..3 | ForEach-Object { , [Collections.Generic.List[string]]::new() }
foreach ($hole in 0..($HolesAcross * $HolesAcross - 1)) {
    $x = [Math]::Floor(($hole % $HolesAcross + $random.NextDouble()) * 40 / $HolesAcross)
    $y = [Math]::Floor(([Math]::Floor($hole / $HolesAcross) + $random.NextDouble()) * 40 / $HolesAcross)
    $top = [Math]::Floor((Get-Ground (10 * $x + 5) (10 * $y + 5)) / 4)
    $collars.Add("DH$hole,$(10 * $x + 5),$(10 * $y + 5),$(4 * $top),0,-90")
    $from = 0
    foreach ($step in 1..$top) {
        $cell = $x + 40 * $y + 1600 * ($top - $step)
        $assays.Add("DH$hole,$(4 * $step - 4),$(4 * $step),$([Math]::Round($copper[$cell], 4)),$([Math]::Round($gold[$cell], 4))")
        if ($step -lt $top -and $isOre[$cell] -eq $isOre[$cell - 1600]) { continue }
        $logs.Add("DH$hole,$from,$(4 * $step),$($isOre[$cell] ? 'Porphyry' : 'Host')")
        $from = 4 * $step
    }
}

Set-Content "$Folder/collar.csv" (, 'Hole,X,Y,Z,Azimuth,Dip' + $collars)
Set-Content "$Folder/assay.csv" (, 'Hole,From,To,Cu,Au' + $assays)
Set-Content "$Folder/rock.csv" (, 'Hole,From,To,Rock' + $logs)
$points = foreach ($x in 0..20) { foreach ($y in 0..20) { "$(20 * $x),$(20 * $y),$([Math]::Round((Get-Ground (20 * $x) (20 * $y)), 2))" } }
Set-Content "$Folder/ground.csv" (, 'X,Y,Z' + $points)

$rock = New-GridDefinition 40, 40, 24 -Size 10, 10, 4 -Below "$Folder/ground.csv"
[GeostatPS.Engine.Data.BlockModel]::new($rock, [string[]] ('Cu', 'Au', 'Porphyry'), [double[][]] ($copper, $gold, $ore))
