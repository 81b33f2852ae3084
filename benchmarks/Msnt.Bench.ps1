# The MSNT beside the dense solver and the paper's annealing, its growth with the samples, and its back-transform beside a simulation.
param([ValidateSet('All', 'Solvers', 'Size', 'Back', 'None')] [string] $Part = 'All')
. "$PSScriptRoot/Common.ps1"

# Skewed variables that bend around one shared factor. They are made in C#, as a script would take longer than the MSNT.
Add-Type @'
using System;
using System.Management.Automation;
public static class CurvedRows
{
    public static PSObject[] Make(int count, int variables)
    {
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        var rows = new PSObject[count];
        for (int i = 0; i < count; i++)
        {
            double shared = Normal();
            rows[i] = new PSObject();
            for (int v = 0; v < variables; v++) rows[i].Properties.Add(new PSNoteProperty($"V{v + 1}", Math.Exp(0.5 * shared + 0.25 * (v % 3 - 1) * shared * shared + 0.3 * Normal())));
        }

        return rows;
    }
}
'@

function Measure-Msnt([object[]] $Rows, [hashtable] $Options = @{}, [int] $Runs = 1) {
    $names = $Rows[0].PSObject.Properties.Name
    $kept = @{}
    $seconds = Measure-Seconds { $Rows | Invoke-Msnt $names @Options -TransformVariable fit; $kept.Fit = $fit } -Runs $Runs -WarmUp 0
    [pscustomobject] @{ Seconds = $seconds; Distortion = $kept.Fit.Distortion; Fit = $kept.Fit }
}

function Compare-Solver([string] $Name, [int] $Count, [hashtable] $Options, [string] $SpeedTarget, [string] $DistortionTarget = 'at most 1.03') {
    $rows = [CurvedRows]::Make($Count, 3)
    $ours, $peer = (Measure-Msnt $rows @{ Method = 'Assignment' } -Runs 3), (Measure-Msnt $rows $Options)
    Write-Figure "Assignment, $Count x 3: times as fast as $Name" ($peer.Seconds / $ours.Seconds) $SpeedTarget ('{0:F2} s against {1:F2} s' -f $ours.Seconds, $peer.Seconds)
    Write-Figure '  its distortion over theirs' ($ours.Distortion / $peer.Distortion) $DistortionTarget ('{0:F4} against {1:F4}' -f $ours.Distortion, $peer.Distortion)
}

$warm = Measure-Msnt ([CurvedRows]::Make(2000, 3))
if ($Part -in 'All', 'Solvers') {
    Compare-Solver 'the dense solver' 5000 @{ Method = 'Assignment'; BlockSize = 0 } 'at least 5'
    Compare-Solver 'annealing' 5000 @{ Method = 'Anneal' } 'at least 1'
    Compare-Solver 'annealing' 933 @{ Method = 'Anneal' } 'at least 1'
    # With every other sample as a neighbour, annealing adds up the pairs one by one, as the paper does.
    Compare-Solver 'pairwise annealing' 400 @{ Method = 'Anneal'; Neighbor = 399 } 'at least 1' 'none: few samples'
}

if ($Part -in 'All', 'Size') {
    $small, $large = (Measure-Msnt ([CurvedRows]::Make(10000, 3)) -Runs 3), (Measure-Msnt ([CurvedRows]::Make(100000, 3)))
    Write-Figure 'MSNT, time of 100,000 x 3 over that of 10,000 x 3' ($large.Seconds / $small.Seconds) 'at most 20' ('{0:F1} s against {1:F2} s' -f $large.Seconds, $small.Seconds)
    $assigned = Measure-Msnt ([CurvedRows]::Make(100000, 3)) @{ Method = 'Assignment' }
    Write-Figure 'MSNT, 100,000 x 3: time over that of Assignment' ($large.Seconds / $assigned.Seconds) 'at most 2' ('{0:F1} s' -f $assigned.Seconds)
    $alone = Measure-Process ". '$($PSCommandPath -replace "'", "''")' -Part None; [CurvedRows]::Make(100000, 3) | Invoke-Msnt V1, V2, V3"
    Write-Figure 'MSNT, 100,000 x 3: peak MB, the rows included' $alone.Megabytes 'under 1,024'
    $wide = Measure-Msnt ([CurvedRows]::Make(5000, 100))
    Write-Figure 'MSNT, 5,000 x 100: seconds' $wide.Seconds 'completes; aim 60' ('distortion {0:F0}, from {1:F0}' -f $wide.Distortion, $wide.Fit.InitialDistortion)
}

if ($Part -in 'All', 'Back') {
    $case = Get-BenchmarkCase -Layers 100
    $fit = (Measure-Msnt ([CurvedRows]::Make(5000, 3)) @{ Uncorrelated = $true }).Fit
    $simulate = { Invoke-SgSim $fit.Output -Grid $case.Grid -Variogram (@($case.Variogram) * 3) }
    $model = & $simulate
    $back, $simulation = (Measure-Seconds { $model | ConvertFrom-Msnt -Transform $fit } -Runs 3), (Measure-Seconds $simulate -Runs 3 -WarmUp 0)
    Write-Figure 'MSNT back, 1,000,000 cells: time over simulating them' ($back / $simulation) 'at most 1' ('{0:F2} s against {1:F2} s' -f $back, $simulation)
}
