BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    $PSDefaultParameterValues['Invoke-ResourceModel:WarningAction'] = 'SilentlyContinue'
}

AfterAll { $PSDefaultParameterValues.Remove('Invoke-ResourceModel:WarningAction') }

Describe 'Invoke-ResourceModel' {
    Context 'on Walker Lake' {
        BeforeAll {
            $change = @{ Variogram = $null; Cap = @{ V = 1100 }; BlockFactor = 2; Density = 2.7; Unit = '%'; BatchSize = 7; Classification = @{ Measured = 0.3; Indicated = 0.6 } }
            $run = Invoke-ResourceModel (Set-Model "$TestDrive/walker" $change)
            $grid = Import-Csv "$Examples/walker.csv" | New-GridDefinition -Size 15, 15
            $samples = Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V -Grid $grid | ForEach-Object { $_.V = [Math]::Min([double] $_.V, 1100.0); $_ }
            $blocks = $samples | Invoke-SgSim V -Weight Weight -Grid $grid -Count 20 | Resize-BlockModel -Factor 2
            $summary = Import-BlockModel $run.SummaryPath
        }

        It 'gives the very numbers of the cmdlets' {
            $expected = $blocks | Get-GradeTonnage -Cutoff 300, 500 -Density 2.7 -MetalFactor 0.01
            $run.GradeTonnage.Metals | Should -Be $expected.Metals
            (Import-GeostatData "$($run.Path)/grade-tonnage.csv").GradeP90 | Should -Be $expected.GradeP90
            $summary.GetValues('P10') | Should -Be ($blocks | Get-RealizationSummary).GetValues('P10')
        }

        It 'keeps realizations that Test-Realization judges as it does' {
            $checks = Import-BlockModel $run.RealizationPath | Test-Realization -Detailed
            $run.Checks.Observed | Should -Be $checks.Observed
            $run.Passed | Should -BeTrue
            ([xml] (Get-Content -Raw "$($run.Path)/checks.xml")).SelectNodes('//testcase').name | Should -Be $checks.Check
        }

        It 'classes the blocks as the cmdlet does, and splits the resource among the classes' {
            $expected = ($blocks | Get-ResourceClass -Measured 0.3 -Indicated 0.6).Values
            $summary.GetValues('Class') | Should -Be $expected
            $expected | Sort-Object -Unique | Should -Be 1, 2, 3
            $classes = Import-GeostatData "$($run.ResultPath)/classes.csv" | Where-Object Cutoff -EQ 500
            Assert-Near ($classes | Measure-Object Metal -Sum).Sum $run.GradeTonnage[1].Metal 1e-6
        }

        It 'records its inputs and what it chose' {
            $record = Get-Content -Raw "$($run.Path)/manifest.json" | ConvertFrom-Json
            $record.inputs[0].sha256 | Should -Be (Get-FileHash "$Examples/walker.csv").Hash
            $record.settings.Keep | Should -Be 10
            $record.resolved.Model.V.Variogram | Should -BeLike '*Nug*'
        }
    }

    It 'keeps each domain to its own cells and samples' {
        $model = Set-Model "$TestDrive/domains" @{
            Grid = @{ Count = 26, 30; Size = 10 }; Count = 4; DomainColumn = 'Rock'; DomainModel = 'rock.csv'; Tolerance = 1
            Domains = @{ West = @{ Code = 1; Cap = @{ V = 50 }; Variogram = '1 Sph(20)' }; East = @{ Code = 2 }; Air = @{ Code = 0; Skip = $true } }
        }
        Import-Csv "$Examples/walker.csv" | Select-Object X, Y, @{ n = 'V'; e = { 100 * ([int] $_.X -gt 100) + $_.V } }, @{ n = 'Rock'; e = { [int] $_.X -gt 100 ? 'East' : 'West' } } |
            Export-GeostatData "$TestDrive/domains/samples.csv"
        $(foreach ($y in 50, 150, 250) { foreach ($x in 50, 150, 250) { [pscustomobject] @{ X = $x; Y = $y; Rock = $y -gt 200 ? 0 : $x -gt 100 ? 2 : 1 } } }) |
            Export-GeostatData "$TestDrive/domains/rock.csv"
        $run = Invoke-ResourceModel $model
        $cells = Import-BlockModel $run.RealizationPath | Select-Object -Last 1 | Expand-BlockModel
        $cells.Count | Should -Be (26 * 20)
        ($cells.Where{ $_.X -lt 100 } | Measure-Object V -Maximum).Maximum | Should -Be 50
        ($cells.Where{ $_.X -gt 100 } | Measure-Object V -Minimum).Minimum | Should -BeGreaterOrEqual 100
        $run.Checks.Domain | Select-Object -Unique | Should -Be 'East', 'West'
    }

    It 'composites drillholes, and simulates them directly in the domain of the nearest composite' {
        $model = Set-Model "$TestDrive/holes" @{
            Data = 'assays.csv'; Drillholes = @{ Collar = 'collars.csv'; Length = 2 }; Method = 'Direct'; Variogram = '1 Sph(30, 30, 6)'; Tolerance = 1
            Grid = @{ Count = 4, 4, 10; Size = 10, 10, 2; Origin = 0, 0, 81 }; Count = 3; Cutoff = 0; DomainColumn = 'Zone'; Domains = @{ Cover = @{ Skip = $true } }
        }
        0..15 | ForEach-Object { [pscustomobject] @{ Hole = "H$_"; X = 10 * ($_ % 4); Y = 10 * ($_ -shr 2); Z = 100 } } | Export-GeostatData "$TestDrive/holes/collars.csv"
        $assays = foreach ($hole in 0..15) {
            0..19 | ForEach-Object { [pscustomobject] @{ Hole = "H$hole"; From = $_; To = $_ + 1; V = $_ -lt 4 ? $null : 2 + [Math]::Sin($hole + $_); Zone = $_ -lt 4 ? 'Cover' : 'Ore' } }
        }
        $assays | Export-GeostatData "$TestDrive/holes/assays.csv"

        # A composite lies on the centre of every ore cell, so the resource is known.
        $row = (Invoke-ResourceModel $model).GradeTonnage[0]
        $row.Tonnage | Should -Be (40 * 40 * 16)
        Assert-Near $row.Grade ($assays.Where{ $_.Zone -eq 'Ore' } | Measure-Object V -Average).Average 1e-9
    }

    It 'reports a second property in the blocks that pass the cutoff on the first, with Method <_>' -ForEach 'Msnt', 'Copula' {
        $change = @{ Data = "$Examples/jura.csv"; Property = 'Ni', 'Co'; Method = $_; Variogram = $null; Grid = @{ Size = 0.25; MaxDistance = 0.3 }; Cutoff = 20 }
        $run = Invoke-ResourceModel (Set-Model "$TestDrive/$_" $change)
        $ore = Import-BlockModel $run.RealizationPath -Index 3 | Expand-BlockModel | Where-Object Ni -GE 20
        Assert-Near $run.GradeTonnage[1].Metals[2] (($ore | Measure-Object Co -Sum).Sum * 0.0625) 1e-9
        $run.Checks.Where{ $_.Check -eq 'Rank correlation' }.Observed | Should -BeGreaterThan 0.55 -Because 'the samples have about 0.7'
    }

    It 'fails the back-transformed mean of an MSNT when its realizations are a tenth too rich' {
        $jura = Import-Csv "$Examples/jura.csv" | Add-DeclusterWeight Ni
        $grid = $jura | New-GridDefinition -Size 0.25 -MaxDistance 0.4
        $realizations = $jura | Invoke-SgSim Ni, Co -Msnt -Weight Weight -Grid $grid -Count 64
        $rich = foreach ($one in $realizations) {
            $columns = [double[][]] @($one.GetValues('Ni').ForEach{ 1.1 * $_ }, $one.GetValues('Co'))
            [GeostatPS.Engine.Data.BlockModel]::new($grid, $one.Property, $columns, $one.Index, $one.Recipe)
        }
        function Test-Mean($Models) { ($Models | Test-Realization Ni -Detailed -WarningAction Ignore).Where{ $_.Check -eq 'Mean bias' }.Passed }
        Test-Mean $realizations | Should -BeExactly $true
        Test-Mean $rich | Should -BeExactly $false
    }

    It 'widens the range with ParameterUncertainty' {
        $spreads = $false, $true | ForEach-Object {
            $row = (Invoke-ResourceModel (Set-Model "$TestDrive/uncertain" @{ ParameterUncertainty = $_; Count = 64; Cutoff = 0 })).GradeTonnage[0]
            $row.MetalP90 - $row.MetalP10
        }
        $spreads[1] | Should -BeGreaterThan $spreads[0]
    }

    It 'emits the run and an error when a check fails' {
        $run = Invoke-ResourceModel (Set-Model "$TestDrive/failing" @{ Decluster = $false }) -ErrorVariable failure -ErrorAction SilentlyContinue
        $run.Passed | Should -BeFalse
        $failure.FullyQualifiedErrorId | Should -BeLike 'ChecksFailed,*'
        ([xml] (Get-Content -Raw "$($run.Path)/checks.xml")).testsuites.failures | Should -Be $run.Checks.Where{ -not $_.Passed }.Count
    }

    It 'refuses <Text> before any work' -ForEach @(
        @{ Text = 'Cutof = 1'; Cause = "*'Cutof'*Did you mean 'Cutoff'?" }
        @{ Text = 'Slurm = @{ Partiton = 1 }'; Cause = "*'Slurm.Partiton'*Did you mean 'Partition'?" }
        @{ Text = "Method = 'Gausian'"; Cause = "*Did you mean 'Gaussian'?" }
        @{ Text = 'Count = 2.5'; Cause = '*Count must be a whole number*' }
        @{ Text = 'Version = 2; Novelty = 1'; Cause = '*Update GeostatPS*' }
        @{ Text = 'Cap = @{ W = 1 }'; Cause = "*Cap names 'W'*" }
        @{ Text = 'BlockFactor = 2, 2, 2'; Cause = '*BlockFactor has 3 values*' }
        @{ Text = "DomainColumn = 'T'; Domains = @{ 3 = @{ Skip = `$true } }"; Cause = "*Domains has '3'*" }
        @{ Text = 'Title = $(New-Item ran.txt)'; Cause = '*never run*' }
        @{ Text = 'Title = "$env:HOME"'; Cause = '*never run*' }
        @{ Text = 'Title = { 1 }'; Cause = '*never run*' }
        @{ Text = 'Count = '; Cause = '*line 1*' }
    ) {
        Set-Content "$TestDrive/bad.psd1" "@{ Data = '$Examples/walker.csv'; Property = 'V'; Grid = @{ Size = 10, 10 }; $Text }"
        { Invoke-ResourceModel "$TestDrive/bad.psd1" } | Should -Throw $Cause
        "$TestDrive/bad.run" | Should -Not -Exist
    }

    It 'refuses a folder that holds other files, and writes nothing with -WhatIf' {
        $model = Set-Model "$TestDrive/other"
        { Invoke-ResourceModel $model -OutputPath "$TestDrive/other" } | Should -Throw -ErrorId 'NotARunFolder,*'
        Invoke-ResourceModel $model -WhatIf
        (Get-ChildItem "$TestDrive/other").Count | Should -Be 2
    }

    It 'runs a version 1 model file into a version 1 run folder, under a German culture' {
        Copy-Item "$Root/tests/Fixtures/run-folder-v1" "$TestDrive/old" -Recurse
        $run = Use-Culture de-DE { Invoke-ResourceModel "$Root/tests/Fixtures/model-file-v1/model.psd1" -OutputPath "$TestDrive/old" }
        $changes = Compare-ResourceModel "$TestDrive/old/results/0001" $run
        $changes.Where{ $_.Kind -eq 'Input' } | Should -BeNullOrEmpty

        # Every cell is above the cutoff of 0: 16 cells of 2.5 x 2.5, at a density of 2.
        $tonnage = $changes.Where{ $_.Kind -eq 'Tonnage' }[0]
        $tonnage.Reference, $tonnage.Difference | Should -Be 200, 200
        $changes.Where{ $_.Kind -eq 'Setting' -and $_.Name -like 'Classification*' } | Should -BeNullOrEmpty
        (Import-BlockModel "$TestDrive/old/results/0001/summary.parquet").Property | Should -Contain 'P90'
        Get-Content -Raw $run.ReportPath | Should -BeLike '*blocks of 5 × 5*Against the run of*'
    }
}
