BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    . "$PSScriptRoot/../Geology/Solids.ps1"

    # A lode of about 2% lies west of x = 43, in a halo of about 0.2%. Holes go down from z = 20.
    $folder = (New-Item -ItemType Directory "$TestDrive/pit").FullName
    $random = [Random]::new(1)
    $collars = 0..24 | ForEach-Object { [pscustomobject] @{ Hole = "H$_"; X = 10 + 20 * ($_ % 5); Y = 10 + 20 * [Math]::Floor($_ / 5); Z = 20; Azimuth = 0; Dip = -90 } }
    $collars | Export-Csv "$folder/collar.csv"
    $assays = foreach ($hole in $collars) {
        0..9 | ForEach-Object { [pscustomobject] @{ Hole = $hole.Hole; From = 2 * $_; To = 2 * $_ + 2; Cu = ($hole.X -lt 43 ? 2 : 0.2) * (0.9 + 0.2 * $random.NextDouble()) } }
    }
    $assays | Export-Csv "$folder/assay.csv"
    $logs = $collars | ForEach-Object { "$($_.Hole),0,20,$($_.X -lt 43 ? 'Lode' : 'Halo')" }
    Set-Content "$folder/rock.csv" (, 'Hole,From,To,Rock' + $logs)
    $null = Set-Slope "$folder/ground.csv" 20
    $null = Set-Box "$folder/stope.obj" @{ Stope = 0, 0, 0, 10, 10, 7 }

    $common = @{
        Data       = 'assay.csv'
        Drillholes = @{ Collar = 'collar.csv'; Length = 2 }
        Property   = 'Cu'
        Variogram  = '1 Nug'
        Topography = 'ground.csv'
        MinedOut   = 'stope.obj'
        BlockSize  = 20, 20, 8
        Grid       = @{ Count = 5, 5, 4; Size = 10, 10, 2; Origin = 10, 10, 4 }
        Cutoff     = 0, 1
    }

    function Get-Total($Run, [string] $Domain, [string] $Figure) {
        ($Run.Statement | Where-Object { $_.Domain -eq $Domain -and $_.Cutoff -eq 0 } | Measure-Object $Figure -Sum).Sum
    }
}

Describe 'A model with wireframes' {
    BeforeAll {
        $null = Set-Box "$folder/lode.obj" @{ Lode = 0, 0, 0, 43, 100, 32 }
        $model = Set-Model $folder ($common + @{ Domains = @{ Lode = @{ Wireframe = 'lode.obj'; Density = 3 }; Halo = @{ Density = 2 } } })
        $run = Invoke-ResourceModel $model -WarningAction Ignore
    }

    It 'counts each domain by its share of the blocks, below the ground and outside the stope' {
        $lode = 3 * (43 * 100 * 22.15 - 700)
        $halo = 2 * 57 * 100 * 27.15
        Assert-Near (Get-Total $run Lode Tonnage) $lode (0.001 * $lode)
        Assert-Near (Get-Total $run Halo Tonnage) $halo (0.001 * $halo)
        $run.Passed | Should -BeTrue
    }

    It 'gives each domain its own grade in the blocks that they share' {
        # 100 even samples within 10% of their mean give it to 0.6%.
        Assert-Near ((Get-Total $run Lode Metal) / (Get-Total $run Lode Tonnage)) 2 0.05
        Assert-Near ((Get-Total $run Halo Metal) / (Get-Total $run Halo Tonnage)) 0.2 0.005
    }

    It 'counts as unassayed only the core that is in its domains' {
        $assays | Where-Object { $_.Cu -gt 1 -or $_.From -eq 18 } | Export-Csv "$folder/selected.csv"
        $change = $common.Clone()
        $change.Data, $change.Domains = 'selected.csv', @{ Lode = @{ Wireframe = 'lode.obj' } }
        Copy-Item $folder "$TestDrive/selected" -Recurse -Exclude *.run
        "$((Invoke-ResourceModel (Set-Model "$TestDrive/selected" $change) -WarningAction Ignore).Cautions)" | Should -Not -BeLike '*no assay*'
    }

    It 'shows a changed wireframe, and its tonnes, in the comparison' {
        $null = Set-Box "$folder/lode.obj" @{ Lode = 0, 0, 0, 47, 100, 32 }
        $changes = Compare-ResourceModel $run.ResultPath (Invoke-ResourceModel $model -WarningAction Ignore).ResultPath
        $changes | Where-Object Kind -EQ Input | Out-String -Width 300 | Should -BeLike '*lode.obj*'
        $changes | Where-Object { $_.Kind -eq 'Tonnage' -and $_.Significant } | Should -Not -BeNullOrEmpty
    }
}

Describe 'A model with simulated domains' {
    BeforeAll {
        $simulated = $common + @{ DomainColumn = 'Rock'; DomainMethod = 'Simulated'; Count = 24; BatchSize = 8 }
        $simulated.Drillholes = @{ Collar = 'collar.csv'; Intervals = 'rock.csv'; Length = 2 }
        $simulated.Domains = @{ Lode = @{ Density = 3 }; Halo = @{ Density = 2 } }
        $model = Set-Model $folder $simulated
        $run = Invoke-ResourceModel $model -OutputPath "$folder/rocks.run" -WarningAction Ignore
    }

    It 'shares out all the rock, and gives each domain a range of tonnes' {
        Assert-Near ((Get-Total $run Lode Tonnage) / 3 + (Get-Total $run Halo Tonnage) / 2) 249300 250
        (Get-Total $run Lode TonnageP90) / (Get-Total $run Lode TonnageP10) | Should -BeGreaterThan 1.02
        $run.Checks.Check | Should -Contain 'Proportions'
    }

    It 'puts the grades of each rock where that realization has the rock' {
        $blocks = Import-BlockModel $run.RealizationPath[0] | Expand-BlockModel
        ($blocks | Where-Object P_Lode -GT 0.9999 | Measure-Object Cu -Minimum).Minimum | Should -BeGreaterThan 1.7
        ($blocks | Where-Object P_Lode -LT 0.0001 | Measure-Object Cu -Maximum).Maximum | Should -BeLessThan 0.23
    }

    It 'resumes to the same numbers' {
        $figures = Get-Figures $run.ResultPath
        Remove-Item $run.RealizationPath[1]
        $again = Invoke-ResourceModel $model -OutputPath $run.Path -WarningAction Ignore
        $again.Simulated | Should -Be 8
        Get-Figures $again.ResultPath | Should -Be $figures
    }

    It 'leaves out a skipped rock wherever it is simulated' {
        $simulated.Domains.Halo = @{ Skip = $true }
        $alone = Invoke-ResourceModel (Set-Model $folder $simulated) -OutputPath "$folder/lode.run" -WarningAction Ignore
        $tonnes = Get-Total $run Lode Tonnage
        Assert-Near $alone.GradeTonnage[0].Tonnage $tonnes (1e-6 * $tonnes)
    }
}
