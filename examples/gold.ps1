# Models the gold deposit that pygslib publishes as dhole_data2 below its ground, from one model file.
# -Folder holds collar.csv, survey.csv, assay.csv and topo_from_collar.stl.
param([string] $Folder = "$PSScriptRoot/../../shared/data/gold", [int] $Count = 32)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/gold"
Copy-Item "$Folder/*" $out -Force

# Six holes have faults, and barren core was not assayed. The surface ends at the outer collars, short of the blocks around them.
Set-Content "$out/model.psd1" @"
@{
    Title         = 'Gold'
    Data          = 'assay.csv'
    Drillholes    = @{ Collar = 'collar.csv'; Survey = 'survey.csv'; Length = 3; Unsampled = 0; DipConvention = 'PositiveDown'; SkipInvalidHole = `$true }
    Property      = 'AU_AVG_GT'
    Unit          = 'g/t'
    Cap           = @{ AU_AVG_GT = 30 }
    Topography    = 'topo_from_collar.stl'
    ExtendSurface = `$true
    BlockSize     = 15, 15, 15
    Grid          = @{ MaxDistance = 25 }
    Density       = 2.7
    Cutoff        = 0.5, 0, 1
    Count         = $Count
}
"@

$run = Invoke-ResourceModel "$out/model.psd1"
$run.GradeTonnage | Format-Table
$run.ReportPath
