BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Add-DeclusterWeight' {
    BeforeAll { $walker = Import-Csv "$Examples/walker.csv" }

    It 'keeps every row, with weights of mean 1 where there is a value' {
        $rows = $walker | Add-DeclusterWeight U
        $rows.Id | Should -Be $walker.Id
        $rows[0].Weight | Should -BeNullOrEmpty
        Assert-Near ($rows.Where{ $_.U } | Measure-Object Weight -Average).Average 1 1e-12
    }

    It 'states the spacing that it chose' {
        "$(($walker | Add-DeclusterWeight V -Verbose 4>&1).Where{ $_ -is [Management.Automation.VerboseRecord] })" | Should -BeLike '*spacing of 20*chosen from the data*'
    }

    It 'does not lose a column that is already called Weight' {
        $row = [pscustomobject] @{ X = 1; V = 1; Weight = '2.5 kg' } | Add-DeclusterWeight V -WarningAction SilentlyContinue
        $row.Weight, $row.Weight_Previous | Should -Be 1, '2.5 kg'
    }

    It 'asks for -Coordinate when two columns could be X' {
        { @{ X = 1; East = 1; V = 1 } | Add-DeclusterWeight V } | Should -Throw '*-Coordinate*' -ErrorId 'AmbiguousCoordinate,*'
    }
}
