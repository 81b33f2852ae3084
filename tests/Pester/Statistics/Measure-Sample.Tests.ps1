BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Measure-Sample' {
    It 'weights the moments, and counts blank cells as missing' {
        $rows = @{ V = '1'; W = 3 }, @{ V = ' 5 '; W = 1 }, @{ V = ''; W = 1 }, @{ V = 'NA'; W = 1 }
        $found = $rows | Measure-Sample ' v' -Weight W -WarningVariable warning -WarningAction SilentlyContinue
        $found.Count, $found.Missing, $found.Mean, $found.Variance | Should -Be 2, 2, 2, 3
        $warning | Should -HaveCount 1
    }

    It 'gives the published Walker Lake mean' {
        Assert-Near (Import-Csv "$Examples/walker.csv" | Measure-Sample V).Mean 435.30 0.005
    }

    It 'warns of an undeclared code, and skips a declared one' {
        $rows = 1, 2, -999 | ForEach-Object { @{ V = $_ } }
        Get-Warning { $rows | Measure-Sample V } | Should -BeLike '*-MissingValue -999*'
        ($rows | Measure-Sample V -MissingValue -999 -WarningAction SilentlyContinue).Mean | Should -Be 1.5
    }

    It 'lists the columns when a name is unknown' {
        { @{ Cu = 1 } | Measure-Sample Au } | Should -Throw "*'Au'*'Cu'*" -ErrorId 'UnknownColumn,*'
    }
}
