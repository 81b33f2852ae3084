BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'New-VariogramModel' {
    It 'gives its text back under a German culture' {
        $text = '0.1 Nug + 0.9 Sph(300.5, 200, 40; 30)'
        Use-Culture de-DE { (New-VariogramModel $text).ToString() } | Should -BeExactly $text
    }

    It 'evaluates the spherical formula along the major axis' {
        Assert-Near (New-VariogramModel '0.1 Nug + 0.9 Sph(100, 20; 90)').Evaluate(50, 0, 0) (0.1 + 0.9 * 0.6875) 1e-12
    }

    It 'names the cause in <Text>' -ForEach @(
        @{ Text = '1 Sph(-5)'; Cause = '*range*-5*' }
        @{ Text = '-1 Sph(5)'; Cause = '*sill*-1*' }
        @{ Text = '-0.1 Nug + 1 Sph(5)'; Cause = '*sill*-0.1*' }
        @{ Text = '1 Sbh(5)'; Cause = "*'Sbh' is not one of*" }
        @{ Text = '0,1 Nug'; Cause = '*decimal points*' }
    ) {
        { New-VariogramModel $Text } | Should -Throw $Cause -ErrorId 'InvalidVariogram,*'
    }

    It 'survives Export-Clixml' {
        New-VariogramModel '1 Exp(30)' | Export-Clixml TestDrive:/model.xml
        Assert-Near (Import-Clixml TestDrive:/model.xml).Evaluate(10, 0, 0) (1 - [Math]::Exp(-1)) 1e-12
    }
}
