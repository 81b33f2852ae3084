BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'ConvertTo-LogRatio and ConvertFrom-LogRatio' {
    It 'goes to <_> ratios and back in one pipeline, under a German culture' -ForEach 'Additive', 'Isometric' {
        $back = Use-Culture de-DE {
            @{ Ni = '1.5'; Fe = '40.25' } | ConvertTo-LogRatio Ni, Fe -Method $_ -TransformVariable fit | Select-Object *_LR | ConvertFrom-LogRatio -TransformVariable fit
        }
        Assert-Near $back.Fe 40.25 1e-12
    }

    It 'states how it treats zeros, and gives them back' {
        $rows = @{ Ni = 0; Fe = 40 }, @{ Ni = 0.2; Fe = 30 } | ConvertTo-LogRatio Ni, Fe -ZeroValue 0.01 -TransformVariable fit -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike "1 zeros in 'Ni' count as 0.01*"
        Assert-Near $rows[0].Ni_LR ([Math]::Log(0.01 / 60)) 1e-12
        ($rows | Select-Object *_LR | ConvertFrom-LogRatio -Transform $fit)[0].Ni | Should -Be 0
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'parts above the total'; Ni = 70; More = @{}; Cause = "Row 2 has 'Ni', 'Fe' adding up to 110*-Total*" }
        @{ Case = 'a negative part'; Ni = -1; More = @{}; Cause = "Row 2 has -1 of 'Ni'*-MissingValue*" }
        @{ Case = 'a zero value above a measured one'; Ni = 0; More = @{ ZeroValue = 5 }; Cause = "Zeros in 'Ni'*smaller -ZeroValue*" }
        @{ Case = 'a total of zero'; Ni = 1; More = @{ Total = 0 }; Cause = '-Total must be*' }
    ) {
        { @{ Ni = 1; Fe = 10 }, @{ Ni = $Ni; Fe = 40 } | ConvertTo-LogRatio Ni, Fe @More } | Should -Throw $Cause
    }
}

Describe 'The whole multivariate workflow' {
    It 'reproduces the synthetic laterite, and never exceeds 100%' {
        $checks = & "$Root/examples/nickel-laterite.ps1" -OutputPath $TestDrive -Count 8
        $checks.Property | Should -Be 'Ni', 'Fe', 'SiO2'
        foreach ($check in $checks) {
            Assert-Near $check.Mean 1 0.03
            Assert-Near $check.StdDev 1 0.05
            Assert-Near $check.Variogram 1 0.15
            $check.CdfGap, $check.CorrelationGap | Should -BeLessThan 0.05
            $check.GreatestSum | Should -BeLessOrEqual 100
        }
    }
}
