BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    . "$PSScriptRoot/Solids.ps1"
    $lodes = Set-Box "$TestDrive/lodes.obj" ([ordered] @{ Main = 3, 4, 5, 43, 34, 25; Splay = 50, 0, 0, 60, 10, 10 })
    $ground = Set-Slope "$TestDrive/ground.csv" 10
}

Describe 'Import-Wireframe' {
    It 'gives a wireframe for each object, or the layers asked for as one' {
        $main, $splay = Import-Wireframe $lodes
        $main.Name, $main.TriangleCount, $main.IsClosed | Should -Be 'Main', 12, $true
        Assert-Near $main.Volume 24000 1e-6
        (Import-Wireframe $lodes -Layer spl*).ToJson() | Should -Be $splay.ToJson()
        Assert-Near (Import-Wireframe $lodes -Name Both).Volume 25000 1e-6
        { Import-Wireframe $lodes -Layer Footwall } | Should -Throw "*'Main'*" -ErrorId 'UnknownLayer,*'
    }

    It 'triangulates rows into a surface, which has no volume' {
        $surface = Import-Csv $ground | Import-Wireframe -Name Ground
        $surface.Name, $surface.TriangleCount, $surface.IsClosed | Should -Be 'Ground', 2, $false
        $surface.Volume | Should -BeNullOrEmpty
    }
}

Describe 'New-GridDefinition with wireframes' {
    It 'covers a solid from a size alone, with its volume, at an azimuth of <_>' -ForEach 0, 30 {
        Assert-Near (Get-Volume (New-GridDefinition -Size 7, 7, 3 -Inside $lodes -Azimuth $_)) 25000 25
    }

    It 'takes what is inside one solid, below the ground and outside another' {
        $main = Import-Wireframe $lodes -Layer Main
        $stope = Set-Box "$TestDrive/stope.obj" @{ Stope = 0, 0, 0, 13, 14, 8 }

        # The ground is 12.3 high at the middle of the lode, and the stope takes 10 x 10 x 3 of it.
        Assert-Near (Get-Volume (New-GridDefinition -Size 4 -Inside $main -Below $ground -Outside $stope)) (40 * 30 * 7.3 - 300) 8
    }

    It 'refuses a grid that the solid misses or the ground does not cover' {
        { New-GridDefinition 5, 5, 5 -Size 4 -Origin 5000, 0, 0 -Inside $lodes } | Should -Throw '*units*'
        { New-GridDefinition 20, 10, 4 -Size 10 -Below $ground } | Should -Throw '*ExtendSurface*'
        { New-GridDefinition -Size 4 -Inside $ground } | Should -Throw '*open*'
    }
}
