using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>What the realizations showed of simulated domains.</summary>
/// <param name="Means">For each block, the mean of each domain's share, and last of its density.</param>
/// <param name="Shares">Of the cells, for each rock type.</param>
/// <param name="FromRocks">For each cutoff, the share of the first metal's variance that the rocks cause; NaN where it has none.</param>
internal sealed record RockSummary(RunCheck[] Checks, string[] Untested, double[][] Means, double[] Shares, double[] FromRocks);

/// <summary>Watches the rocks of the realizations as they pass.</summary>
internal sealed class RockWatch(Deposit deposit)
{
    private readonly RockAudit audit = new(deposit.Rocks!.Model.Recipe, deposit.Grid);
    private readonly string[] averaged = [.. deposit.Domains.Select(domain => Categories.ShareName(domain.Name!)), DomainBlocks.Density];
    private double[][]? means;
    private GradeTonnageCounter? swapped;

    /// <param name="table">It has had this realization, and so knows its cutoffs.</param>
    public void Add(BlockModel cells, BlockModel blocks, GradeTonnageCounter table, RunContext context)
    {
        audit.Add(cells.Column(SimulatedRocks.Own));
        means ??= Array.ConvertAll(averaged, _ => new double[blocks.Grid.CellCount]);
        foreach (var (mean, values) in means.Zip(averaged.Select(blocks.GetValues)))
        {
            for (int block = 0; block < mean.Length; block++) mean[block] += values[block] / deposit.Settings.Count;
        }

        swapped ??= new([.. table.Finish().Select(row => row.Cutoff)], 1, deposit.UnitOf(0).MetalFactor, DomainBlocks.SwappedGrade);
        swapped.Add(blocks, blocks.GetValues(DomainBlocks.SwappedDensity), context.Quiet);
    }

    public RockSummary Finish(IReadOnlyList<GradeTonnage> table, RunContext context)
    {
        var all = audit.Judge(deposit.Settings.Tolerance ?? 0.05, context).ToLookup(check => check.IsUntested);
        return new(
            [.. all[false].Select(check =>
                new RunCheck(null, check.Property, check.Check, check.Passed, check.Expected, check.Observed, check.Allowed, check.Advice))],
            [.. all[true].Select(check => $"{check.Check} of '{check.Property}' was not tested. {check.Advice}")],
            means!, audit.Shares, [.. table.Zip(swapped!.Finish(), (own, other) => FromRocks([.. own.Metals], [.. other.Metals]))]);
    }

    /// <summary>
    /// Swapped realization n has the grades of n and the rocks of n + 1. So it differs from n by the rocks alone, and from n + 1 by
    /// the grades alone; the mean squares of those differences are as the two total effects (Jansen, 1999).
    /// </summary>
    private static double FromRocks(double[] metals, double[] swapped)
    {
        double rocks = metals.Zip(swapped, (own, other) => Math.Pow(own - other, 2)).Average();
        double grades = metals.Skip(1).Zip(swapped, (next, other) => Math.Pow(next - other, 2)).Average();
        return rocks / (rocks + grades);
    }
}
