BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Invoke-LuSim' {
    It 'honours a datum and stays within the histogram' {
        $values = (Import-Csv "$Examples/walker.csv" | Add-DeclusterWeight V |
                Invoke-LuSim V -Weight Weight -Grid (New-GridDefinition 5, 5 -Size 3 -Origin 9, 48) -Variogram '1 Gau(60)').Values
        $values[0] | Should -Be 224.4
        $values.Where{ -not ($_ -ge 0 -and $_ -le 1528.1) } | Should -BeNullOrEmpty
    }

    It 'refuses a large grid, and points to Invoke-SgSim' {
        { Invoke-LuSim -Grid (New-GridDefinition 200, 200) -Variogram '1 Sph(9)' } | Should -Throw '*12,000*Invoke-SgSim*' -ErrorId 'TooLarge,*'
    }
}
