# Builds a small synthetic deposit, and models its rocks and two grades below its ground from one model file.
param([string] $Folder = "$PSScriptRoot/../out/rock-types")

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$truth = & "$PSScriptRoot/New-SyntheticDeposit.ps1" -Folder $Folder
Set-Content "$Folder/model.psd1" @'
@{
    Title        = 'A synthetic porphyry'
    Data         = 'assay.csv'
    Drillholes   = @{ Collar = 'collar.csv'; Intervals = 'rock.csv'; Length = 4 }
    Property     = 'Cu', 'Au'
    Unit         = '%', 'g/t'
    Method       = 'Msnt'
    Topography   = 'ground.csv'
    BlockSize    = 20, 20, 8
    Grid         = @{ Count = 20, 20, 12; Size = 10, 10, 4 }
    DomainColumn = 'Rock'
    DomainMethod = 'Simulated'
    Domains      = @{ Porphyry = @{ Density = 2.9 }; Host = @{ Density = 2.6 } }
    Cutoff       = 0.5, 0
}
'@

$run = Invoke-ResourceModel "$Folder/model.psd1"
$run.Statement | Where-Object { $_.Property -eq 'Cu' -and $_.Cutoff -eq 0 } | Format-Table Domain, Class, Tonnage, TonnageP10, TonnageP90, Grade
$volume = ($truth | Get-GradeTonnage Porphyry -Cutoff 0.5 -WarningAction Ignore).Tonnage
'The true porphyry weighs {0:N0} t. The report is {1}' -f (2.9 * $volume), $run.ReportPath
