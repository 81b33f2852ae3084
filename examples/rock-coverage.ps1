# How often the 80% interval of the ore tonnes holds the truth, on synthetic deposits, with simulated and with fixed boundaries.
param([int] $First = 1, [int] $Count = 100, [int] $HolesAcross = 7, [string] $Folder = "$PSScriptRoot/../out/rock-coverage")

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$model = @{
    Data         = 'assay.csv'
    Drillholes   = @{ Collar = 'collar.csv'; Intervals = 'rock.csv'; Length = 4 }
    Property     = 'Cu'
    Topography   = 'ground.csv'
    BlockSize    = 20, 20, 8
    Grid         = @{ Count = 20, 20, 12; Size = 10, 10, 4 }
    DomainColumn = 'Rock'
    Cutoff       = 0.5
    Count        = 63
    BatchSize    = 63
}

$results = foreach ($seed in $First..($First + $Count - 1)) {
    $truth = & "$PSScriptRoot/New-SyntheticDeposit.ps1" -Folder $Folder -Seed $seed -HolesAcross $HolesAcross
    $ore = ($truth | Resize-BlockModel 2 | Get-GradeTonnage Cu -Cutoff 0.5).Tonnage
    $porphyry = ($truth | Get-GradeTonnage Porphyry -Cutoff 0.5).Tonnage
    foreach ($method in 'Simulated', 'Fixed') {
        $model + @{ DomainMethod = $method } | ConvertTo-Json | Set-Content "$Folder/model.json"
        $run = Invoke-ResourceModel "$Folder/model.json" -ErrorAction SilentlyContinue
        $above = $run.GradeTonnage[0]
        $rock = $run.RealizationPath | Import-BlockModel | Get-GradeTonnage P_Porphyry -Cutoff 0
        [pscustomobject]@{
            Method        = $method
            OreHeld       = $ore -ge $above.TonnageP10 -and $ore -le $above.TonnageP90
            PorphyryHeld  = $porphyry -ge $rock.MetalP10 -and $porphyry -le $rock.MetalP90
            OreError      = $above.Tonnage / $ore - 1
            PorphyryError = $rock.Metal / $porphyry - 1
            Passed        = $run.Passed
        }
    }
}

$results | Group-Object Method | ForEach-Object {
    [pscustomobject]@{
        Boundaries   = $_.Name
        Deposits     = $_.Count
        OreHeld      = @($_.Group | Where-Object OreHeld).Count
        PorphyryHeld = @($_.Group | Where-Object PorphyryHeld).Count
        OreBias      = '{0:P1}' -f ($_.Group | Measure-Object OreError -Average).Average
        PorphyryBias = '{0:P1}' -f ($_.Group | Measure-Object PorphyryError -Average).Average
        PassedChecks = @($_.Group | Where-Object Passed).Count
    }
} | Format-Table
