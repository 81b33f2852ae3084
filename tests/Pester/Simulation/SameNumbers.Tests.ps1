BeforeAll {
    . "$PSScriptRoot/../Workflow/ModelSetup.ps1"
    $walker = Import-GeostatData -Example Walker
    $common = @{ Grid = New-GridDefinition 26, 30 -Size 10; Variogram = '0.15 Nug + 0.85 Sph(55, 25; 160)'; Neighbor = 24; WarningAction = 'Ignore' }
}

Describe 'A given -Neighbor keeps the numbers of release 0.1.0' {
    It 'in <Command> <Options.Keys>' -ForEach @(
        @{ Command = 'Invoke-SgSim'; Options = @{ FirstIndex = 7 }; Mean = 316.180710887794 }
        @{ Command = 'Invoke-SgSim'; Options = @{ Kriging = 'Ordinary'; CorrectVariance = $true }; Mean = 285.513351300819 }
        @{ Command = 'Invoke-SgSim'; Options = @{ ParameterUncertainty = $true; FirstIndex = 5 }; Mean = 327.100064237974 }
        @{ Command = 'Invoke-SgSim'; Options = @{ IndependentPath = $true; AssignToNode = $true; SearchRadius = 70 }; Mean = 315.518356849252 }
        @{ Command = 'Invoke-DsSim'; Options = @{ FirstIndex = 7 }; Mean = 310.551112659161 }
    ) {
        Assert-Near ($walker | & $Command V @common @Options | Measure-Realization).Mean $Mean 1e-3
    }

    It 'in Invoke-DsCosim' {
        $options = @{
            Grid      = New-GridDefinition 12, 12 -Size 0.4
            Variogram = 'Co: 1.3 Nug + 11 Sph(1.2); Ni: 8 Nug + 60 Sph(1.2); Co x Ni: 1.5 Nug + 20 Sph(1.2)'
            Copula    = New-Copula Frank 6
        }
        $realization = Import-GeostatData -Example Jura | Invoke-DsCosim Co, Ni @options -Neighbor 24 -FirstIndex 7 -WarningAction Ignore
        Assert-Near ($realization | Measure-Realization)[0].Mean 10.1233753388127 1e-4
    }
}

Describe 'Every simulator' {
    It 'gives the same bits with vectors of <_> bits as with the widest' -ForEach 256, 128 {
        $script = {
            $WarningPreference = 'SilentlyContinue'
            $jura = Import-GeostatData -Example Jura
            $common = @{ Grid = New-GridDefinition 40, 40 -Size 0.12; FirstIndex = 12; Variogram = '0.1 Nug + 0.4 Exp(0.4) + 0.5 Sph(2, 1; 30)' }
            $realizations = @(
                'Invoke-SgSim', 'Invoke-TbSim', 'Invoke-DsSim' | ForEach-Object { $jura | & $_ Co @common }
                $jura | Invoke-SgSim Co @common -Neighbor 24
                $jura | Invoke-DsCosim Co, Ni @common -Copula (New-Copula Clayton 2)
            )
            $realizations | ForEach-Object { ($_.Values.ForEach{ $_.ToString('R', [cultureinfo]::InvariantCulture) }) -join ' ' }
        }
        $env:DOTNET_EnableAVX512, $env:DOTNET_MaxVectorTBitWidth = 0, $_
        try { $process = Start-Shell '' "$script" }
        finally { $env:DOTNET_EnableAVX512 = $env:DOTNET_MaxVectorTBitWidth = $null }
        $narrow = $process.StandardOutput.ReadToEnd().Trim() -split '\r?\n'
        $wide = & $script
        0..4 | Where-Object { $narrow[$_] -cne $wide[$_] } | Should -BeNullOrEmpty
    }
}
