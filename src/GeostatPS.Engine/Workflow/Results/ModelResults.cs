using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>All that is drawn from a run's realizations. They are read twice: one by one, and then crosswise for each block's quantiles.</summary>
internal sealed class ModelResults(ModelSettings settings, Deposit deposit, SimulationRecipe[] recipes, RunContext context)
{
    /// <summary>The plotted curve has many cutoffs, so on a large grid it takes only the first realizations, and says how many.</summary>
    private const int LeastInCurve = 20, MostInCurve = 100_000_000;

    private ClassTally? tally;

    public ModelSettings Settings => settings;

    public Deposit Deposit => deposit;

    /// <summary>Without a density there are no tonnes, and so no unit of metal.</summary>
    public GradeUnit[] Units { get; } = [.. deposit.Property.Select((_, i) => GradeUnit.Of(settings.Unit?[i % settings.Unit.Length]))
        .Select(unit => settings.Density is null ? new(unit.Grade, null, 1) : unit)];

    public PartAudit[] Audits { get; } = [.. deposit.Parts.Zip(recipes, (part, recipe) => new PartAudit(part, recipe, settings.Tolerance))];

    public Swaths[] Swaths { get; } = [.. deposit.Property.Select(name => new Swaths(deposit.Pooled(name), deposit.Grid))];

    /// <summary>The first realization of each property, in plan.</summary>
    public MapView[] Examples { get; private set; } = [];

    public RunCheck[] Checks { get; private set; } = [];

    /// <summary>The first property at cutoffs through its whole range.</summary>
    public IReadOnlyList<GradeTonnage> Curve { get; private set; } = [];

    public StoredResource[] Resources { get; private set; } = [];

    public BlockModel Summary { get => field!; private set; }

    public IEnumerable<(ResourceClass Class, GradeTonnage Row)> ByClass => settings.Classification is null ? [] :
        from row in Resources
        from only in Enum.GetValues<ResourceClass>()
        select (only, Resource(Array.IndexOf(deposit.Property, row.Property), row.Cutoff, only).ToGradeTonnage());

    private double Density => settings.Density ?? 1;

    /// <summary>The name of a statistic in the summary. With several properties, it starts with the property's.</summary>
    public string SummaryName(int property, string statistic) => deposit.Property.Length == 1 ? statistic : $"{deposit.Property[property]}_{statistic}";

    /// <param name="scratch">A folder for the blocks, which are kept only until they are summarised.</param>
    public void Gather(BatchSet batches, Batch[] all, string scratch)
    {
        string blockFile = Path.Combine(scratch, "blocks.parquet"), panelFile = Path.Combine(scratch, "panels.parquet");
        var (blocks, panels, table) = Stream(batches.Read(all, context), blockFile, panelFile);
        Checks = [.. Audits.SelectMany(audit => audit.Judge(context))];
        var classes = settings.Classification is null ? null : new BlockClasses(settings.Classification, blocks);
        if (panels is not null) classes!.SetFromPanels(panelFile, panels, context);

        double[] cutoffs = [.. table.Select(row => row.Cutoff)];
        tally = new(blocks, cutoffs, deposit.Property.Length, settings.Count);
        Summarise(settings.BlockFactor is null ? Array.ConvertAll(all, batches.PathOf) : [blockFile], blocks, classes);
        Resources =
        [
            .. table.Select(row => new StoredResource(row.Property, row.Cutoff, Units[0].MetalFactor, [.. row.Tonnages], [.. row.Metals])),
            .. Enumerable.Range(1, deposit.Property.Length - 1).SelectMany(property => table.Select(row => Resource(property, row.Cutoff, null) with { Tonnages = [.. row.Tonnages] })),
        ];
        File.Delete(blockFile);
        File.Delete(panelFile);
    }

    private StoredResource Resource(int property, double cutoff, ResourceClass? only) => new(deposit.Property[property], cutoff, Units[property].MetalFactor,
        Array.ConvertAll(tally!.Above(cutoff, null, only), volume => volume * Density),
        Array.ConvertAll(tally.Above(cutoff, property, only), content => content * Density * Units[property].MetalFactor));

