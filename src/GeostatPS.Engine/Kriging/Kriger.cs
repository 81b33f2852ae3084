using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Kriging;

/// <summary>
/// Kriges the first property. Results have the variables Estimate and Variance, and with a proportional effect also
/// LocalVariance, P10 and P90. They are NaN where no sample is in reach.
/// </summary>
public static class Kriger
{
    /// <summary>A sample this near a centre, in cells, is on it. That is far above the rounding of UTM coordinates.</summary>
    private const double Coincident = 1e-6;

    public static BlockModel Estimate(Samples samples, CellLayout layout, KrigingOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        Require.Memory(150.0 * layout.ActiveCount + 40.0 * layout.CellCount, $"Kriging {layout.CellCount:N0} cells", "Use larger cells, a mask, or one domain at a time.");
        if (layout is PointSet { HasSizes: false }) RefuseIdleDiscretization(options);
        var problem = new KrigingProblem(samples.InSpaceOf(layout), layout as Grid, options, context);
        int[] cells = layout.ActiveCells();
        var targets = Support.Of(layout, cells, layout is Grid && options.Discretization is not null);
        for (int i = 0; i < targets.Length && options.Discretization is not null; i++) targets[i] = targets[i] with { Size = problem.Resolved(targets[i].Size) };
        var run = new KrigingRun(problem, targets, context);
        foreach (var (target, sample) in OnSamples(problem, layout, cells, targets)) (run.Estimates[target], run.Variances[target]) = (problem.Values[sample], 0);

        var (names, columns) = Finish(problem, run, context);
        return new(layout, names, [.. columns.Select(column =>
        {
            if (cells.Length == layout.CellCount) return column;
            double[] all = [.. Enumerable.Repeat(double.NaN, layout.CellCount)];
            for (int i = 0; i < cells.Length; i++) all[cells[i]] = column[i];
            return all;
        })]);
    }

    /// <summary>Estimates each sample from the others, or from the other holes, and adds Error, the estimate less the sample. Duplicates are left out together.</summary>
    /// <returns>One point for each sample, in order.</returns>
    public static BlockModel CrossValidate(Samples samples, KrigingOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        RefuseIdleDiscretization(options);
        var problem = new KrigingProblem(samples, null, options, context, crossValidates: true);
        if (problem.Values.Length < 2) throw GeostatException.Of("TooFewSamples", $"Cross-validation needs samples at two or more locations. Give more samples.");
        var (names, columns) = Finish(problem, new KrigingRun(problem, null, context), context);
        var merged = Index(problem.Data.Supports);
        int[] places = [.. samples.Locations.Select((location, i) => merged.GetValueOrDefault(new(location, problem.Resolved(options.Support?[i].Keep(samples.Dimension) ?? default)), -1))];
        double[][] bySample = [.. columns.Select(column => Array.ConvertAll(places, place => place < 0 ? double.NaN : column[place]))];
        return new(new PointSet(samples.Locations, samples.Dimension), [.. names, "Error"], [.. bySample, [.. bySample[0].Zip(samples.Values[0], (estimate, value) => estimate - value)]]);
    }

    private static void RefuseIdleDiscretization(KrigingOptions options)
    {
        if (options is { Discretization: not null, Support: null })
        {
            throw GeostatException.Of("ConflictingParameters", $"-Discretization has no effect on points. Use a -Grid, or give the targets a size with -TargetSize.");
        }
    }

    private static Dictionary<Support, int> Index(Support[] supports) => supports.Index().ToDictionary(support => support.Item, support => support.Index);

    /// <summary>The targets that are samples, and so are known to the last bit.</summary>
    private static IEnumerable<(int Target, int Sample)> OnSamples(KrigingProblem problem, CellLayout layout, int[] cells, Support[] targets)
    {
        var supports = problem.Data.Supports;
        if (layout is not Grid grid)
        {
            var samples = Index(supports);
            return targets.Select((target, i) => (i, Sample: samples.GetValueOrDefault(target, -1))).Where(pair => pair.Sample >= 0);
        }

        return supports.Select((sample, i) => (Target: Array.BinarySearch(cells, grid.Locate(sample.Centre)), Sample: i)).Where(pair => pair.Target >= 0
            && targets[pair.Target].Size == supports[pair.Sample].Size && (grid.ToCells(supports[pair.Sample].Centre) - grid.ToCells(targets[pair.Target].Centre)).Length < Coincident);
    }

    private static (string[] Names, double[][] Columns) Finish(KrigingProblem problem, KrigingRun run, RunContext context)
    {
        Advise(problem, run, context);
        return problem.Options.ProportionalEffect is null
            ? (["Estimate", "Variance"], [run.Estimates, run.Variances])
            : (["Estimate", "Variance", .. LocalUncertainty.Names], [run.Estimates, run.Variances, .. LocalUncertainty.Of(problem, run, context)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Advise(KrigingProblem problem, KrigingRun run, RunContext context)
    {
        double least = Math.Min(problem.Mean, problem.Values.Min()), most = Math.Max(problem.Mean, problem.Values.Max()), margin = most - least;
        int missing = 0, wild = 0, total = run.Targets.Length;
        foreach (double estimate in run.Estimates)
        {
            missing += double.IsNaN(estimate) ? 1 : 0;
            wild += estimate < least - margin || estimate > most + margin ? 1 : 0;
        }

        if (missing > 0) context.Warn($"{missing:N0} of {total:N0} targets have no sample in reach, and are missing. A larger -SearchRadius would fill them.");
        if (wild > 0 && margin > 0)
        {
            context.Warn($"{wild:N0} estimates lie far outside the samples' range, {least:G5} to {most:G5}. A smooth variogram with no nugget does that, and so does a trend carried far; add a small nugget, or limit -SearchRadius.");
        }

        if (run.LackingDrift > 0) context.Warn($"At {run.LackingDrift:N0} targets the neighbours lie on a line or a plane, or too far to one side, so the trend that they cannot fix is left out. Use a higher -Neighbor, or -MaxPerHole.");
        var (data, model) = (Box.Around(problem.Locations), Box.Around(run.Centres));
        double gap = Enumerable.Range(0, 3).Max(axis => Math.Max(data.Low[axis] - model.High[axis], model.Low[axis] - data.High[axis]));
        if (missing < total && gap > Math.Max(data.Size.Length, problem.Variogram.Longest?.MajorRange ?? 0))
        {
            context.Warn($"No sample is near the targets: they are at least {gap:G4} apart, so the estimates are little more than the mean. Check -Origin and -Coordinate.");
        }
    }
}
