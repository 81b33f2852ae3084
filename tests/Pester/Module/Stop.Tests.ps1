BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $shell = [powershell]::Create()
    $null = $shell.AddScript(@'
        Import-Module $args[0]
        $walker = Import-GeostatData -Example Walker | Add-DeclusterWeight V
        $jura = Import-GeostatData -Example Jura
        $many = Import-GeostatData -Example WalkerTruth
        $grid = New-GridDefinition 130, 150 -Size 2
        $scores = '0.1 Nug + 0.9 Sph(40)'
'@).AddArgument($Manifest).Invoke()
}

AfterAll { $shell.Dispose() }

Describe 'Long work' {
    # Each would run for minutes. The wait is a guard against a hang, and no measure of speed.
    It 'stops on request: <_>' -ForEach @(
        'Invoke-SgSim -Grid $grid -Variogram $scores -Count 1e7 | Out-Null'
        'Invoke-SgSim -Grid (New-GridDefinition 400, 400) -Variogram $scores -Neighbor 400'
        'Invoke-LuSim -Grid (New-GridDefinition 40, 40) -Variogram $scores -Count 1e7 | Out-Null'
        '$walker | Invoke-DsSim V -Weight Weight -Grid $grid -Count 1e7 | Out-Null'
        '$jura | Invoke-DsCosim Co, Ni -Grid (New-GridDefinition 50, 50 -Size 0.1) -Count 1e7 | Out-Null'
        '$many | Invoke-Kriging V -Variogram $scores -Grid (New-GridDefinition 1000, 1000 -Size 0.25) -Neighbor 300'
        '$many | Get-Variogram V, U -LagSize 2 -LagCount 200 -Azimuth (0..17).ForEach{ 10 * $_ }'
        '$many | Invoke-Msnt V, U -Method Anneal'
        '$walker | Get-BootstrapMeanUncertainty V -Variogram $scores -Count 5e7'
        '$walker | Get-FiniteDomainMeanUncertainty V -Grid $grid -Variogram $scores -Count 1e5'
        'New-Copula Clayton 2 | Get-CopulaSample -Count 2e7 | Out-Null'
    ) {
        $shell.Commands.Clear()
        $running = $shell.AddScript($_).BeginInvoke()
        $running.AsyncWaitHandle.WaitOne(500) | Should -BeFalse -Because "$($shell.Streams.Error.ReadAll())"
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
    }

    It 'stops when Select-Object has enough' {
        (Invoke-SgSim -Grid (New-GridDefinition 50, 50) -Variogram '1 Sph(9)' -Count 1e9 | Select-Object -First 2).Index | Should -Be 1, 2
    }
}
