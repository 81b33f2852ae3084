using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// The bootstrap. In the conventional one, every sample gets a new value from the declustered histogram and keeps its
/// weight, and their mean is one draw. In the spatial one, a draw is the mean of one of the histograms that could have
/// given such samples under the variogram.
/// </summary>
public sealed class BootstrapMeanUncertainty : MeanUncertainty
{
    private BootstrapMeanUncertainty(string method, Samples samples, double[] means)
        : base(method, samples, means)
    {
    }

    /// <summary>The weighted mean of the samples. For skewed values the spatial draws reach farther above it than below.</summary>
    public override double Mean => SampleHistogram.Mean;

    /// <summary>How many independent samples of equal weight would be as informative; null when the draws do not vary.</summary>
    public double? EffectiveCount => StandardDeviation > 0 ? SampleHistogram.Variance / (StandardDeviation * StandardDeviation) : null;

    /// <summary>Resamples the first property.</summary>
    /// <param name="variogram">That of the normal scores, for the spatial bootstrap; left out, the conventional one.</param>
    public static BootstrapMeanUncertainty Estimate(Samples samples, VariogramModel? variogram = null, int count = DefaultCount, int seed = RunContext.DefaultSeed, RunContext? context = null)
    {
        context ??= RunContext.Default;
        samples = samples.Only(0);
        if (variogram is not null)
        {
            if (samples.Dimension == 0) throw GeostatException.Of("NoCoordinates", $"The spatial bootstrap needs the samples' coordinates. Name them with -Coordinate.");
            samples = samples.MergeDuplicates(context);
        }

        RequireSpread(samples, count);
        var histogram = new Histogram(samples.Values[0], samples.Weights);
        string purpose = "bootstrap of " + samples.Names[0].Trim();
        var means = new double[count];
        if (variogram is null)
        {
            var steps = new Steps(histogram);
            context.For(count, () =>
            {
                var uniforms = new double[histogram.Count];
                return draw =>
                {
                    var random = new RandomStream(seed, purpose, draw + 1);
                    foreach (ref double uniform in uniforms.AsSpan()) uniform = random.NextDouble();
                    means[draw] = steps.Mean(uniforms, histogram.Weights);
                };
            }, "Resampling");
            return new("Bootstrap", samples, means);
        }

        var field = SampleField.For(samples.Locations, ScoreVariogram.Standardized(variogram, context), context);
        var counted = samples.Take([.. Enumerable.Range(0, samples.Count).Where(i => samples.Weights[i] > 0)]);
        var transform = NormalScores.Fit(counted, new() { Ties = TieBreak.Average }, context.Quiet).Transform;
        var possible = new PossibleHistograms(transform, samples.Locations, samples.Weights, variogram, hasOwnTail: false);
        context.ForRanges(count, Lanes.Count, (start, end) =>
        {
            double[][] draws = field.Draw(seed, purpose, start + 1, end - start, context.Quiet);
            foreach (var (lane, scores) in draws.Index()) means[start + lane] = possible.Mean(possible.Draw(scores));
        }, "Resampling");
        return new("SpatialBootstrap", samples, means);
    }

    /// <summary>The samples' own values as a staircase, each over a span as likely as its weight, so that draws are unbiased.</summary>
    private sealed class Steps
    {
        private const double Tail = 1e-12;
        private readonly PiecewiseLinear table;
        private readonly double first, last;

        public Steps(Histogram histogram)
        {
            double[] edges = new double[histogram.Count + 1];
            double running = 0;
            (first, last) = (edges[0], edges[^1]) = (Tail, 1 - Tail);
            for (int i = 1; i < histogram.Count; i++) edges[i] = Math.Max(edges[i - 1], Math.Clamp(running += histogram.Weights[i - 1], Tail, 1 - Tail));
            int[] knots = [.. Enumerable.Range(0, 2 * histogram.Count)];
            table = new(Array.ConvertAll(knots, knot => edges[(knot + 1) / 2]), Array.ConvertAll(knots, knot => histogram.Values[knot / 2]));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Mean(double[] draws, double[] weights)
        {
            double sum = 0, total = 0;
            for (int i = 0; i < draws.Length; i++)
            {
                sum += weights[i] * table.At(Math.Clamp(draws[i], first, last));
                total += weights[i];
            }

            return sum / total;
        }
    }
}
