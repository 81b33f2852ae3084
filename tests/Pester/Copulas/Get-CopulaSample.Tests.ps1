BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-Csv "$Examples/jura.csv"
    $fit = $jura | New-CopulaFit Co, Ni -Family Clayton
}

Describe 'Get-CopulaSample' {
    It 'gives a fit in original units' {
        $data = $jura | Measure-Sample Ni
        Assert-Near ($fit | Get-CopulaSample -Count 2000 | Measure-Sample Ni).Mean $data.Mean (4 * $data.StandardDeviation / [Math]::Sqrt(2000))
    }

    It 'starts with the same rows whatever the count, and with others for another seed' {
        $copula = New-Copula Gumbel 2
        $first = ($copula | Get-CopulaSample -Count 3).U2
        ($copula | Get-CopulaSample -Count 2000 -ThrottleLimit 1)[0..2].U2 | Should -Be $first
        ($copula | Get-CopulaSample -Seed 1).U2 | Should -Not -Be $first[0]
    }

    It 'conditions on the second variable of a rotated copula' {
        # Given V = v, Clayton's median of U is ((2^(a/(1+a)) - 1) / v^a + 1)^(-1/a); at 270 degrees V is reversed.
        $median = [Math]::Pow(([Math]::Pow(2, 2 / 3) - 1) / 0.01 + 1, -0.5)
        $rows = New-Copula Clayton 2 -Rotation 270 | Get-CopulaSample -Count 2000 -Given @{ U2 = 0.9 }
        Assert-Near ($rows.U1 -lt $median).Count 1000 (2 * [Math]::Sqrt(2000))
        $rows.U2 | Select-Object -Unique | Should -Be 0.9
    }

    It 'gives an empirical copula a spread of values near the given one' {
        $nickel = $jura | New-CopulaFit Co, Ni -Family Empirical | Get-CopulaSample -Count 200 -Given @{ co = '3.5' } | Measure-Sample Ni
        $nickel.P50 | Should -BeLessThan ($jura | Measure-Sample Ni).P25
        $nickel.StandardDeviation | Should -BeGreaterThan 1
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'OutsideMargin'; Given = @{ Co = 500 } }
        @{ Id = 'UnknownColumn'; Given = @{ Cu = 5 } }
        @{ Id = 'InvalidArgument'; Given = @{ Co = 5; Ni = 10 } }
        @{ Id = 'InvalidArgument'; Given = @{ Co = $null } }
    ) {
        { $fit | Get-CopulaSample -Given $Given } | Should -Throw -ErrorId "$Id,*"
    }
}
