BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'New-GridDefinition' {
    It 'fits round cell edges around rows, and ignores elevation with two sizes' {
        $grid = @{ East = 12; North = 101; RL = 5 }, @{ East = 38; North = 119; RL = 9 } | New-GridDefinition -Size 10, 5
        $grid.Count | Should -Be 3, 4
        $grid.Origin | Should -Be 15, 102.5
    }

    It 'masks cells far from every row' {
        (@{ X = 0.5; Y = 0.5 } | New-GridDefinition -Count 5, 5 -MaxDistance 2).ActiveCount | Should -Be 6
        (@{ X = 0.5; Y = 0.5 } | New-GridDefinition -Count 5, 3 -MaxDistance 9, 0.5).ActiveCount | Should -Be 5
    }

    It 'names the cause: <Cause>' -ForEach @(
        @{ Arguments = @{ Count = 5, 5; Size = 1, -1 }; Cause = '*-Size*above zero*' }
        @{ Arguments = @{ Count = 5, 5; Origin = 1 }; Cause = '*-Origin has 1*' }
        @{ Arguments = @{ Count = 2; Mask = $true }; Cause = '*-Mask has 1*' }
        @{ Arguments = @{ Count = 1e5, 1e5, 1e3 }; Cause = '*GB of memory*' }
    ) {
        { New-GridDefinition @Arguments } | Should -Throw $Cause
    }
}
