BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    function New-Block([double[]] $Values, [int] $Index = 0, $Grid = (New-GridDefinition $Values.Count)) {
        [GeostatPS.Engine.Data.BlockModel]::new($Grid, [string[]] 'V', [double[][]] @(, $Values), $Index, $null)
    }
}

Describe 'Get-ResourceClass' {
    It 'does not let one wild realization make a barren block Measured' {
        $models = 1..40 | ForEach-Object {
            $steady, $loose, $wild = (1 + 0.1 * ($_ % 2)), (1 + 0.5 * ($_ % 2)), ($_ -eq 1 ? 500 : 0.003)
            New-Block $steady, $steady, $loose, $loose, $wild, $wild $_
        }
        $classes = $models | Get-ResourceClass
        $classes.Values | Should -Be 1, 1, 2, 2, 3, 3
        Assert-Near $classes.GetValues('RelativeError')[2] 0.2 1e-12
    }

    It 'gives an isolated block the class around it' {
        (1..20 | ForEach-Object { New-Block 1, 1, (1 + 9 * ($_ % 2)), 1, 1 $_ } | Get-ResourceClass).Values | Should -Be 1, 1, 1, 1, 1
    }

    It 'measures the spacing to three holes, not to three samples' {
        $samples = foreach ($x in 10, 20, 60) { 0..4 | ForEach-Object { @{ Hole = "H$x"; X = $x; Y = 0; Z = $_ } } }
        $block = New-Block 1 -Grid (New-GridDefinition 1, 1, 1 -Origin 0, 0, 2)
        $classes = $block | Get-ResourceClass -Spacing 29, 31 -Sample $samples
        $classes.GetValues('Spacing')[0], $classes.Values[0] | Should -Be 30, 2
    }

    It 'refuses too few realizations' {
        { New-Block 1, 2 | Get-ResourceClass } | Should -Throw -ErrorId 'TooFewRealizations,*'
    }
}

Describe 'Get-GradeTonnage' {
    It 'splits by the codes of another block model' {
        $rows = (New-Block 1, 2, 3, 4 1), (New-Block 3, 0, 3, 6 2) | Get-GradeTonnage -Cutoff 2 -By (New-Block 7, 7, 5, 5) -Density 10
        $rows.Group | Should -Be 'V 5', 'V 7'
        $rows.Metal | Should -Be 80, 25
    }

    It 'takes growing steps through a skewed grade' {
        $cutoffs = (New-Block (1..500).ForEach{ [Math]::Pow(10, 4 * $_ / 500 - 3) } | Get-GradeTonnage -WarningAction Ignore).Cutoff
        $cutoffs | Should -Be 0, 0.2, 0.3, 0.5, 0.7, 1, 2, 3, 5, 7
    }
}

Describe 'Get-Swath' {
    It 'gives the means of the cells and of the weighted samples in each slice' {
        $samples = @{ X = 0.2; Y = 1; V = 1; W = 3 }, @{ X = 1.7; Y = 1; V = 5; W = 1 }
        $slices = New-Block (1..8) -Grid (New-GridDefinition 4, 2) | Get-Swath -Sample $samples -Weight W -Width 2 -Axis X
        $slices.ForEach{ "$($_.Position) $($_.Mean) $($_.SampleMean)" } | Should -Be '1 3.5 2', '3 5.5 '
    }
}

Describe 'ConvertTo-Composite' {
    BeforeAll {
        $collars = 'Hole,X,Y,Z,Depth', 'A,0,0,0,8', 'B,9,0,0,2' | ConvertFrom-Csv
        $assays = 'Hole,From,To,Au,Cu', 'A,1,2,4,1', 'A,2,3,,3', 'A,4,5,2,5' | ConvertFrom-Csv
    }

    It 'gives unassayed core a grade from the collar to the end, for the properties that are named' {
        $composites = $assays | ConvertTo-Composite Au, Cu -Collar $collars -Length 2 -Unsampled @{ Au = 0 } -WarningAction Ignore
        $composites.ForEach{ "$($_.Hole) $($_.From) $($_.Au) $($_.Cu)" } | Should -Be 'A 0 2 1', 'A 2 0 3', 'A 4 1 5', 'A 6 0 ', 'B 0 0 '
    }

    It 'says how much metal the short composites hold' {
        $composites = $assays | ConvertTo-Composite Cu -Collar $collars -Length 2 -MinimumLength 1.5 -WarningVariable said -WarningAction SilentlyContinue
        $composites.Cu | Should -Be 2
        "$said" | Should -BeLike '*Left out 1 composites*56% of the metal*'
    }
}

Describe 'Plots of samples' {
    It 'draws -Kind <Kind>' -ForEach @(
        @{ Kind = 'LogProbability'; More = @{}; Text = 'Log-probability of V' }
        @{ Kind = 'Capping'; More = @{}; Text = 'Coefficient of variation' }
        @{ Kind = 'Contact'; More = @{ Domain = 'T' }; Text = 'Contact of 1 and 2' }
        @{ Kind = 'VariogramMap'; More = @{}; Text = 'Separation, east' }
    ) {
        Import-Csv "$Examples/walker.csv" | Export-GeostatPlot V -Kind $Kind @More -Path TestDrive:/plot.svg
        Get-Content -Raw TestDrive:/plot.svg | Should -BeLike "*$Text*"
    }
}
