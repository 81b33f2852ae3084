BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    $PSDefaultParameterValues['Invoke-ResourceModel:WarningAction'] = 'SilentlyContinue'

    # Sixteen holes of 20 m, of which the top 4 are cover and the bottom 8 were never assayed.
    function Set-HoleModel([string] $Folder, [hashtable] $Change) {
        $holes = @{ Data = 'assays.csv'; Variogram = '1 Sph(30, 30, 6)'; Tolerance = 1; Cutoff = 0; Grid = @{ Count = 4, 4, 10; Size = 10, 10, 2; Origin = 0, 0, 81 } }
        $Change.Keys.ForEach{ $holes[$_] = $Change[$_] }
        Set-Model $Folder $holes
        0..15 | ForEach-Object { [pscustomobject] @{ Hole = "H$_"; X = 10 * ($_ % 4); Y = 10 * ($_ -shr 2); Z = 100; Depth = 20 } } | Export-GeostatData "$Folder/collars.csv"
        $assays = foreach ($hole in 0..15) {
            0..5 | ForEach-Object { [pscustomobject] @{ Hole = "H$hole"; From = 2 * $_; To = 2 * $_ + 2; V = 2 + [Math]::Sin(7 * $hole + $_); SG = 2 + $hole / 10 + $_ / 100; Zone = $_ -lt 2 ? 'Cover' : 'Ore' } }
        }
        $assays | Export-GeostatData "$Folder/assays.csv"
    }
    function Get-Sum([scriptblock] $Of) { ($input | ForEach-Object $Of | Measure-Object -Sum).Sum }
}

AfterAll { $PSDefaultParameterValues.Remove('Invoke-ResourceModel:WarningAction') }

Describe 'A model with BlockSize' {
    BeforeAll {
        $model = Set-Model "$TestDrive/blocks" @{ BlockSize = 20, 20; Grid = @{ Count = 13, 15; Origin = 10, 10 }; Count = 32; BatchSize = 16 }
        $run = Invoke-ResourceModel $model
        $factor = (Get-Content -Raw "$($run.Path)/manifest.json" | ConvertFrom-Json).resolved.CellsPerBlock
    }

    It 'stores blocks, from cells that give their variance within 5%' {
        $stored = Import-BlockModel $run.RealizationPath[0] -Index 1
        $stored.Grid.Count, $stored.Grid.Origin | ForEach-Object { $_ } | Should -Be 13, 15, 10, 10
        $support = @{ Variogram = '0.15 Nug + 0.85 Sph(55, 26; 160)'; Block = 20, 20; Domain = 260, 300 }
        $excess = (Get-DispersionVariance @support -CellSize (20 / $factor[0]), (20 / $factor[1])).Variance / (Get-DispersionVariance @support).Variance
        Assert-Near $excess 1.025 0.025
        $run.Cautions -like '*BlockSize*' | Should -BeNullOrEmpty
    }

    It 'has the figures and the checks of a run that stores those cells' {
        $grid = @{ Count = (13 * $factor[0]), (15 * $factor[1]); Size = (20 / $factor[0]), (20 / $factor[1]) }
        $ofCells = Invoke-ResourceModel (Set-Model "$TestDrive/cells" @{ Grid = $grid; BlockFactor = $factor; Count = 32 })
        Assert-Near ($run.GradeTonnage[0].Metal / $ofCells.GradeTonnage[0].Metal) 1 1e-4
        $run.Checks.Check | Should -Be $ofCells.Checks.Check
        Assert-Near ($run.Checks | Get-Sum { $_.Observed }) ($ofCells.Checks | Get-Sum { $_.Observed }) 0.1
    }

    It 'sets kriged and nearest-sample models beside the simulation' {
        $means = Import-BlockModel $run.SummaryPath | Measure-Realization Mean, Kriged, Nearest
        $means.ForEach{ Assert-Near $_.Mean 278 20 }
    }

    It 'simulates a batch again whose checked cells are damaged' {
        $before = Get-Figures $run.ResultPath
        $cells = Get-ChildItem "$($run.Path)/realizations" -Recurse -Filter *.cells | Select-Object -First 1
        $bytes = [IO.File]::ReadAllBytes($cells)
        $bytes[-100] = $bytes[-100] -bxor 1
        [IO.File]::WriteAllBytes($cells, $bytes)
        $again = Invoke-ResourceModel $model
        $again.Simulated | Should -Be 16
        Get-Figures $again.ResultPath | Should -Be $before
    }
}

