BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-Csv "$Examples/jura.csv"
    $scores = $jura | Invoke-Msnt Co, Ni -TransformVariable fit
}

Describe 'Invoke-Msnt' {
    It 'adds standard scores to every row, in order, and reports the fit' {
        $scores.Xloc | Should -Be $jura.Xloc
        Assert-Near ($scores | Measure-Sample Ni_MSNT).Variance 1 0.02
        $fit.Distortion | Should -BeLessThan $fit.InitialDistortion
        $fit.Structure.Property | Should -Be 'Co', 'Ni'
        $fit.Structure.Kept | Should -BeGreaterThan 0.75
    }

    It 'applies a saved fit, matching its names in any order' {
        $fit | Export-GeostatModel -Path TestDrive:/msnt.json
        ($jura | Select-Object -First 5 | Invoke-Msnt ni, co -Transform TestDrive:/msnt.json).Co_MSNT | Should -Be $scores[0..4].Co_MSNT
    }

    It 'draws what a row lacks when the scores are correlated, and counts those rows' {
        $rows = Import-Csv "$Examples/walker.csv" | Invoke-Msnt V, U -WarningVariable said -WarningAction SilentlyContinue
        $rows.Where{ $null -ne $_.V_MSNT -and $null -ne $_.U_MSNT }.Count | Should -Be 470
        "$said" | Should -BeLike '*195 rows rest on one draw*'
    }

    It 'gives a row that lacks a property the scores of those that it has' {
        $rows = Import-Csv "$Examples/walker.csv" | Invoke-Msnt V, U -Primary V -Uncorrelated -WarningAction SilentlyContinue
        $rows.Where{ $null -eq $_.V_MSNT }.Count | Should -Be 0
        $rows.Where{ $null -eq $_.U_MSNT }.Count | Should -Be 195
    }

    It 'opens a smooth fit and a joint recipe of format version 2' {
        $saved = Import-GeostatModel "$Root/tests/Fixtures/models-v2/msnt-smooth.json"
        $back = $jura[0..29] | Invoke-Msnt -Transform $saved | Select-Object *_MSNT | ConvertFrom-Msnt -Transform $saved
        $back.Ni | Should -Be ([double[]] $jura[0..29].Ni)
        (Import-GeostatModel "$Root/tests/Fixtures/models-v2/recipe-joint.json").Property | Should -Be 'Co', 'Ni'
    }

    It 'works without coordinates, and then reports no structure' {
        $null = $jura | Select-Object Co, Ni | Invoke-Msnt Co, Ni -Method Transport -TransformVariable bare
        $bare.Count | Should -Be 259
        $bare.Structure | Should -BeNullOrEmpty
    }

    It 'names the columns when <Case>' -ForEach @(
        @{ Case = 'two are identical'; Rows = 259; Property = 'Co', 'Ni', 'Copy'; Id = 'DependentColumns'; Cause = "*'Co', 'Copy' are identical*" }
        @{ Case = 'one is constant'; Rows = 259; Property = 'Co', 'Flat'; Id = 'ConstantColumn'; Cause = "*'Flat' is constant*" }
        @{ Case = 'rows are fewer than properties'; Rows = 2; Property = 'Co', 'Ni', 'Zn'; Id = 'TooFewSamples'; Cause = "*2 rows*'Co', 'Ni', 'Zn'*" }
        @{ Case = 'no row has them all'; Rows = 5; Property = 'Co', 'Blank'; Id = 'NoSamples'; Cause = "*all of 'Co', 'Blank'*" }
        @{ Case = 'there is only one'; Rows = 5; Property = 'Co'; Id = 'InvalidArgument'; Cause = "*not only 'Co'*" }
    ) {
        $some = $jura[0..($Rows - 1)].ForEach{ @{ Co = $_.Co; Ni = $_.Ni; Zn = $_.Zn; Copy = $_.Co; Flat = 1; Blank = '' } }
        { $some | Invoke-Msnt $Property -WarningAction SilentlyContinue } | Should -Throw $Cause -ErrorId "$Id,*"
    }

    It 'refuses a parameter that would have no effect' {
        { $jura | Invoke-Msnt Co, Ni -Neighbor 5 } | Should -Throw '*-Neighbor*Smooth*'
        { $jura | Invoke-Msnt Co, Ni -Method Anneal -BlockSize 64 } | Should -Throw '*-BlockSize*Anneal*'
        { $jura | Invoke-Msnt -Transform $fit -Uncorrelated } | Should -Throw '*-Uncorrelated*-Transform*'
    }
}

Describe 'The plots of several properties' {
    It 'draws a fit as <Kind>' -ForEach @(
        @{ Kind = 'DimensionColor'; Text = '*coloured by the normal score of Ni*' }
        @{ Kind = 'Variogram'; Text = '*Normal scores*MSNT scores*' }
    ) {
        $fit | Export-GeostatPlot -Kind $Kind -Path "TestDrive:/$Kind.svg"
        ([xml] (Get-Content "TestDrive:/$Kind.svg" -Raw)).svg.InnerText | Should -BeLike $Text
    }

    It 'draws samples beside realizations as <Kind>' -ForEach @(
        @{ Kind = 'ScatterMatrix'; Text = '*correlation: samples 0.75; 2 realizations*' }
        @{ Kind = 'KernelDensity'; Text = '*% overlaps the samples*' }
    ) {
        $realizations = $jura | Invoke-SgSim Co, Ni -Grid (New-GridDefinition 10, 10 -Size 0.5) -Variogram '1 Sph(1)', '1 Sph(1)' -Count 2 -WarningAction SilentlyContinue
        $jura, $realizations | Export-GeostatPlot -Kind $Kind -Path "TestDrive:/$Kind.svg"
        ([xml] (Get-Content "TestDrive:/$Kind.svg" -Raw)).svg.InnerText | Should -BeLike $Text
    }

    It 'needs two properties for a pair' {
        { $jura | Export-GeostatPlot Co -Kind KernelDensity -Path TestDrive:/one.svg } | Should -Throw '*two or more properties*'
    }
}
