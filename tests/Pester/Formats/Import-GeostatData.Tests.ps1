BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Import-GeostatData' {
    It 'reads the <Name> example' -ForEach @(
        @{ Name = 'Walker'; Rows = 470 }
        @{ Name = 'Jura'; Rows = 259 }
        @{ Name = 'JuraValidation'; Rows = 100 }
    ) {
        (Import-GeostatData -Example $Name).Count | Should -Be $Rows
    }

    It 'gives doubles, nulls and hole names as text, under a French culture' {
        Set-Content -LiteralPath 'TestDrive:/a [1].csv' -Value 'Hole;Au', '007;1,25', '008;<0,01', '009;-9'
        $rows = Use-Culture fr-FR { Import-GeostatData -LiteralPath 'TestDrive:/a [1].csv' -BelowDetection Half -MissingValue -9 }
        $rows.Hole | Should -BeExactly '007', '008', '009'
        $rows[0].Au | Should -BeOfType double
        $rows[0].Au, $rows[1].Au, $rows[2].Au | Should -Be 1.25, 0.005, $null
    }

    It 'names the line and the parameter that settles an ambiguous number' {
        Set-Content TestDrive:/b.csv 'X;Au', '1;1,234'
        { Import-GeostatData TestDrive:/b.csv } | Should -Throw '*b.csv*Line 2*-DecimalSeparator*' -ErrorId 'AmbiguousNumber,*'
        (Import-GeostatData TestDrive:/b.csv -DecimalSeparator Comma).Au | Should -Be 1.234
        (Import-GeostatData TestDrive:/b.csv -TextColumn au).Au | Should -BeExactly '1,234'
    }

    It 'refuses a parameter that the file has no use for' {
        { Import-GeostatData -Example Jura -Worksheet Data } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }

    It 'makes a column that a script has already asked other rows for' {
        $read = { param($row) $row.NeverSeenBefore }
        Set-StrictMode -Off
        & $read ([pscustomobject] @{ X = 1 }) | Should -BeNullOrEmpty
        Set-Content TestDrive:/c.csv 'NeverSeenBefore', '1', '2'
        & $read (Import-GeostatData TestDrive:/c.csv)[1] | Should -Be 2
    }
}

Describe 'Rows from Import-Csv' {
    It 'get a hint when a semicolon file arrived as one column' {
        { 'X;V', '1;2' | ConvertFrom-Csv | Measure-Sample V } | Should -Throw '*one column*-Delimiter*'
    }

    It 'need a treatment for values below detection' {
        $rows = 'V', '1', '<0.5' | ConvertFrom-Csv
        { $rows | Measure-Sample V } | Should -Throw '*Row 2*-BelowDetection*'
        ($rows | Measure-Sample V -BelowDetection Half).Mean | Should -Be 0.625
    }

    It 'are copied in order, and the originals stay as they were' {
        $rows = @('V') + (1..9000) | ConvertFrom-Csv
        $copies = $rows | Limit-Grade V -Maximum 1e6
        $copies.V_Capped -join ' ' | Should -BeExactly (1..9000 -join ' ')
        $rows[-1].psobject.Properties.Name | Should -Be 'V'
    }

    It 'keep their type names and script members' {
        $row = [pscustomobject] @{ PSTypeName = 'Assay'; V = 2 } | Add-Member ScriptProperty Twice { 2 * $this.V } -PassThru
        $copies = $row, @{ V = 3 } | Limit-Grade V -Maximum 9
        $copies[0].pstypenames[0], $copies[0].Twice, $copies[1].V_Capped | Should -Be 'Assay', 4, 3
    }
}
