# Dot-source this at the top of a benchmark. Each figure is a ratio to a peer in the same run.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$Manifest = (Resolve-Path "$PSScriptRoot/../module/GeostatPS.psd1").Path
$Scratch = (New-Item -ItemType Directory -Force "$PSScriptRoot/../out/bench").FullName
Import-Module $Manifest

# The median time in seconds, after runs that are not timed.
function Measure-Seconds([scriptblock] $Script, [int] $Runs = 5, [int] $WarmUp = 1) {
    $times = foreach ($run in 1..($WarmUp + $Runs)) {
        [GC]::Collect()
        $seconds = (Measure-Command { $null = & $Script }).TotalSeconds
        if ($run -gt $WarmUp) { $seconds }
    }
    @($times | Sort-Object)[[Math]::Floor($Runs / 2)]
}

# The seconds that R takes for an expression, after a setup that is not timed; NaN where R or the package is absent.
function Measure-R([string] $Package, [string] $Setup, [string] $Expression) {
    $script = Join-Path $Scratch 'peer.R'
    Set-Content $script "suppressMessages(library($Package))`n$Setup`ncat('\n', system.time({ $Expression })[['elapsed']], '\n')"
    if (Get-Command Rscript -ErrorAction Ignore) {
        Push-Location $Scratch
        $output = Rscript $script
        Pop-Location
        if (-not $LASTEXITCODE) { return [double] @($output)[-1] }
    }
    Write-Warning "R with $Package did not run, so there is no peer to compare with."
    [double]::NaN
}

# The seconds and the peak working set in MB of a script, in a new PowerShell that has imported the module. The setup is not timed.
function Measure-Process([string] $Script, [string] $Setup = '') {
    $path = Join-Path $Scratch 'alone.ps1'
    $common = "$PSScriptRoot/Common.ps1" -replace "'", "''"
    Set-Content $path ". '$common'", $Setup, "(Measure-Command { $Script }).TotalSeconds", '(Get-Process -Id $PID).PeakWorkingSet64 / 1MB'
    $output = dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -NonInteractive -File $path
    if ($LASTEXITCODE) { throw "The measured script failed: $output" }
    [pscustomobject] @{ Seconds = [double] $output[-2]; Megabytes = [double] $output[-1] }
}

function Get-ScatteredPlace([int] $Count, [double] $Height) {
    $random = [Random]::new(1)
    foreach ($null in 1..$Count) {
        [pscustomobject] @{ X = 1000 * $random.NextDouble(); Y = 1000 * $random.NextDouble(); Z = $Height * $random.NextDouble(); V = 0.0 }
    }
}

# Holes that dip 60 degrees to the east through the whole height, with a sample for each metre of it.
function Get-DrilledPlace([int] $Count, [int] $Height) {
    $random = [Random]::new(1)
    $reach = $Height / [Math]::Sqrt(3)
    foreach ($null in 1..($Count / $Height)) {
        $x = (1000 - $reach) * $random.NextDouble()
        $y = 1000 * $random.NextDouble()
        foreach ($metre in 1..$Height) {
            $share = ($metre - 0.5) / $Height
            [pscustomobject] @{ X = $x + $share * $reach; Y = $y; Z = (1 - $share) * $Height; V = 0.0 }
        }
    }
}

# The benchmark case: normal scores in 100 x 100 x Layers cells, scattered evenly or along holes. The rows are also in case.csv, for R.
function Get-BenchmarkCase([int] $Layers = 10, [int] $SampleCount = 5000, [switch] $Drilled) {
    $variogram = New-VariogramModel '0.1 Nug + 0.9 Sph(300, 200, 40; 30)'
    $rows = $Drilled ? (Get-DrilledPlace $SampleCount (2 * $Layers)) : (Get-ScatteredPlace $SampleCount (2 * $Layers))
    $values = (Invoke-SgSim -Target $rows -Variogram $variogram).Values
    for ($i = 0; $i -lt $rows.Count; $i++) { $rows[$i].V = $values[$i] }
    Set-Content (Join-Path $Scratch 'case.csv') (@('x,y,z,v') + $rows.ForEach{ "$($_.X),$($_.Y),$($_.Z),$($_.V)" })
    [pscustomobject] @{
        Rows      = $rows
        Variogram = $variogram
        Grid      = New-GridDefinition -Count 100, 100, $Layers -Size 10, 10, 2 -Origin 5, 5, 1
        RSetup    = "library(sp); d <- read.csv('case.csv'); coordinates(d) <- ~x+y+z
            g <- expand.grid(x = seq(5, 995, 10), y = seq(5, 995, 10), z = seq(1, by = 2, length.out = $Layers)); gridded(g) <- ~x+y+z
            m <- vgm(.9, 'Sph', 300, .1, anis = c(30, 0, 0, 2/3, 40/300))"
    }
}

function Write-Figure([string] $Name, [double] $Value, [string] $Target, [string] $Detail = '') {
    '{0,-62} {1,9:N2}  {2,-22} {3}' -f $Name, $Value, $Target, $Detail
}
