BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-Csv "$Examples/jura.csv"
    $fit = $jura | New-CopulaFit Co, Ni -Family Gaussian
}

Describe 'Compare-Copula' {
    It 'finds no error in the copula of the <Reference> reference itself' -ForEach @{ Reference = 'Gaussian' }, @{ Reference = 'Lognormal' } {
        $test = $fit | Compare-Copula -Reference $Reference -Mean 4 -StandardDeviation 0.5 -Correlation $fit.Parameter[0] -BinCount 10
        $test.Bins | Should -HaveCount 100
        $test.SumOfSquares | Should -BeLessThan 1e-20
    }

    It 'evaluates at the upper corners of the bins' {
        $test = $fit | Compare-Copula -Reference Gaussian -Mean 0 -StandardDeviation 1 -Correlation 0.5 -Minimum -3 -Maximum 3 -BinCount 2
        $test.Bins.X | Should -Be 0, 3, 0, 3
        Assert-Near $test.Bins[0].Reference (1 / 3) 1e-12
    }

    It 'estimates with JointCdf when the margins are the fitted ones' {
        $bin = ($fit | Compare-Copula -Sample (Import-Csv "$Examples/jura-validation.csv") -FittedMargin -BinCount 4).Bins[5]
        Assert-Near $bin.Estimate $fit.JointCdf($bin.X, $bin.Y) 1e-12
    }

    It 'maps the errors' {
        $fit | Compare-Copula -BinCount 20 | Export-GeostatPlot -Path TestDrive:/errors.svg
        'TestDrive:/errors.svg' | Should -FileContentMatch 'Estimate less reference'
    }

    It 'asks which two properties of three' {
        $three = $jura | New-CopulaFit Co, Cr, Ni -Family Frank
        { $three | Compare-Copula } | Should -Throw '*-Property*'
        ($three | Compare-Copula -Property ni, co -BinCount 5).Property | Should -Be Ni, Co
    }

    It 'refuses parameters of another reference' {
        { $fit | Compare-Copula -Correlation 0.5 } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }
}
