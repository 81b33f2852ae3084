# Models the Babbitt copper-nickel deposit inside its solid, from one model file. Lengths are in feet.
# The data are from the Natural Resources Research Institute, University of Minnesota, and pygslib publishes them.
# -Folder holds babbitt_collar.csv, babbitt_survey.csv, babbitt_assay.csv and babbitt_domain.stl.
param([string] $Folder = "$PSScriptRoot/../../shared/data", [int] $Count = 32)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$out = New-Item -ItemType Directory -Force "$PSScriptRoot/../out/babbitt"
Copy-Item "$Folder/babbitt_*" $out -Force

# A cubic foot of rock of density 2.9 weighs 0.0821 tonnes.
Set-Content "$out/model.psd1" @"
@{
    Title       = 'Babbitt'
    Data        = 'babbitt_assay.csv'
    Drillholes  = @{ Collar = 'babbitt_collar.csv'; Survey = 'babbitt_survey.csv'; Length = 20; MinimumLength = 10 }
    Property    = 'CU'
    Unit        = '%'
    CapQuantile = 0.995
    BlockSize   = 200, 200, 40
    Domains     = @{ Mineralized = @{ Wireframe = 'babbitt_domain.stl' } }
    Density     = 0.0821
    Cutoff      = 0.2, 0, 0.4, 0.6
    Count       = $Count
}
"@

$run = Invoke-ResourceModel "$out/model.psd1"
$run.GradeTonnage | Format-Table
'The solid weighs {0:N0} t. The report is {1}' -f (0.0821 * (Import-Wireframe "$out/babbitt_domain.stl").Volume), $run.ReportPath
