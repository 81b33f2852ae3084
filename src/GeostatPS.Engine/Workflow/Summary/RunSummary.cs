using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>The third stage of a run: all that is drawn from its realizations.</summary>
/// <param name="Blocks">Each block's statistics, domain and class.</param>
/// <param name="Resources">The whole model, for each property and cutoff.</param>
internal sealed record RunSummary(Deposit Deposit, RealizationPass Pass, BlockModel Blocks, Statement Statement, StoredResource[] Resources)
{
    /// <param name="folder">Where files may lie for a while.</param>
    public static RunSummary Make(Deposit deposit, SimulationRecipe[] recipes, StoredRealizations stored, string folder, RunContext context)
    {
        var scratch = Directory.CreateDirectory(Path.Combine(folder, "scratch"));
        var pass = RealizationPass.Make(deposit, recipes, stored, scratch.FullName, context);
        var blocks = BlockSummary.Make(deposit, pass, context);
        var statement = new Statement(deposit, pass, blocks, context);
        Disk.TryDelete(scratch.FullName);

        // The tonnes are those of Get-GradeTonnage, to the last digit, for every property.
        double metalFactor = deposit.UnitOf(0).MetalFactor;
        var first = pass.Table.Select(row => new StoredResource(row.Property, row.Cutoff, metalFactor, [.. row.Tonnages], [.. row.Metals]));
        var others =
            from property in Enumerable.Range(1, deposit.Property.Length - 1)
            from row in pass.Table
            select statement.Resource(property, row.Cutoff) with { Tonnages = [.. row.Tonnages] };
        return new(deposit, pass, blocks, statement, [.. first, .. others]);
    }
}
