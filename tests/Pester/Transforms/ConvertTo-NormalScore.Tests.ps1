BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'ConvertTo-NormalScore and ConvertFrom-NormalScore' {
    BeforeAll { $walker = Import-Csv "$Examples/walker.csv" }

    It 'goes there and back in one pipeline, and keeps blanks blank' {
        $rows = $walker | ConvertTo-NormalScore V, U -TransformVariable fits | Select-Object V_NS, U_NS | ConvertFrom-NormalScore -TransformVariable fits
        $rows.V | Should -Be $walker.ForEach{ [double] $_.V }
        $rows[0].U | Should -BeNullOrEmpty
        $rows[-1].U | Should -Be ([double] $walker[-1].U)
    }

    It 'takes the original name for its scores' {
        ($walker | ConvertTo-NormalScore V -TransformVariable fit | ConvertFrom-NormalScore V -TransformVariable fit)[2].V | Should -Be 224.4
    }

    It 'applies a fit to new rows, and warns of values beyond it' {
        $null = 10, 20, 30 | ForEach-Object { @{ V = $_ } } | ConvertTo-NormalScore V -TransformVariable fit
        (@{ V = 20 } | ConvertTo-NormalScore V -Transform $fit).V_NS | Should -Be 0
        Get-Warning { @{ V = 99 } | ConvertTo-NormalScore V -Transform $fit } | Should -BeLike '*outside*'
    }

    It 'back-transforms realizations as the simulator does' {
        $common = @{ Grid = New-GridDefinition 9, 9; Variogram = '1 Sph(5)' }
        $null = $walker | ConvertTo-NormalScore V -TransformVariable fit
        $restored = Invoke-SgSim V @common | ConvertFrom-NormalScore V -Transform $fit
        $restored.Values | Should -Be (Invoke-SgSim @common -Transform $fit).Values
    }

    It 'refuses a limit inside the data' {
        { $walker | ConvertTo-NormalScore V -Maximum 1000 } | Should -Throw -ErrorId 'InvalidTail,*'
    }
}
