<#
.SYNOPSIS
From assays to a resource statement by domain and class, on a synthetic copper deposit under an oxide cap.
#>
param([string] $Folder = "$PSScriptRoot/../out/drillhole-model")
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$null = New-Item -ItemType Directory -Force $Folder

$collars = 0..48 | ForEach-Object { [pscustomobject] @{ Hole = "DH$_"; X = 20 + 40 * ($_ % 7); Y = 20 + 40 * [Math]::Floor($_ / 7); Z = 100; Azimuth = 0; Dip = -90; Depth = 80 } }
$places = foreach ($collar in $collars) {
    foreach ($from in 0..39) { @{ Hole = $collar.Hole; X = $collar.X; Y = $collar.Y; Z = 99 - 2 * $from } }
}
$scores = (Invoke-TbSim -Target $places -Variogram '0.1 Nug + 0.9 Sph(120, 80, 25; 30)').Values
$assays = for ($i = 0; $i -lt $places.Count; $i++) {
    $from = 99 - $places[$i].Z
    $zone = $from -lt 20 ? 'Oxide' : 'Fresh'
    $grade = ($zone -eq 'Oxide' ? 0.2 : 0.4) * [Math]::Exp(0.8 * $scores[$i])

    # The poorest core was never sent to the laboratory.
    [pscustomobject] @{ Hole = $places[$i].Hole; From = $from; To = $from + 2; Zone = $zone; Cu = $scores[$i] -lt -1.4 ? $null : $grade }
}
$collars | Export-GeostatData "$Folder/collars.csv"
$assays | Export-GeostatData "$Folder/assays.csv"

Set-Content "$Folder/model.psd1" @'
@{
    Title          = 'Synthetic copper deposit'
    Data           = 'assays.csv'
    Drillholes     = @{ Collar = 'collars.csv'; Length = 2; Unsampled = 0.05 }
    Property       = 'Cu'
    Unit           = '%'
    BlockSize      = 20, 20, 10
    Grid           = @{ Count = 14, 14, 8; Origin = 10, 10, 25 }
    DomainColumn   = 'Zone'
    Domains        = @{ Oxide = @{ Density = 2.3 }; Fresh = @{ Density = 2.8 } }
    Cutoff         = 0.3, 0.5
    Classification = @{ Measured = 0.3; Indicated = 0.5; Spacing = 28, 45 }
    Count          = 48
}
'@
$run = Invoke-ResourceModel "$Folder/model.psd1"
$run.Statement | Where-Object Cutoff -EQ 0.3 | Format-Table
"The report is $($run.ReportPath)"
