<#
.SYNOPSIS
Redoes Table 1 and the sample-size study of Lan and Leuangthong's paper on copulas.
.DESCRIPTION
A few pairs are drawn from a known distribution: Gaussian, lognormal, or all the Jura samples of cobalt and nickel. Copulas
are fitted to them, and their joint CDFs are compared with the known one over 100 x 100 bins. The paper reports one draw
of each; this also averages over many, since one says little. Plots go to out/copulas.
#>
param([int] $Repeats = 30)
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/copulas"

function Get-NormalPair([double] $Correlation, [int] $Count, [int] $Seed, [scriptblock] $Map) {
    New-Copula Gaussian $Correlation | Get-CopulaSample -Count $Count -Seed $Seed | ForEach-Object {
        $a, $b = $_.U1, $_.U2 | ForEach-Object { & $Map ([MathNet.Numerics.Distributions.Normal]::InvCDF(0, 1, $_)) }
        [pscustomobject] @{ A = $a; B = $b }
    }
}

$jura = 'Jura', 'JuraValidation' | ForEach-Object { Import-GeostatData -Example $_ } | Select-Object @{ n = 'A'; e = 'Co' }, @{ n = 'B'; e = 'Ni' }
$cases = [ordered] @{
    Gaussian  = @{
        Draw = { param([int] $Count, [int] $Seed) Get-NormalPair 0.7 $Count $Seed { $args[0] } }
        Test = @{ Reference = 'Gaussian'; Mean = 0; StandardDeviation = 1; Correlation = 0.7 }
    }
    Lognormal = @{
        Draw = { param([int] $Count, [int] $Seed) Get-NormalPair 0.5 $Count $Seed { [Math]::Exp(4 + 0.5 * $args[0]) } }
        Test = @{ Reference = 'Lognormal'; Mean = 4; StandardDeviation = 0.5; Correlation = 0.5; Minimum = 0; Maximum = 270 }
    }
    Jura      = @{
        Draw = { param([int] $Count, [int] $Seed) $jura | Get-Random -Count $Count -SetSeed $Seed }
        Test = @{ Sample = $jura }
    }
}

function Invoke-Trial([hashtable] $Case, [int] $Count, [int] $Seed) {
    $pairs = & $Case.Draw $Count $Seed
    $test = $Case.Test
    $fit = $pairs | New-CopulaFit A, B -Family Clayton, Gumbel, Frank -Criterion KFunction
    [pscustomobject] @{
        Fit         = $fit
        Archimedean = $fit | Compare-Copula @test
        Empirical   = $pairs | New-CopulaFit A, B -Family Empirical | Compare-Copula @test
    }
}

'Table 1: one draw of 100 pairs. Each family has its parameter, and its sum of squares on K.'
$(foreach ($name in $cases.Keys) {
    $trial = Invoke-Trial $cases[$name] 100 1
    $trial.Fit | Export-GeostatPlot -Kind KFunction -Path "$out/$name-k.svg"
    $trial.Archimedean, $trial.Empirical | Export-GeostatPlot -Path "$out/$name-errors.svg"
    $row = [ordered] @{ Case = $name }
    foreach ($candidate in $trial.Fit.Candidates | Sort-Object Family) { $row["$($candidate.Family)"] = '{0:F2} {1:F3}' -f $candidate.Parameter[0], $candidate.KSumOfSquares }
    [pscustomobject] ($row + [ordered] @{ Choice = $trial.Fit.Family; SSE = $trial.Archimedean.SumOfSquares; EmpiricalSSE = $trial.Empirical.SumOfSquares })
}) | Format-Table

"Sample size: the mean SSE of $Repeats draws, and how many of them the Archimedean copula wins."
$(foreach ($name in $cases.Keys) {
    foreach ($count in 10, 20, 50, 100) {
        $trials = foreach ($seed in 1..$Repeats) { Invoke-Trial $cases[$name] $count $seed }
        [pscustomobject] @{
            Case        = $name
            Pairs       = $count
            Archimedean = ($trials.Archimedean.SumOfSquares | Measure-Object -Average).Average
            Empirical   = ($trials.Empirical.SumOfSquares | Measure-Object -Average).Average
            Wins        = $trials.Where{ $_.Archimedean.SumOfSquares -lt $_.Empirical.SumOfSquares }.Count
        }
    }
}) | Format-Table
