# Shapes of known volume. Dot-source this in BeforeAll.

# Writes boxes, each given as its low and high corner, to an OBJ file as named objects, and gives its path.
function Set-Box([string] $Path, [Collections.IDictionary] $Boxes) {
    $faces = (1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (3, 7, 8, 4), (1, 5, 7, 3), (2, 4, 8, 6)
    $lines = foreach ($name in $Boxes.Keys) {
        $box = $Boxes[$name]
        "o $name"
        foreach ($z in 2, 5) { foreach ($y in 1, 4) { foreach ($x in 0, 3) { "v $($box[$x]) $($box[$y]) $($box[$z])" } } }
        foreach ($face in $faces) { "f $($face.ForEach{ $_ - 9 })" }
    }
    Set-Content $Path $lines
    $Path
}

# Writes the corners of a plane that rises by a tenth to the east, and gives their path.
function Set-Slope([string] $Path, [double] $West) {
    Set-Content $Path 'X,Y,Z', "0,0,$West", "0,100,$West", "100,0,$($West + 10)", "100,100,$($West + 10)"
    $Path
}

function Get-Volume($Grid) {
    (Invoke-SgSim -Grid $Grid -Variogram '1 Nug' | Get-GradeTonnage -Cutoff -99 -Density 1 -WarningAction Ignore).Tonnage
}
