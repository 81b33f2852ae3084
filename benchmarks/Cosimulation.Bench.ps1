. "$PSScriptRoot/Common.ps1"

# Two skewed, correlated grades at the samples of the benchmark case. The copula is fitted in the time measured.
$case = Get-BenchmarkCase
$other = (Invoke-SgSim Other -Target $case.Rows -Variogram $case.Variogram).Values
$i = 0
$rows = foreach ($row in $case.Rows) {
    [pscustomobject] @{ X = $row.X; Y = $row.Y; Z = $row.Z; A = [Math]::Exp(0.7 * $row.V); B = [Math]::Exp(0.5 * $row.V + 0.5 * $other[$i++]) }
}
$shape = 'Sph(300, 200, 40; 30)'
$model = New-VariogramModel "A: 0.1 Nug + 0.9 $shape; B: 0.15 Nug + 0.85 $shape; A x B: 0.02 Nug + 0.63 $shape"

foreach ($count in 100, 1) {
    $common = @{ Grid = $case.Grid; Count = $count; WarningAction = 'Ignore' }
    $one = Measure-Seconds { $rows | Invoke-DsSim A -Variogram $model.GetVariogram('A') @common | Measure-Realization } -Runs 3
    foreach ($cokriging in 'Full', 'Collocated') {
        $two = Measure-Seconds { $rows | Invoke-DsCosim A, B -Variogram $model -Cokriging $cokriging @common | Measure-Realization } -Runs 3
        Write-Figure "Invoke-DsCosim over Invoke-DsSim, $cokriging, -Count $count" ($two / $one) 'at most 6' ('{0:N2} s against {1:N2} s' -f $two, $one)
    }
}