    private (Grid Blocks, Grid? Panels, IReadOnlyList<GradeTonnage> Table) Stream(IEnumerable<BlockModel> realizations, string blockFile, string panelFile)
    {
        string[] names = deposit.Property;
        GradeTonnageCounter Counter(double[]? cutoffs) => new(cutoffs, Density, Units[0].MetalFactor, names[0]);
        GradeTonnageCounter curve = Counter(null), table = settings.Cutoff is null ? curve : Counter(settings.Cutoff);
        var toBlocks = settings.BlockFactor is { } block ? new BlockAveraging(block) : null;
        var toPanels = settings.Classification?.PanelFactor is { } panel ? new BlockAveraging(panel) : null;
        using var blockWriter = toBlocks is null ? null : BlockModelWriter.Create(blockFile, context);
        using var panelWriter = toPanels is null ? null : BlockModelWriter.Create(panelFile, context);
        BlockModel? blocks = null, panels = null;
        foreach (var realization in realizations)
        {
            context.Progress("Checking realizations", (realization.Index - 1.0) / settings.Count);
            foreach (var audit in Audits) audit.Add(realization, context);
            foreach (var swaths in Swaths) swaths.Add(realization);
            if (realization.Index == 1) Examples = Array.ConvertAll(names, name => MapView.Of(realization.Grid, realization.GetValues(name)));

            blocks = new(realization.Grid, names, Array.ConvertAll(names, realization.GetValues), realization.Index);
            blocks = toBlocks?.Resize(blocks, context) ?? blocks;
            blockWriter?.Add(blocks);
            panelWriter?.Add(panels = toPanels!.Resize(new(blocks.Grid, [names[0]], [blocks.Values], blocks.Index), context));
            table.Add(blocks, context);
            if (table != curve && (realization.Index <= LeastInCurve || (long)realization.Index * blocks.Grid.CellCount <= MostInCurve)) curve.Add(blocks, context.Quiet);
        }

        blockWriter?.Commit();
        panelWriter?.Commit();
        Curve = curve.Finish();
        return ((Grid)blocks!.Grid, (Grid?)panels?.Grid, table.Finish());
    }

    private void Summarise(string[] files, Grid blocks, BlockClasses? classes)
    {
        // A summary lists the mean, the variance and then its quantiles, so the ends of the interval can be found by position.
        double[] usual = [0.1, 0.5, 0.9], quantiles = classes is { UsesPanels: false } ? [.. usual.Union(classes.Ends).Order()] : usual;
        CellSummary[] summaries = [.. deposit.Property.Select((_, property) => property == 0 ? new CellSummary(quantiles, settings.Cutoff) : new(usual))];
        Require.Memory(8.0 * blocks.CellCount * summaries.Sum(summary => summary.Names.Length), $"The summary of {blocks.CellCount:N0} blocks", "Use a larger BlockFactor, or fewer cutoffs.");
        double[][][] results = Array.ConvertAll(summaries, summary => Array.ConvertAll(summary.Names, _ => new double[blocks.CellCount]));
        foreach (var (start, values) in CellRanges.Read(files, summaries.Length, context))
        {
            for (int property = 0; property < summaries.Length; property++) summaries[property].Fill(values[property], results[property], start, context.Quiet);
            if (classes is { UsesPanels: false })
            {
                double[] low = results[0][2 + Array.IndexOf(quantiles, classes.Ends[0])], high = results[0][2 + Array.IndexOf(quantiles, classes.Ends[1])];
                for (int block = start; block < start + values[0][0].Length; block++) classes.Set(block, low[block], results[0][0][block], high[block]);
            }

            tally!.Add(start, values, classes?.Class, context);
        }

        string[] classNames = classes is null ? [] : [nameof(classes.RelativeError), nameof(classes.Class)];
        double[][] classValues = classes is null ? [] : [classes.RelativeError, classes.Class];
        Summary = new(blocks, [.. summaries.SelectMany((summary, property) => summary.Names.Select(name => SummaryName(property, name))), .. classNames], [.. results.SelectMany(all => all), .. classValues]);
    }
}
