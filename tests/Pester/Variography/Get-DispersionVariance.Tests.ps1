BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Get-DispersionVariance' {
    It 'adds up over nested supports, as Krige''s relation says' {
        $model = New-VariogramModel '0.2 Nug + 0.8 Exp(40, 15; 60)'
        $parts = ($model | Get-DispersionVariance -Block 0, 0 -Domain 10, 10).Variance + ($model | Get-DispersionVariance -Block 10, 10 -Domain 200, 100).Variance
        Assert-Near $parts ($model | Get-DispersionVariance -Block 0, 0 -Domain 200, 100).Variance 1e-12
    }

    It 'leaves a block of four cells a quarter of the nugget' {
        Assert-Near (Get-DispersionVariance '1 Nug' -Block 10, 10 -CellSize 5).Variance 0.25 1e-12
    }

    It 'refuses a block larger than its domain, and a boundless power model' {
        { Get-DispersionVariance '1 Sph(9)' -Block 20 -Domain 10 } | Should -Throw '*must fit*'
        { Get-DispersionVariance '1 Pow(1)' -Block 20 } | Should -Throw -ErrorId 'UnboundedVariogram,*'
    }
}
