using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>Each block's statistics over the realizations, with its domain and class.</summary>
internal static class BlockSummary
{
    public const string Domain = "Domain";
    private static readonly double[] Usual = [0.1, 0.5, 0.9];

    /// <summary>The name of a statistic in the summary. With several properties, it starts with the property's.</summary>
    public static string Name(Deposit deposit, int property, string statistic) =>
        deposit.Property.Length == 1 ? statistic : $"{deposit.Property[property]}_{statistic}";

    public static BlockModel Make(Deposit deposit, RealizationPass pass, RunContext context)
    {
        var grid = deposit.Blocks.Grid;
        CellSummary[] summaries = [FirstSummary(deposit.Settings), .. deposit.Property.Skip(1).Select(_ => new CellSummary(Usual))];
        double bytes = 8.0 * grid.CellCount * summaries.Sum(summary => summary.Names.Length);
        Require.Memory(bytes, $"The summary of {grid.CellCount:N0} blocks", "Use larger blocks, or fewer cutoffs.");
        var statistics = Summarise(pass.BlockFiles, summaries, grid.CellCount, context);

        OrderedDictionary<string, CellValues> columns = [];
        foreach (var (property, own) in statistics.Index())
        {
            foreach (var (name, values) in own.Where(one => one.Key != CellSummary.RelativeError))
            {
                columns[Name(deposit, property, name)] = new(values);
            }
        }

        if (deposit.Settings.Classification is { } classes)
        {
            var classed = ResourceClasses.Assign(grid, [.. Rules(deposit, classes, pass, statistics[0], context)]);
            foreach (string name in classed.Property[1..].Append(ResourceClasses.Class)) columns[name] = classed.Column(name);
        }

        if (deposit.Settings.HasDomains) AddDomains(deposit, pass.Rocks, columns);
        if (deposit.Blocks.Densities is { } densities) columns[nameof(ModelSettings.Density)] = new(densities);
        return new(grid, [.. columns.Keys], [.. columns.Values], index: 0, recipe: null);
    }

    /// <summary>The domain that has most of each block, and each one's share. Where they are simulated, that is their probability.</summary>
    private static void AddDomains(Deposit deposit, RockSummary? rocks, OrderedDictionary<string, CellValues> columns)
    {
        var layout = deposit.Blocks;
        Categories domains = new([.. deposit.Domains.Select(domain => domain.Name!)], keepsCodes: true);
        columns[Domain] = rocks is null ? new(layout.Domains) { Categories = domains } : domains.Commonest(rocks.Means[..^1]);
        if (layout.Split is null) return;

        double[] Masked(float[] shares) => [.. shares.Select((share, block) => layout.Grid.IsActive(block) ? share : double.NaN)];
        var byDomain = rocks?.Means ?? layout.Shares.Select(Masked);
        foreach (var (name, shares) in domains.Names.Zip(byDomain)) columns[Categories.ShareName(name)] = new(shares);
        if (rocks is not null && deposit.Settings.HasDensity) columns[nameof(ModelSettings.Density)] = new(rocks.Means[^1]);
    }

    private static CellSummary FirstSummary(ModelSettings settings)
    {
        if (settings.Classification is not { Confidence: { } confidence, PanelFactor: null }) return new(Usual, settings.Cutoff);

        // The ends of the interval, rounded as a user would write them.
        double[] ends = [Math.Round((1 - confidence) / 2, 10), Math.Round((1 + confidence) / 2, 10)];
        return new([.. Usual.Union(ends).Order()], settings.Cutoff, confidence);
    }

    private static IEnumerable<ClassRule> Rules(Deposit deposit, ClassSettings classes, RealizationPass pass, OrderedDictionary<string, double[]> first, RunContext context)
    {
        var blocks = deposit.Blocks.Grid;
        if (classes is { Measured: { } measured, Indicated: { } indicated })
        {
            if (pass.Panels is var (file, panels)) first = Summarise([file], [new([], null, classes.Confidence)], panels.CellCount, context)[0];
            double[] errors = first[CellSummary.RelativeError];
            if (pass.Panels is { } coarse) errors = ResourceClasses.FromPanels(errors, coarse.Grid, blocks);
            yield return new(CellSummary.RelativeError, errors, new(measured, indicated));
        }

        if (classes.Spacing is not { } spacing) yield break;
        var samples = deposit.Pooled(deposit.Property[0]);
        double[] distances = ResourceClasses.HoleSpacing(blocks, samples.Locations, deposit.Data.HolesOf(samples), context);
        yield return new(ResourceClasses.Spacing, distances, new(spacing.Measured!.Value, spacing.Indicated!.Value));
    }

    private static OrderedDictionary<string, double[]>[] Summarise(string[] files, CellSummary[] summaries, int blockCount, RunContext context)
    {
        double[][][] results = Array.ConvertAll(summaries, summary => Array.ConvertAll(summary.Names, _ => new double[blockCount]));
        foreach (var (start, values) in CellRanges.Read(files, summaries.Length, context))
        {
            foreach (var (property, summary) in summaries.Index()) summary.Fill(values[property], results[property], start, context.Quiet);
        }

        return [.. summaries.Zip(results, (summary, columns) => new OrderedDictionary<string, double[]>(summary.Names.Zip(columns, KeyValuePair.Create)))];
    }
}
