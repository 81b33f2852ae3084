. "$PSScriptRoot/Common.ps1"

# Both sides get their data in one piece. The peer's are ranks already; our time includes reading the rows, ranking them and
# scoring the fit. The time through the pipeline, which binds each row on its own, is shown beside it.
$rows = New-Copula Gumbel 2 | Get-CopulaSample -Count 100000
$few = $rows[0..9999]
Set-Content (Join-Path $Scratch 'pairs.csv') (@('u,v') + $few.ForEach{ "$($_.U1),$($_.U2)" })
$setup = "d <- read.csv('pairs.csv'); u <- rank(d`$u) / (nrow(d) + 1); v <- rank(d`$v) / (nrow(d) + 1); archmCopulaFit(u[1:99], v[1:99], type = '1')"
$peers = [ordered] @{
    Clayton  = "archmCopulaFit(u, v, type = '1')"
    Gumbel   = "archmCopulaFit(u, v, type = '4')"
    Frank    = "archmCopulaFit(u, v, type = '5')"
    Gaussian = "ellipticalCopulaFit(cbind(u, v), type = 'norm')"
    StudentT = "ellipticalCopulaFit(cbind(u, v), type = 't')"
}
foreach ($family in $peers.Keys) {
    $piped = Measure-Seconds { $few | New-CopulaFit U1, U2 -Family $family } -WarmUp 3
    $ours = Measure-Seconds { New-CopulaFit U1, U2 -Family $family -InputObject $few }
    $theirs = Measure-R fCopulae $setup $peers[$family]
    Write-Figure "$family copula, 10,000 pairs: times faster than fCopulae" ($theirs / $ours) 'above 1' ('{0:N3} s against {1:N3} s; piped, {2:N3} s' -f $ours, $theirs, $piped)
}

$small = Measure-Seconds { $few | New-CopulaFit U1, U2 }
$large = Measure-Seconds { $rows | New-CopulaFit U1, U2 } -Runs 3
Write-Figure 'Five copulas: time for 100,000 pairs over that for 10,000' ($large / $small) 'at most 15' ('{0:N2} s against {1:N3} s' -f $large, $small)
