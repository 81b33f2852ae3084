using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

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

        string[] names = [.. part.Samples.Names.Union(recipe.Property)];
        var model = new BlockModel(grid, names, Array.ConvertAll(names, Own), realization.Index, recipe);
        checker.Add(model, context);
        foreach (var total in totals) total.Add(model, context);
        if (count++ == 0 || (count <= PooledModels && (long)count * grid.CellCount <= PlottedCells)) plots.Add(model);
        for (int i = 0; i < pooled.Length && count <= PooledModels; i++) pooled[i].AddRange(EvenSample.Indices(cells.Length, PooledCells + count).Select(at => model.Variables[i][cells[at]]));
    }

    public IEnumerable<RunCheck> Judge(RunContext context)
    {
        var checks = part.Domain.Run(context, checker.Finish);

        // Factors have a variance of 1, so what their variograms allow their means is in standard deviations.
        double spatial = checks.Where(check => check.Check == "Target mean").Select(check => check.Allowed).DefaultIfEmpty().Max();
        return checks.Concat(JudgeJointly(spatial)).Select(check => new RunCheck(
            part.Domain.Name, check.Property, check.Check, check.Passed, check.Expected, check.Observed, check.Allowed, check.Advice));
    }

    private static double RankCorrelation(Samples samples, int first, int second)
    {
        double[] Ranks(int property) => new Histogram(samples.Values[property], samples.Weights) is var histogram
            ? Array.ConvertAll(samples.Values[property], value => histogram.Cdf(value) + histogram.Cdf(Math.BitDecrement(value)))
            : [];
        return Covariances.Correlation(Covariances.Of(Vectors.FromColumns([Ranks(first), Ranks(second)]), samples.Weights))[0, 1];
    }

    /// <summary>What Test-Realization cannot see: the means after a joint back-transform, and the correlations. Each is allowed three of the samples' standard errors.</summary>
    /// <param name="spatial">The least allowance for a mean, in standard deviations: samples down one hole are far from independent.</param>
    private IEnumerable<CheckResult> JudgeJointly(double spatial)
    {
        var samples = part.Samples;
        double bias = tolerance ?? 0.05, error = 3 * Math.Sqrt(samples.Weights.Sum(weight => weight * weight)) / samples.Weights.Sum();
        static CheckResult Result(string subject, string check, double expected, double observed, double allowed, string advice) =>
            Math.Abs(observed - expected) <= allowed ? new(subject, check, true, expected, observed, allowed, "") : new(subject, check, false, expected, observed, allowed, advice);
        foreach (var (i, name) in samples.Names.Index())
        {
            var histogram = new Histogram(samples.Values[i], samples.Weights);
            if (!recipe.Property.Contains(name))
            {
                yield return Result(name, "Target mean", histogram.Mean, Means(i).Average(), Math.Max(bias / 2 + error, spatial) * histogram.StandardDeviation,
                    "The back-transform moved the mean away from that of the declustered samples. Simulate fewer properties together, or try Method Copula.");
            }

            for (int j = 0; j < i; j++)
            {
                double expected = RankCorrelation(samples, j, i);
                yield return Result($"{samples.Names[j]} x {name}", "Rank correlation", expected, RankCorrelation(Simulated, j, i), bias + error * (1 - expected * expected),
                    "The properties are not related as the samples are. Look for domains that differ in their correlation, or try the other of Method Msnt and Copula.");
            }
        }
    }
}
