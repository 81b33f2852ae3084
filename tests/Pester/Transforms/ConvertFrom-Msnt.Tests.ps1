BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-GeostatData -Example Jura
    $scores = $jura | Invoke-Msnt Co, Ni -Uncorrelated -TransformVariable fit -WarningAction SilentlyContinue
}

Describe 'ConvertFrom-Msnt' {
    It 'gives the samples back exactly by <_>' -ForEach 'Displacement', 'InverseDistance' {
        ($scores | Select-Object Co_MSNT, Ni_MSNT | ConvertFrom-Msnt -Transform $fit -Interpolation $_).Ni | Should -Be $jura.Ni
    }

    It 'restores the names in a realization, which honours the samples' {
        $model = $scores | Invoke-SgSim Co_MSNT, Ni_MSNT -NoTransform -Target $jura[0..9] -Variogram '1 Sph(1)', '1 Sph(1)' -FirstIndex 7 |
            ConvertFrom-Msnt -Transform $fit
        $model.Property | Should -Be 'Co', 'Ni'
        $model.Index | Should -Be 7
        $model.GetValues('Co') | Should -Be $jura[0..9].Co
    }

    It 'gives the nearest sample with one neighbour' {
        (@{ Co_MSNT = $scores[3].Co_MSNT + 0.001; Ni_MSNT = $scores[3].Ni_MSNT } | ConvertFrom-Msnt -Transform $fit -Interpolation InverseDistance -Neighbor 1).Ni |
            ForEach-Object { Assert-Near $_ $jura[3].Ni 1e-9 }
    }

    It 'keeps what an incomplete row had measured' {
        $walker = Import-GeostatData -Example Walker
        ($walker | Invoke-Msnt V, U -TransformVariable partial -WarningAction SilentlyContinue | ConvertFrom-Msnt -TransformVariable partial).V | Should -Be $walker.V
    }

    It 'takes a fit that went through Export-Clixml' {
        $fit | Export-Clixml TestDrive:/fit.xml
        ($scores[0] | Select-Object *_MSNT | ConvertFrom-Msnt -Transform (Import-Clixml TestDrive:/fit.xml)).Co | Should -Be $jura[0].Co
    }

    It 'warns of values that cannot be scores' {
        Get-Warning { @{ Co_MSNT = -999; Ni_MSNT = 0 }, @{ Co_MSNT = 25; Ni_MSNT = 0 } | ConvertFrom-Msnt -Transform $fit } | Should -BeLike "*2 values given for 'Co_MSNT'*"
    }

    It 'refuses no neighbours' {
        { $scores | ConvertFrom-Msnt -Transform $fit -Neighbor 0 } | Should -Throw '*-Neighbor must be at least 1*'
    }
}
