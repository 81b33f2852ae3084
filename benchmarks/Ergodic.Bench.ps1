# The exact fluctuations of a million cells, beside one Fourier transform of a million values in Math.NET and in R.
. "$PSScriptRoot/Common.ps1"

Add-Type -Path (Join-Path (Split-Path $Manifest) 'bin/MathNet.Numerics.dll')
$values = [Numerics.Complex[]]::new(1 -shl 20)
$values[1] = 1
$mathNet = Measure-Seconds { [MathNet.Numerics.IntegralTransforms.Fourier]::Forward($values) } -Runs 3
$r = Measure-R stats 'x <- matrix(rnorm(1e6), 1000)' 'for (i in 1:3) fft(x)' | ForEach-Object { $_ / 3 }

$holes = foreach ($i in 1..40) { [pscustomobject] @{ X = 25 * $i; Y = 500 + 400 * [Math]::Sin($i / 4) } }
$cases = [ordered] @{
    '1000 x 1000, range 100'           = (New-GridDefinition 1000, 1000), '0.1 Nug + 0.9 Sph(100)'
    '1000 x 1000, masked, range 100'   = ($holes | New-GridDefinition 1000, 1000 -MaxDistance 150), '0.1 Nug + 0.9 Sph(100)'
    '100 x 100 x 100, benchmark case'  = (New-GridDefinition 100, 100, 100 -Size 10, 10, 2), '0.1 Nug + 0.9 Sph(300, 200, 40; 30)'
    '100 x 100 x 100, range beyond it' = (New-GridDefinition 100, 100, 100), '0.1 Nug + 0.9 Exp(150)'
}
foreach ($case in $cases.GetEnumerator()) {
    $seconds = Measure-Seconds { Get-ErgodicFluctuation -Grid $case.Value[0] -Variogram $case.Value[1] } -Runs 3
    Write-Figure "Fluctuations / one FFT: $($case.Key)" ($seconds / $mathNet) 'a few' ('{0:N2} s; Math.NET {1:N3} s, R {2:N3} s' -f $seconds, $mathNet, $r)
}
