BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"

    # The 11 points of Villalba and Deutsch, as Import-Csv would give them.
    $rows = 'East,Au 5,2.0 10,1.8 16,1.4 22,1.2 32,1.8 45,2.4 60,2.6 70,2.8 80,3.0 85,3.5 95,4.0' -split ' ' | ConvertFrom-Csv
    $grid = New-GridDefinition 100
}

Describe 'Get-TrendMeanUncertainty' {
    It 'emits one result for each grid, under a German culture' {
        $near, $far = Use-Culture de-DE { $rows | Get-TrendMeanUncertainty Au -Grid $grid, (New-GridDefinition 200) -WarningAction Ignore }
        Assert-Near $near.StandardDeviation 0.112399 1e-6
        Assert-Near $far.Mean 3.712777 1e-6
        $far.Means.Count | Should -Be 1000
    }

    It 'gets the quadratic from the terms <Term>' -ForEach @(
        @{ Term = { $x }, { $X * $x }; More = @{} }
        @{ Term = { param($y, $x) [Math]::Pow($x, 2) }; More = @{ Trend = 'Linear' } }
    ) {
        $own = $rows | Get-TrendMeanUncertainty Au -Grid $grid -Term $Term @More
        $quadratic = $rows | Get-TrendMeanUncertainty Au -Grid $grid -Trend Quadratic
        Assert-Near $own.StandardDeviation $quadratic.StandardDeviation 1e-12
        Assert-Near $own.Coefficients[0] $quadratic.Coefficients[0] 1e-12
    }

    It "lets a term read the caller's variables, and leaves the caller's x alone" {
        $fault, $x = 50, 'mine'
        $result = $rows | Get-TrendMeanUncertainty Au -Grid $grid -Term { $x -gt $fault }
        Assert-Near $result.Mean ((10.6 / 6 + 15.9 / 5) / 2) 1e-12
        $x | Should -Be 'mine'
    }

    It 'names the term <Term>' -ForEach @(
        @{ Term = { $z }; Id = 'InvalidTerm' }
        @{ Term = { 'high' }; Id = 'InvalidTerm' }
        @{ Term = { throw 'no' }; Id = 'InvalidTerm' }
        @{ Term = { $x, $x }; Id = 'InvalidTerm' }
        @{ Term = { 1 / ($x - 5) }; Id = 'InvalidTerm' }
        @{ Term = { 7 }; Id = 'CollinearTerms' }
    ) {
        { $rows | Get-TrendMeanUncertainty Au -Term $Term } | Should -Throw "*'$("$Term".Trim())'*" -ErrorId "$Id,*"
    }

    It 'names the terms when the samples are too few' {
        { $rows[0..2] | Get-TrendMeanUncertainty Au -Trend Quadratic } | Should -Throw "*'x^2'*at least 4*" -ErrorId 'TooFewSamples,*'
    }

    It 'is plotted as <Kind>' -ForEach @{ Kind = 'Trend'; Text = 'Trends of Au' }, @{ Kind = 'Coefficients'; Text = '-0.837' }, @{ Kind = 'MeanUncertainty'; Text = 'LinearTrend' } {
        $rows | Get-TrendMeanUncertainty Au -Count 20 | Export-GeostatPlot -Kind $Kind -Path TestDrive:/plot.svg
        Get-Content -Raw TestDrive:/plot.svg | Should -BeLike "*$Text*"
    }
}
