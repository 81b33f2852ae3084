BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $walker = Import-Csv "$Examples/walker.csv"
    $file = "$TestDrive/plot.svg"
    function Get-Element([string] $Name) { ([xml] (Get-Content -Raw $file)).GetElementsByTagName($Name) }
}

Describe 'Export-GeostatPlot' {
    It 'maps every sample of each property' {
        $walker | Export-GeostatPlot V, U $file
        @(Get-Element circle).Count | Should -Be (470 + 275)
    }

    It 'weights a histogram, the same under a German culture' {
        $rows = @{ V = 1.5; W = 3 }, @{ V = 3.5; W = 1 }
        Use-Culture de-DE { $rows | Export-GeostatPlot V -Kind histogram -Weight W -Path $file }
        (Get-Element text).InnerText | Should -Contain '2 weighted samples: mean 2, standard deviation 0.866'
    }

    It 'keeps a hostile name as text in <_>' -ForEach 'svg', 'html' {
        $name = "</text><script>alert(1)</script>&_{x}`u{1}"
        1..5 | ForEach-Object { @{ X = $_; Y = $_; $name = $_ } } | Export-GeostatPlot $name "$TestDrive/name.$_" -Title $name
        $text = Get-Content -Raw "$TestDrive/name.$_"
        $text | Should -Not -Match '<script'
        $text | Should -Match '&lt;script&gt;alert'
    }

    It 'draws one sample, and a constant column, as <_>' -ForEach 'Map', 'Histogram', 'QQ' {
        @{ X = 5e5; Y = 7e6; V = 2 } | Export-GeostatPlot V $file -Kind $_
        Get-Content -Raw $file | Should -Not -MatchExactly 'NaN|Infinity'
    }

    It 'draws lags with their model, piped or as -Variogram' {
        $lags = $walker | Get-Variogram V -Azimuth 160, 70
        $model = New-VariogramModel '22000 Nug + 70000 Sph(50, 25; 160)'
        $lags, $model | Export-GeostatPlot "$TestDrive/piped.svg"
        $lags | Export-GeostatPlot $file -Variogram "$model"
        Get-Content -Raw $file | Should -BeExactly (Get-Content -Raw "$TestDrive/piped.svg")
        (Get-Element text).InnerText | Should -Contain "$model"
        @(Get-Element circle).Count | Should -Be ($lags.Count + 2) -Because 'the legend has one for each direction'
    }

    It 'draws the first six of a stream of realizations, and their grade-tonnage band' {
        $realizations = Invoke-SgSim -Grid (New-GridDefinition 10, 10) -Variogram '1 Sph(4)' -Count 8
        Get-Warning { $realizations | Export-GeostatPlot $file } | Should -BeLike '*first 6 of 8*'
        @(Get-Element image).Count | Should -Be 6
        $realizations | Get-GradeTonnage -Cutoff 0, 1, 99 | Export-GeostatPlot $file
        (Get-Element text).InnerText | Should -Contain 'Mean of 8 realizations'
        { $realizations | Export-GeostatPlot $file -Kind Variogram } | Should -Throw '*Use -Kind Map*' -ErrorId 'NoSuchPlot,*'
    }

    It 'draws a coregionalization on its direct and cross variograms' {
        Import-Csv "$Examples/jura.csv" | Get-Variogram Co, Ni | Export-GeostatPlot $file -Variogram 'Co: 1 Nug + 11 Sph(1.2); Ni: 10 Nug + 60 Sph(1.2); Co x Ni: 20 Sph(1.2)'
        (Get-Element title).InnerText -split '; ' | Sort-Object | Should -Be 'Co', 'Co x Ni', 'Ni'
        @(Get-Element polyline).Where{ ($_.points -split ' ').Count -gt 20 }.Count | Should -Be 6
    }

    It 'completes -Kind' {
        (TabExpansion2 'Export-GeostatPlot -Kind Hi' 27).CompletionMatches.CompletionText | Should -Contain 'Histogram'
    }

    It 'writes nothing with -WhatIf' {
        $walker | Export-GeostatPlot V "$TestDrive/whatif.svg" -WhatIf
        "$TestDrive/whatif.svg" | Should -Not -Exist
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'UnknownPlotKind'; Given = @{ Property = 'V'; Kind = 'Pie' } }
        @{ Id = 'NoProperty'; Given = @{} }
        @{ Id = 'UnknownColumn'; Given = @{ Property = 'W' } }
        @{ Id = 'ConflictingParameters'; Given = @{ Property = 'V'; Weight = 'T' } }
        @{ Id = 'InvalidArgument'; Given = @{ Property = 'V'; Section = 'XZ' } }
    ) {
        { $walker | Export-GeostatPlot -Path $file @Given } | Should -Throw -ErrorId "$Id,*"
    }

    It 'refuses an empty input, and a format that it cannot write' {
        { @() | Export-GeostatPlot $file } | Should -Throw -ErrorId 'NothingToPlot,*'
        { $walker | Export-GeostatPlot V "$TestDrive/plot.png" } | Should -Throw -ErrorId 'UnknownFormat,*'
    }
}
