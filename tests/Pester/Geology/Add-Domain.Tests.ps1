BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    . "$PSScriptRoot/Solids.ps1"
    $lodes = Set-Box "$TestDrive/lodes.obj" ([ordered] @{ Dyke = 0, 0, 0, 13, 10, 10; Lode = 5, 0, 0, 27, 10, 10 })
    $blocks = Invoke-SgSim Au -Grid (New-GridDefinition 4, 1, 1 -Size 10) -Variogram '1 Nug'
    $coded = $blocks | Add-Domain $lodes -Default Waste -Share -WarningAction Ignore
}

Describe 'Add-Domain' {
    It 'gives a row the first solid that holds it, and reports the overlap' {
        $rows = 'X,Y,Z', '2,5,5', '9,5,5', '20,5,5', '35,5,5' | ConvertFrom-Csv
        ($rows | Add-Domain $lodes -Default Waste -WarningAction Ignore).Domain | Should -Be 'Dyke', 'Dyke', 'Lode', 'Waste'
        $dyke, $lode = Import-Wireframe $lodes
        ($rows | Add-Domain $lode, $dyke -Name A, B -Column Zone -WarningAction Ignore).Zone | Should -Be 'B', 'A', 'A', $null
        Get-Warning { $rows | Add-Domain $lodes } | Should -BeLike "*'Dyke'*"
    }

    It 'gives a block the domain that has most of it, and every share' {
        ($coded | Expand-BlockModel).Domain | Should -Be 'Dyke', 'Lode', 'Lode', 'Waste'
        $coded.GetValues('P_Lode').ForEach{ [Math]::Round($_, 2) } | Should -Be 0, 0.7, 0.7, 0
        $coded.GetValues('Au') | Should -Be $blocks.Values
    }
}

Describe 'A variable of categories' {
    It 'keeps its names through <_>' -ForEach 'csv', 'parquet', 'gslib', 'omf' {
        $coded | Export-BlockModel "TestDrive:/coded.$_"
        (Import-BlockModel "TestDrive:/coded.$_" | Expand-BlockModel).Domain | Should -Be 'Dyke', 'Lode', 'Lode', 'Waste'
    }

    It 'is named in a map and a VTK file' {
        $coded | Export-GeostatPlot Domain -Path TestDrive:/coded.svg -Wireframe $lodes
        $coded | Export-BlockModel TestDrive:/coded.vtk
        'TestDrive:/coded.svg', 'TestDrive:/coded.vtk' | Should -FileContentMatch 'Waste'
    }

    It 'is resized into shares, and never averaged' {
        $whole = $blocks | Add-Domain $lodes -Default Waste -WarningAction Ignore | Resize-BlockModel 4, 1, 1 | Expand-BlockModel
        $whole.P_Dyke, $whole.P_Lode, $whole.P_Waste | Should -Be 0.25, 0.5, 0.25
    }

    It 'is refused by <_>' -ForEach 'Get-GradeTonnage', 'Measure-Realization', 'Get-Variogram', 'Get-Swath' {
        { $coded | & $_ -Property Domain } | Should -Throw -ErrorId 'NotNumbers,*'
    }
}

Describe 'ConvertTo-Composite with geology' {
    BeforeAll {
        Set-Content "$TestDrive/collar.csv" 'Hole,X,Y,Z,Azimuth,Dip', 'A,20,5,13,0,-90'
        Set-Content "$TestDrive/rock.csv" 'Hole,From,To,Rock', 'A,0,2.5,Cover', 'A,2.5,8,Skarn'
        $assays = 'Hole,From,To,Cu', 'A,0,2,1', 'A,2,4,3', 'A,4,8,5' | ConvertFrom-Csv
        $options = @{ Property = 'Cu'; Collar = "$TestDrive/collar.csv"; Length = 10; WarningAction = 'Ignore' }
    }

    It 'cuts an assay at the break of another table, and keeps its metal' {
        $cover, $skarn = $assays | ConvertTo-Composite @options -Interval "$TestDrive/rock.csv" -Domain Rock
        $cover.Rock, $cover.To, $skarn.Rock | Should -Be 'Cover', 2.5, 'Skarn'
        Assert-Near $cover.Cu (3.5 / 2.5) 1e-12
        Assert-Near $skarn.Cu (24.5 / 5.5) 1e-12
    }

    It 'cuts it where the hole enters a solid' {
        $above, $inside = $assays | ConvertTo-Composite @options -Domain (Import-Wireframe $lodes)
        $inside.Domain | Should -Be 'Lode'
        Assert-Near $inside.From 3 0.002
        Assert-Near ($above.Cu * $above.Cu_Length + $inside.Cu * $inside.Cu_Length) 28 1e-12
    }
}