Describe 'Cautions' {
    It 'tell of points that pass for blocks, of unassayed core and of a cap, and fail nothing' {
        $run = Invoke-ResourceModel (Set-HoleModel "$TestDrive/cautious" @{ Drillholes = @{ Collar = 'collars.csv'; Length = 2 }; Cap = @{ V = 1.8 } })
        $run.Passed | Should -BeTrue
        "$($run.Cautions)" | Should -BeLike '*one simulated point*BlockSize*40% of the core*Unsampled*cap of 1.8*'
        Get-Content -Raw $run.ReportPath | Should -BeLike '*cautions</a>*40% of the core*<nav>*'
    }

    It 'tell of a spike, and of metal far from the holes' {
        $model = Set-Model "$TestDrive/spike" @{ Grid = @{ Count = 40, 20; Size = 15 }; Tolerance = 1; Count = 4 }
        Import-Csv "$Examples/walker.csv" | Select-Object X, Y, @{ n = 'V'; e = { [Math]::Max(150.0, $_.V) } } | Export-GeostatData "$TestDrive/spike/samples.csv"
        "$((Invoke-ResourceModel $model).Cautions)" | Should -BeLike '*are exactly 150*metal lies more than*MaxDistance*'
    }
}

Describe 'The statement' {
    It 'counts unassayed core at the grade that is given' {
        $run = Invoke-ResourceModel (Set-HoleModel "$TestDrive/barren" @{ Drillholes = @{ Collar = 'collars.csv'; Length = 2; Unsampled = @{ V = 0 } }; Count = 3 })

        # A composite lies on the centre of every cell of 200 cubic metres, so the resource is known.
        Assert-Near $run.GradeTonnage[0].Metal (200 * (Import-Csv "$TestDrive/barren/assays.csv" | Get-Sum { [double] $_.V })) 1e-6
        $run.Cautions -like '*Unsampled*' | Should -BeNullOrEmpty
    }

    It 'weighs each domain by its own density, in blocks that mix them' {
        $change = @{
            Drillholes = @{ Collar = 'collars.csv'; Length = 2 }; DomainColumn = 'Zone'; Domains = @{ Cover = @{ Density = 2 }; Ore = @{ Density = 3 } }
            BlockSize = 10, 10, 6; Grid = @{ Count = 4, 4, 2; Size = 10, 10, 2; Origin = 0, 0, 91 }; Count = 3; Classification = @{ Spacing = 7, 9 }
        }
        $run = Invoke-ResourceModel (Set-HoleModel "$TestDrive/dense" $change)
        $metal = 200 * (Import-Csv "$TestDrive/dense/assays.csv" | Get-Sum { ($_.Zone -eq 'Ore' ? 3 : 2) * $_.V })
        Assert-Near $run.GradeTonnage[0].Metal $metal 1e-6
        Assert-Near ($run.Statement | Get-Sum { $_.Metal }) $metal 1e-6

        # The upper bench is two parts cover and one part ore. Each block has a hole through it, and two more 10 away.
        $filled = $run.Statement.Where{ $_.Tonnage }
        $filled.ForEach{ "$($_.Domain) $($_.Class) $([Math]::Round($_.Tonnage))" } | Should -Be 'Cover Measured 12800', 'Ore Measured 38400'
        (Import-GeostatData $run.StatementPath).Metal | Should -Be $run.Statement.Metal

        $ore = Import-Csv "$TestDrive/dense/assays.csv" | Where-Object Zone -EQ Ore
        Assert-Near $filled[1].Metal (600 * ($ore | Get-Sum { $_.V })) 1e-6

        # By whole blocks, only the lower bench is ore.
        $summary = Import-BlockModel $run.SummaryPath
        $byDomain = Import-BlockModel $run.RealizationPath | Get-GradeTonnage -Cutoff 0 -By $summary, Domain -Density 3
        Assert-Near $byDomain.Where{ $_.Domain -eq 2 }[0].Metal (600 * ($ore.Where{ [int] $_.From -ge 6 } | Get-Sum { $_.V })) 1e-6
    }

    It 'weighs by a simulated density' {
        $change = @{
            Drillholes = @{ Collar = 'collars.csv'; Length = 2 }; Property = 'V', 'SG'; Density = 'SG'; Variogram = '1 Sph(30)', '1 Sph(30)'
            BlockSize = 20, 20, 6; Grid = @{ Count = 2, 2, 2; Size = 10, 10, 2; Origin = 5, 5, 91 }; Count = 3
        }
        $run = Invoke-ResourceModel (Set-HoleModel "$TestDrive/heavy" $change)
        $assays = Import-Csv "$TestDrive/heavy/assays.csv"
        Assert-Near $run.GradeTonnage[0].Tonnage (200 * ($assays | Get-Sum { [double] $_.SG })) 1e-6
        Assert-Near $run.Statement[0].Metal (200 * ($assays | Get-Sum { [double] $_.SG * $_.V })) 1e-6
    }

    It 'refuses a domain with too few samples before any work' {
        $model = Set-Model "$TestDrive/few" @{ DomainColumn = 'Rock'; Variogram = $null }
        Import-Csv "$Examples/walker.csv" | Select-Object X, Y, V, @{ n = 'Rock'; e = { [int] $_.X -lt 35 -and [int] $_.Y -lt 35 ? 'Dyke' : 'Host' } } |
            Export-GeostatData "$TestDrive/few/samples.csv"
        { Invoke-ResourceModel $model } | Should -Throw "*'Dyke'*Skip*"
        "$TestDrive/few/model.run" | Should -Not -Exist
    }
}
