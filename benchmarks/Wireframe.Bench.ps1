# Codes about 10,000,000 cells against a lumpy solid of 64,000 triangles, and of ten times as many. -Solid gives another for the first.
param([string] $Solid)
. "$PSScriptRoot/Common.ps1"

function Set-Lump([string] $Path, [int] $Rings) {
    $lines = [Collections.Generic.List[string]]::new()
    $faces = [Collections.Generic.List[string]]::new()
    $steps = 2 * $Rings
    foreach ($ring in 0..$Rings) {
        $down = [Math]::PI * $ring / $Rings
        foreach ($step in 1..$steps) {
            $around = [Math]::PI * $step / $Rings
            $radius = 1000 + 200 * [Math]::Sin(5 * $around) * [Math]::Sin(7 * $down)
            $outward = $radius * [Math]::Round([Math]::Sin($down), 12)
            $lines.Add("v $($outward * [Math]::Cos($around)) $($outward * [Math]::Sin($around)) $([Math]::Round(0.2 * $radius * [Math]::Cos($down), 6))")
            $here, $next = ($ring * $steps + $step), ($ring * $steps + $step % $steps + 1)
            if ($ring -lt $Rings) { $faces.Add("f $here $next $($next + $steps) $($here + $steps)") }
        }
    }
    $lines.AddRange($faces)
    [IO.File]::WriteAllLines($Path, $lines)
    $Path
}

# Cells are five times as wide as they are high. Reading the file is not timed.
function Measure-Coding([string] $Path) {
    $wireframe = Import-Wireframe $Path -WarningAction Ignore
    $extent = $wireframe.Maximum - $wireframe.Minimum
    $size = [Math]::Cbrt(5 * $extent.X * $extent.Y * $extent.Z / 1e7)
    $env:BENCH_SOLID = $Path
    $cells = "-Size $size, $size, $($size / 5)"
    $coding = Measure-Process "`$grid = New-GridDefinition $cells -Inside `$solid -WarningAction Ignore" '$solid = Import-Wireframe $env:BENCH_SOLID -WarningAction Ignore'
    $grid = New-GridDefinition -Size $size, $size, ($size / 5) -Inside $wireframe -WarningAction Ignore
    $coding | Add-Member -PassThru -NotePropertyMembers @{ Triangles = $wireframe.TriangleCount; Count = $grid.Count -join ', '; Cells = $grid.CellCount }
}

$plain = Measure-Coding (Set-Lump "$Scratch/lump.obj" 127)
$fine = Measure-Coding (Set-Lump "$Scratch/lump.obj" 401)
$given = $Solid ? (Measure-Coding (Resolve-Path $Solid)) : $plain
$simulation = Measure-Process "Invoke-SgSim -Grid (New-GridDefinition $($given.Count)) -Variogram '0.1 Nug + 0.9 Sph(30)' -Count 16 | Out-Null"

$case = '{0:N0} cells, {1:N0} triangles' -f $given.Cells, $given.Triangles
Write-Figure "Coding / 16 realizations, $case" ($given.Seconds / $simulation.Seconds) 'under 1' ('{0:N1} s and {1:N1} s' -f $given.Seconds, $simulation.Seconds)
Write-Figure 'Coding, peak MB with the grid and PowerShell' $given.Megabytes 'under 1,024'
Write-Figure ('Coding, {0:N0} triangles / {1:N0}' -f $fine.Triangles, $plain.Triangles) ($fine.Seconds / $plain.Seconds) 'at most 3' ('{0:N1} s and {1:N1} s' -f $fine.Seconds, $plain.Seconds)
