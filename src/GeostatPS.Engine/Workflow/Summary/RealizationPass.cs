using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>What one reading of the realizations, one by one, gives.</summary>
/// <param name="Table">The first property at the cutoffs that are reported, and <paramref name="Curve"/> through its whole range.</param>
/// <param name="Swaths">For each property.</param>
/// <param name="Example">The blocks of the first realization.</param>
/// <param name="BlockFiles">The blocks of all the realizations, to be read crosswise.</param>
internal sealed record RealizationPass(
    PartSummary[] Parts, IReadOnlyList<GradeTonnage> Table, IReadOnlyList<GradeTonnage> Curve, SwathSlice[][] Swaths,
    BlockModel Example, string[] BlockFiles, (string File, Grid Grid)? Panels, RockSummary? Rocks)
{
    /// <summary>The plotted curve has many cutoffs, so on a large grid it takes only the first realizations, and says how many.</summary>
    private const int LeastInCurve = 20, MostInCurve = 100_000_000;

    /// <param name="scratch">A folder for files that are needed only until the blocks are summarised.</param>
    public static RealizationPass Make(Deposit deposit, SimulationRecipe[] recipes, StoredRealizations stored, string scratch, RunContext context)
    {
        var settings = deposit.Settings;
        var layout = deposit.Blocks;
        PartAudit[] audits = [.. deposit.Parts.Zip(recipes, (part, recipe) => new PartAudit(part, recipe, settings))];
        Swaths[] swaths = Array.ConvertAll(deposit.Property, name => new Swaths(name, layout.Grid, deposit.Pooled(name)));
        GradeTonnageCounter Counter(double[]? cutoffs) => new(cutoffs, layout.Density, deposit.UnitOf(0).MetalFactor, deposit.Property[0]);
        var curve = Counter(null);
        var table = settings.Cutoff is null ? curve : Counter(settings.Cutoff);

        string blockFile = Path.Combine(scratch, "blocks.parquet");
        string panelFile = Path.Combine(scratch, "panels.parquet");
        var toPanels = settings.Classification?.PanelFactor is { } factor ? new BlockAveraging(factor) : null;
        using var blockWriter = settings.BlockFactor is null || settings.StoresBlocks ? null : BlockModelWriter.Create(blockFile, context);
        using var panelWriter = toPanels is null ? null : BlockModelWriter.Create(panelFile, context);
        var rocks = deposit.Rocks is null ? null : new RockWatch(deposit);
        BlockModel? example = null;
        Grid? panelGrid = null;
        foreach (var (cells, blocks) in stored.Read(deposit, context))
        {
            context.Progress("Checking realizations", (blocks.Index - 1.0) / settings.Count);
            foreach (var audit in audits) audit.Add(cells, context);
            foreach (var (own, values) in swaths.Zip(blocks.Variables)) own.Add(values);
            example ??= new(blocks.Grid, blocks.Property, [.. blocks.Variables.Select(values => values.ToArray())], blocks.Index);
            blockWriter?.Add(blocks);
            if (toPanels?.Resize(new(blocks.Grid, [deposit.Property[0]], [blocks.Values], blocks.Index), context) is { } panels)
            {
                panelWriter!.Add(panels);
                panelGrid = (Grid)panels.Grid;
            }

            double[]? densities = layout.DensitiesOf(blocks);
            table.Add(blocks, densities, context);
            rocks?.Add(cells, blocks, table, context);
            bool isInCurve = blocks.Index <= LeastInCurve || (long)blocks.Index * blocks.Grid.CellCount <= MostInCurve;
            if (table != curve && isInCurve) curve.Add(blocks, densities, context.Quiet);
        }

        blockWriter?.Commit();
        panelWriter?.Commit();
        return new(
            Array.ConvertAll(audits, audit => audit.Finish(context)), table.Finish(), curve.Finish(), Array.ConvertAll(swaths, own => own.Finish()),
            example!, blockWriter is null ? stored.Files : [blockFile], panelGrid is null ? null : (panelFile, panelGrid),
            rocks?.Finish(table.Finish(), context));
    }
}
