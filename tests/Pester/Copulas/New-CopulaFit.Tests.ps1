BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $jura = Import-Csv "$Examples/jura.csv"
    $fit = $jura | New-CopulaFit Co, Ni
}

Describe 'New-CopulaFit' {
    It 'selects Clayton for Jura, with the likelihood that statsmodels gives, and keeps every candidate' {
        $fit.Family | Should -Be Clayton
        Assert-Near $fit.LogLikelihood 103.953 1e-3
        $fit.Candidates.Family | Should -HaveCount 5
    }

    It 'tries the rotations that it is given' {
        ($jura | New-CopulaFit Co, Ni -Family Gumbel -Rotation 0, 180).Candidates.Rotation | Should -Be 180, 0
        Assert-Near ($jura | New-CopulaFit Co, Ni -Family Frank -Rotation 0).Parameter[0] 6.2324 1e-4
    }

    It 'rotates for bitumen against fines' -Skip:(-not (Test-Path "$PSScriptRoot/../../../../shared/data")) {
        $sands = Import-GeostatData "$Shared/data/oilsands.dat" -MissingValue -9 | New-CopulaFit Bitumen, Fines -Family Clayton, Gumbel -WarningAction Ignore
        $sands.Rotation | Should -BeIn 90, 270
        $sands.KendallTau | Should -BeLessThan -0.5
    }

    It 'says when the fit ends on a bound' {
        Get-Warning { $jura | New-CopulaFit Co, Ni -Family Clayton -Rotation 90 } | Should -BeLike '*ends on a bound*'
    }

    It 'is the same fit after it is saved' {
        $fit | Export-GeostatModel -Path TestDrive:/fit.json
        $saved = Import-GeostatModel TestDrive:/fit.json
        $saved.JointCdf(5, 10) | Should -Be $fit.JointCdf(5, 10)
        $saved.Candidates.Aic | Should -Be $fit.Candidates.Aic
    }

    It 'draws <Kind>' -ForEach @{ Kind = 'Copula'; Text = 'Normal score of Ni' }, @{ Kind = 'KFunction'; Text = 'K function of Co and Ni' } {
        $fit | Export-GeostatPlot -Kind $Kind -Path "TestDrive:/$Kind.svg"
        "TestDrive:/$Kind.svg" | Should -FileContentMatch $Text
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'InvalidArgument'; Run = { $jura | New-CopulaFit Co } }
        @{ Id = 'TooFewSamples'; Run = { $jura[0] | New-CopulaFit Co, Ni } }
        @{ Id = 'ConstantColumn'; Run = { $jura | Select-Object Co, @{ n = 'K'; e = { 1 } } | New-CopulaFit Co, K } }
        @{ Id = 'ConflictingParameters'; Run = { $jura | New-CopulaFit Co, Ni -Margin Gamma } }
        @{ Id = 'ConflictingParameters'; Run = { $jura | New-CopulaFit Co, Ni -Family Frank -Rotation 90 } }
        @{ Id = 'InvalidMargin'; Run = { Import-Csv "$Examples/walker.csv" | New-CopulaFit V, X -Method Mle -Margin Lognormal } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
