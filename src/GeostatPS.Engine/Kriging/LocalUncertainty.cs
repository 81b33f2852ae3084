using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Kriging;

/// <summary>Turns kriging variances into local variances and 80% intervals, by a model of the proportional effect.</summary>
internal static class LocalUncertainty
{
    public static IReadOnlyList<string> Names { get; } = ["LocalVariance", "P10", "P90"];

    /// <returns>One column for each of <see cref="Names"/>.</returns>
    public static double[][] Of(KrigingProblem problem, KrigingRun run, RunContext context)
    {
        double[][] columns = [.. Names.Select(_ => Enumerable.Repeat(double.NaN, run.Targets.Length).ToArray())];
        if (problem.Options.ProportionalEffect == ProportionalEffectModel.MovingWindow) FromWindows(problem, run, columns, context);
        else FromHistogram(problem, run, columns, context);
        return columns;
    }

    /// <summary>The kriging variance counts as a share of the sill, so a sill that clustered samples have inflated does no harm.</summary>
    private static void FromHistogram(KrigingProblem problem, KrigingRun run, double[][] columns, RunContext context)
    {
        var histogram = problem.Options.Transform ?? NormalScores.Fit(problem.Data.Points("-Transform", context), new() { Ties = TieBreak.Average }, context.Quiet).Transform;
        var model = LocalModel.For(problem.Options.ProportionalEffect == ProportionalEffectModel.Lognormal ? LocalDistribution.Lognormal : LocalDistribution.Proportional, histogram, context);
        context.Verbose($"The histogram has mean {model.Mean:G5} and variance {model.Variance:G5}; the variogram's sill is {problem.Variogram.Sill:G5}.");
        int outside = 0;
        context.ForRanges(run.Targets.Length, 1024, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                double estimate = run.Estimates[i], spread = Math.Sqrt(Math.Min(1, run.Variances[i] / problem.Variogram.Sill));
                if (double.IsNaN(estimate)) continue;
                if (spread > 0 && (estimate < model.Minimum || estimate > model.Maximum)) Interlocked.Increment(ref outside);
                var local = spread > 0 ? model.At(estimate, spread) : ConditionalDistribution.Certain(estimate);
                (columns[0][i], columns[1][i], columns[2][i]) = (local.RoughVariance(), local.P10, local.P90);
            }
        }, "Finding local distributions");
        if (outside > 0) context.Warn($"{outside:N0} estimates lie beyond the histogram, which starts at {model.Minimum:G5}. Their local distributions shrink to its nearest end.");
    }

    /// <summary>Scales the kriging variance by the variance of the nearest samples over the one that the variogram expects of them.</summary>
    private static void FromWindows(KrigingProblem problem, KrigingRun run, double[][] columns, RunContext context)
    {
        double reach = Gaussian.Quantile(0.9);
        int count = Math.Min(problem.Values.Length, problem.Options.Neighbors == 0 ? KrigingOptions.DefaultNeighbors : Math.Max(2, problem.Neighbors));
        run.Search(count, context, () =>
        {
            var covariance = problem.NewCovariance();
            return (target, window) =>
            {
                double variance = run.Variances[target] * VarianceRatio(problem, window, covariance), half = reach * Math.Sqrt(variance);
                (columns[0][target], columns[1][target], columns[2][target]) = (variance, run.Estimates[target] - half, run.Estimates[target] + half);
            };
        });
    }

    private static double VarianceRatio(KrigingProblem problem, ReadOnlySpan<int> window, SupportCovariance covariance)
    {
        var (supports, values) = (problem.Data.Supports, problem.Values);
        double observed = 0, expected = 0;
        for (int i = 0; i < window.Length; i++)
        {
            expected += (window.Length - 1) * covariance.Between(supports[window[i]], supports[window[i]]);
            foreach (int other in window[..i])
            {
                observed += (values[window[i]] - values[other]) * (values[window[i]] - values[other]);
                expected -= 2 * covariance.Between(supports[window[i]], supports[other]);
            }
        }

        return expected > 0 ? observed / expected : 1;
    }
}
