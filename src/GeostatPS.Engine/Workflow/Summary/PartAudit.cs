using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>What the realizations showed of one part.</summary>
/// <param name="Untested">A line for each check that had nothing to test.</param>
/// <param name="Simulated">Some cells of some realizations, as samples without places.</param>
/// <param name="Means">For each property, its mean in each realization, on cells spread evenly through the part.</param>
internal sealed record PartSummary(
    ModelPart Part, SimulationRecipe Recipe, RunCheck[] Checks, string[] Untested, Samples Simulated, double[][] Means, Figure Reproduction);

/// <summary>Watches one part of the realizations as they pass: for its checks, its means and its plots.</summary>
internal sealed class PartAudit
{
    private const int PooledModels = 20, PooledCells = 1000, SpreadCells = 1 << 15, ScatteredCells = 2500;

    /// <summary>Measuring variograms for the plots visits every cell, so larger grids show fewer realizations.</summary>
    private const int PlottedCells = 5_000_000;

    private readonly ModelPart part;
    private readonly SimulationRecipe recipe;
    private readonly ModelSettings settings;
    private readonly RealizationChecker checker;
    private readonly PlotBuilder plots;
    private readonly List<double>[] pooled, means;
    private readonly int[] spread;

    /// <summary>The cells that are plotted when a realization has values only in its watched cells.</summary>
    private readonly int[]? scattered;
    private int count;

    public PartAudit(ModelPart part, SimulationRecipe recipe, ModelSettings settings)
    {
        (this.part, this.recipe, this.settings) = (part, recipe, settings);
        checker = new(settings.Tolerance, recipe.Property);
        plots = new(new() { Kind = "Reproduction", Property = recipe.Property });
        pooled = Array.ConvertAll(recipe.Property, _ => new List<double>());
        means = Array.ConvertAll(recipe.Property, _ => new List<double>());
        spread = Conditioning.Spread(Cells, SpreadCells);
        if (settings.StoresBlocks) scattered = [.. EvenSample.Indices(spread.Length, ScatteredCells).Select(i => spread[i])];
    }

    private Grid Cells => part.Domain.Grid;

    private PointSet Scattered => field ??= new(Array.ConvertAll(scattered!, Cells.Centre), Cells.Dimension);

    /// <summary>Every cell that an audit of this part reads when the run stores blocks.</summary>
    public static IEnumerable<int> CellsToWatch(ModelPart part, SimulationRecipe recipe, RunContext context) =>
        RealizationChecker.CellsRead(recipe, part.Domain.Grid, context).Concat(Conditioning.Spread(part.Domain.Grid, SpreadCells));

    public void Add(BlockModel realization, RunContext context)
    {
        string[] names = recipe.Property;
        double[][] values = Array.ConvertAll(names, name => realization.GetValues(DomainBlocks.CellName(settings, part.Domain, name)));
        checker.Add(new(Cells, names, values, realization.Index, recipe), context);
        foreach (var (own, list) in values.Zip(means)) list.Add(spread.Average(cell => own[cell]));
        if (++count > PooledModels) return;

        foreach (var (own, list) in values.Zip(pooled)) list.AddRange(EvenSample.Indices(spread.Length, PooledCells + count).Select(i => own[spread[i]]));
        if (scattered is not null) plots.Add(new BlockModel(Scattered, names, Array.ConvertAll(values, AtScattered), realization.Index, recipe));
        else if (count == 1 || (long)count * Cells.CellCount <= PlottedCells) plots.Add(new BlockModel(Cells, names, Array.ConvertAll(values, Masked), realization.Index, recipe));
    }

    public PartSummary Finish(RunContext context)
    {
        string? domain = part.Domain.Name;
        var checks = part.Domain.Run(context, checker.Finish)
            .Select(check => new RunCheck(domain, check.Property, check.Check, check.Passed, check.Expected, check.Observed, check.Allowed, check.Advice));
        Samples simulated = new(recipe.Property, Array.ConvertAll(pooled, values => values.ToArray()), new Point[pooled[0].Count], 0);
        string[] untested = [.. checker.Untested.Select(line => domain is null ? line : $"Domain '{domain}': {line}")];
        return new(part, recipe, [.. checks], untested, simulated, Array.ConvertAll(means, values => values.ToArray()), plots.Draw(null));
    }

    private double[] AtScattered(double[] all) => Array.ConvertAll(scattered!, cell => all[cell]);

    private double[] Masked(double[] all) => Cells.ActiveCount == Cells.CellCount ? all : [.. all.Select((value, cell) => Cells.IsActive(cell) ? value : double.NaN)];
}
