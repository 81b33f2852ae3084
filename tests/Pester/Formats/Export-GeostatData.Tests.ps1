BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Export-GeostatData' {
    It 'writes Import-Csv rows as .<_> that read back the same, under a German culture' -ForEach 'csv', 'tsv', 'dat', 'xlsx', 'parquet' {
        $path = "TestDrive:/walker.$_"
        Use-Culture de-DE { Import-Csv "$Examples/walker.csv" | Export-GeostatData $path }
        Import-GeostatData $path | ConvertTo-Json -Compress | Should -BeExactly (Import-GeostatData -Example Walker | ConvertTo-Json -Compress)
    }

    It 'writes the columns of every row, not only of the first' {
        @(1..300).ForEach{ [pscustomobject] @{ X = $_ } } + [pscustomobject] @{ X = 0; Late = 5 } | Export-GeostatData TestDrive:/late.csv
        (Get-Content TestDrive:/late.csv)[0, -1] | Should -Be 'X,Late', '0,5'
    }

    It 'gives a GSLIB file the code in -MissingValue' {
        [pscustomobject] @{ X = 1; V = $null } | Export-GeostatData TestDrive:/code.dat -MissingValue -9
        (Get-Content TestDrive:/code.dat)[-1] | Should -Be '1 -9'
    }

    It 'leaves the old file when no rows arrive, and with -WhatIf' {
        Set-Content TestDrive:/old.csv 'old'
        { @() | Export-GeostatData TestDrive:/old.csv } | Should -Throw -ErrorId 'NoSamples,*'
        @{ V = 1 } | Export-GeostatData TestDrive:/old.csv -WhatIf
        Get-Content TestDrive:/old.csv | Should -Be 'old'
    }
}
