using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>Watches one part of the realizations as they pass: for its checks, its means and its plots.</summary>
internal sealed class PartAudit(ModelPart part, SimulationRecipe recipe, double? tolerance)
{
    private const int PooledModels = 20, PooledCells = 1000;

    /// <summary>Measuring variograms for the plots visits every cell, so larger grids show fewer realizations.</summary>
    private const int PlottedCells = 5_000_000;

    private readonly RealizationChecker checker = new(tolerance, recipe.Property);
    private readonly GradeTonnageCounter[] totals = [.. part.Samples.Names.Select(name => new GradeTonnageCounter([double.MinValue], property: name))];
    private readonly List<double>[] pooled = [.. part.Samples.Names.Select(_ => new List<double>())];
    private readonly int[] cells = part.Domain.Grid.ActiveCells();
    private readonly PlotBuilder plots = new(new() { Kind = "Reproduction", Property = recipe.Property });
    private int count;

    public ModelPart Part => part;

    public SimulationRecipe Recipe => recipe;

    /// <summary>Some cells of some realizations, as samples without places.</summary>
    public Samples Simulated => new(part.Samples.Names, [.. pooled.Select(values => values.ToArray())], new Geometry.Point[pooled[0].Count], 0);

    public Figure Reproduction => plots.Draw(null);

    /// <summary>The mean of a property in each realization.</summary>
    public double[] Means(int property) => totals[property].Finish() is [var all] ? [.. all.Metals.Zip(all.Tonnages, (metal, tonnage) => metal / tonnage)] : [];

    public void Add(BlockModel realization, RunContext context)
    {
        var grid = part.Domain.Grid;
        double[] Own(string name)
        {
            double[] all = realization.GetValues(name);
            if (grid.ActiveCount == realization.Grid.ActiveCount) return all;
            var own = GC.AllocateUninitializedArray<double>(all.Length);
            Array.Fill(own, double.NaN);
            foreach (int cell in cells) own[cell] = all[cell];
            return own;
        }

        string[] names = recipe.Property;
        var model = new BlockModel(grid, names, Array.ConvertAll(names, Own), realization.Index, recipe);
        checker.Add(model, context);
        foreach (var total in totals) total.Add(model, context);
        if (count++ == 0 || (count <= PooledModels && (long)count * grid.CellCount <= PlottedCells)) plots.Add(model);
        for (int i = 0; i < pooled.Length && count <= PooledModels; i++) pooled[i].AddRange(EvenSample.Indices(cells.Length, PooledCells + count).Select(at => model.Variables[i][cells[at]]));
    }

    public IEnumerable<RunCheck> Judge(RunContext context) => part.Domain.Run(context, checker.Finish).Select(check =>
        new RunCheck(part.Domain.Name, check.Property, check.Check, check.Passed, check.Expected, check.Observed, check.Allowed, check.Advice));
}
