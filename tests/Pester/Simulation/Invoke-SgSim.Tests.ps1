BeforeDiscovery { . "$PSScriptRoot/../Setup.ps1" }
BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $plain = Import-Csv "$Examples/walker.csv"
    $walker = $plain | Add-DeclusterWeight V
    $grid = New-GridDefinition -Count 26, 30 -Size 10
    $sound = @{ Weight = 'Weight'; Variogram = '0.15 Nug + 0.85 Sph(55, 25; 160)' }
}

Describe 'Invoke-SgSim' {
    It 'gives a sound answer from a CSV alone, and warns of the clustering' {
        $mean = $plain | Invoke-SgSim V -Grid $grid -Count 50 -WarningVariable warning -WarningAction SilentlyContinue |
            Measure-Realization | Measure-Object Mean -Average
        Assert-Near $mean.Average 277.98 28
        "$warning" | Should -BeLike '*clustered*Add-DeclusterWeight*'
    }

    It 'does not warn of the evenly spaced first campaign, or with weights' {
        Get-Warning { $plain[0..194] | Invoke-SgSim V -Grid $grid } | Should -BeNullOrEmpty
        Get-Warning { $walker | Invoke-SgSim V -Grid $grid @sound } | Should -BeNullOrEmpty
    }

    It 'returns every datum on a node exactly, at UTM coordinates too' {
        $moved = $walker.ForEach{ @{ East = 650000.1 + $_.X; North = 7400000.3 + $_.Y; V = $_.V; Weight = $_.Weight } }
        $cells = New-GridDefinition -Count 260, 300 -Size 1 -Origin 650001.1, 7400001.3
        $values = ($moved | Invoke-SgSim V -Grid $cells @sound).Values
        $walker.ForEach{ $values[[int] $_.X - 1 + 260 * ([int] $_.Y - 1)] } | Should -Be $walker.ForEach{ [double] $_.V }
    }

    It 'puts samples on nodes with -AssignToNode' {
        $values = ($walker | Invoke-SgSim V -Grid $grid @sound -AssignToNode -WarningVariable warning -WarningAction SilentlyContinue).Values
        $values[1] | Should -Be 0
        "$warning" | Should -BeLike '*one sample a cell*'
    }

    It 'leaves masked cells of a turned grid empty' {
        $masked = New-GridDefinition -Count 2, 2 -Size 30 -Origin 100, 100 -Azimuth 30 -Mask $true, $false, $true, $true
        ($walker | Invoke-SgSim V -Grid $masked @sound).Values.ForEach{ [double]::IsNaN($_) } | Should -Be $false, $true, $false, $false
    }

    It 'simulates scattered targets in their order, and gives repeated ones one value' {
        $targets = @{ X = 50.5; Y = 60.5 }, @{ X = 9; Y = 48 }, @{ X = 50.5; Y = 60.5 }
        $values = ($walker | Invoke-SgSim V -Target $targets @sound).Values
        $values[1] | Should -Be 224.4
        $values[2] | Should -Be $values[0]
    }

    It 'has nothing to draw when every target is a sample' {
        $realizations = $walker | Invoke-SgSim V -Target $walker[2, 0] @sound -Count 12
        $realizations[11].Values | Should -Be 224.4, 0
        ($realizations | Test-Realization -Detailed)[0].Observed | Should -Be 2
    }

    It 'gives a property the same values alone as beside another' {
        $both = $walker | Invoke-SgSim U, V -Weight Weight -Grid $grid -Variogram '1 Exp(30)', $sound.Variogram
        $both.Property | Should -Be 'U', 'V'
        $both.GetValues('v') | Should -Be ($walker | Invoke-SgSim V -Grid $grid @sound).Values
    }

    It 'is unconditional in one dimension with no rows' {
        $line = Invoke-SgSim -Grid (New-GridDefinition 40) -Variogram '1 Exp(10)' -Count 2 -FirstIndex 5
        $line.Index | Should -Be 5, 6
        $line[0].Property | Should -Be 'Value'
    }

    It 'merges duplicate locations, with a warning' {
        $rows = @{ X = 0.5; V = 1 }, @{ X = 0.5; V = 3 }, @{ X = 4; V = 7 }
        ($rows | Invoke-SgSim V -Grid (New-GridDefinition 5) -Variogram '1 Sph(3)' -WarningVariable warning -WarningAction SilentlyContinue).Values[0] | Should -Be 2
        "$warning" | Should -BeLike '*duplicate*'
    }

    It 'gives the same numbers under <_>' -ForEach 'de-DE', 'fr-FR' {
        $expected = ($walker | Invoke-SgSim V -Grid $grid @sound).Values
        Use-Culture $_ { ($walker | Invoke-SgSim V -Grid $grid @sound).Values } | Should -Be $expected
    }

    It 'warns of <Choice.Keys>' -ForEach @(
        @{ Choice = @{ Kriging = 'Ordinary' }; Text = '*inflates*' }
        @{ Choice = @{ Neighbor = 4 }; Text = '*4 neighbours*' }
        @{ Choice = @{ SearchRadius = 20 }; Text = '*less than the range*' }
    ) {
        Get-Warning { $walker | Invoke-SgSim V -Grid $grid @sound @Choice } | Should -BeLike $Text
    }

    It 'names the cause: <Id>' -ForEach @(
        @{ Id = 'ConstantColumn'; Script = { 1..9 | ForEach-Object { @{ X = $_; Y = 1; V = 2 } } | Invoke-SgSim V -Grid $grid } }
        @{ Id = 'TooFewSamples'; Script = { $walker[0] | Invoke-SgSim V -Grid $grid @sound } }
        @{ Id = 'NoSampleNearGrid'; Script = { $walker | Invoke-SgSim V -Grid (New-GridDefinition 9, 9 -Origin 5e5, 7e6) @sound } }
        @{ Id = 'SillFarFromOne'; Script = { $walker | Invoke-SgSim V -Grid $grid -Variogram '22000 Nug + 70000 Sph(50)' } }
        @{ Id = 'UnboundedVariogram'; Script = { Invoke-SgSim -Grid $grid -Variogram '1 Pow(1)' } }
        @{ Id = 'TooLarge'; Script = { Invoke-SgSim -Grid (New-GridDefinition 2000, 2000, 500) -Variogram '1 Sph(9)' -Neighbor 500 } }
        @{ Id = 'NoSamples'; Script = { @() | Invoke-SgSim V -Grid $grid -Variogram '1 Sph(9)' } }
        @{ Id = 'UnknownColumn'; Script = { $walker | Invoke-SgSim Gold -Grid $grid } }
        @{ Id = 'DimensionMismatch'; Script = { $walker | Invoke-SgSim V -Grid (New-GridDefinition 3, 3, 3) @sound } }
        @{ Id = 'NoTargets'; Script = { $walker | Invoke-SgSim V @sound } }
        @{ Id = 'GridMismatch'; Script = { $walker | Invoke-SgSim V -Grid $grid @sound -Secondary (Invoke-SgSim -Grid (New-GridDefinition 3, 3) -Variogram '1 Nug') } }
    ) {
        $Script | Should -Throw -ErrorId "$Id,*"
    }

    It 'runs on the oil sands in 3-D (needs ../shared)' -Skip:$NoShared {
        $samples = Import-GeostatData "$Shared/data/oilsands.dat" -MissingValue -9 | Add-DeclusterWeight Bitumen
        $cells = $samples | New-GridDefinition -Size 200, 200, 6 -MaxDistance 400, 400, 3
        $statistics = $samples | Invoke-SgSim Bitumen -Weight Weight -Grid $cells -Count 16 | Measure-Realization
        $declustered = $samples | Measure-Sample Bitumen -Weight Weight
        Assert-Near ($statistics | Measure-Object Mean -Average).Average $declustered.Mean (0.1 * $declustered.Mean)
        ($statistics | Measure-Object Minimum -Minimum).Minimum | Should -Be 0
    }
}
