using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

public sealed record AccuracyOptions
{
    public const int DefaultCount = 96, DefaultFolds = 5;

    /// <summary>The name of each sample's hole; left out, holes are found from the locations.</summary>
    public IReadOnlyList<string>? Holes { get; init; }

    /// <summary>That of the normal scores; left out, it is fitted once, to all the samples.</summary>
    public VariogramModel? Variogram { get; init; }

    public int Folds { get; init; } = DefaultFolds;

    public int Count { get; init; } = DefaultCount;

    public int Seed { get; init; } = RunContext.DefaultSeed;

    /// <summary>Simulates in original units, which the variogram is then of.</summary>
    internal bool IsDirect { get; init; }
}

/// <summary>Leaves out whole holes, a fold at a time, and simulates at their samples from the rest.</summary>
public static class AccuracyStudy
{
    private const int FewestRealizations = 19;

    /// <summary>Studies the first property.</summary>
    public static Accuracy Measure(Samples samples, AccuracyOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        Require.AtLeast(options.Count, FewestRealizations, "-Count, for an interval to be told,");
        Require.AtLeast(options.Folds, 2, "-FoldCount");
        var merged = samples.Only(0).MergeDuplicates(context);
        int[]? holes = options.Holes is { } names
            ? HoleNumbers.FromNames(merged.Locations, samples.Locations, names)
            : HoleNumbers.Find(merged.Locations, context);
        int[][] groups = [.. Enumerable.Range(0, merged.Count).GroupBy(sample => holes?[sample] ?? sample).Select(group => group.ToArray())];
        if (groups.Length < options.Folds)
        {
            throw GeostatException.Of("TooFewSamples", $"'{merged.Names[0]}' has {groups.Length} holes or samples, too few for {options.Folds} folds. Lower -FoldCount.");
        }

        Require.Memory(12.0 * merged.Count * options.Count, $"{options.Count:N0} realizations of {merged.Count:N0} samples", "Lower -Count.");
        options = options with { Variogram = options.Variogram ?? Fit(merged, options.Seed, context) };
        double[][] simulated = Simulate(merged, groups, options, context);
        return Summarise(merged, simulated, groups.Length < merged.Count ? groups : []);
    }

    private static VariogramModel Fit(Samples samples, int seed, RunContext context) =>
        AutomaticVariogram.Fit(samples.With(samples.Names, [NormalScores.Fit(samples, new() { Seed = seed }, context).Scores]), null, context);

    /// <returns>For each sample, its value in each realization of the fold that left it out.</returns>
    private static double[][] Simulate(Samples samples, int[][] groups, AccuracyOptions options, RunContext context)
    {
        int[][] dealt = [.. groups];
        new RandomStream(options.Seed, "accuracy folds").Shuffle(dealt);
        double[][] simulated = [.. samples.Locations.Select(_ => new double[options.Count])];
        for (int fold = 0; fold < options.Folds; fold++)
        {
            context.Progress("Simulating at holes that are left out", (double)fold / options.Folds);
            int[] leftOut = [.. dealt.Where((_, i) => i % options.Folds == fold).SelectMany(group => group)];
            var rest = samples.Take([.. Enumerable.Range(0, samples.Count).Except(leftOut)]);
            var targets = new PointSet(Array.ConvertAll(leftOut, sample => samples.Locations[sample]), samples.Dimension);
            T With<T>(T own) where T : SimulationOptions =>
                own with { Variograms = [options.Variogram!], Count = options.Count, Seed = options.Seed, ExpectsNoSampleNear = true };
            var realizations = options.IsDirect
                ? DirectSimulation.Simulate(rest, targets, With(new DirectOptions()), context.Quiet)
                : SequentialGaussian.Simulate(rest, targets, With(new GaussianOptions()), context.Quiet);
            foreach (var realization in realizations)
            {
                foreach (var (sample, value) in leftOut.Zip(realization.Values)) simulated[sample][realization.Index - 1] = value;
            }
        }

        return simulated;
    }

    private static Accuracy Summarise(Samples samples, double[][] simulated, int[][] holes)
    {
        double[] truth = samples.Values[0];
        double[] estimates = Array.ConvertAll(simulated, values => values.Average());
        double[] errors = [.. estimates.Zip(truth, (estimate, value) => estimate - value)];
        double[] MeansOf(int[] hole) => [.. Enumerable.Range(0, simulated[0].Length).Select(index => hole.Average(sample => simulated[sample][index]))];
        RankSpan[] ofSamples = [.. simulated.Zip(truth, RankSpan.Of)];
        RankSpan[] ofHoles = Array.ConvertAll(holes, hole => RankSpan.Of(MeansOf(hole), hole.Average(sample => truth[sample])));
        IntervalCoverage At(double probability) => new(
            probability, ofSamples.Average(span => span.ShareWithin(probability)), holes is [] ? null : ofHoles.Average(span => span.ShareWithin(probability)));
        return new()
        {
            Property = samples.Names[0],
            SampleCount = samples.Count,
            HoleCount = holes.Length,
            Mean = truth.Average(),
            Bias = errors.Average(),
            Rmse = errors.RootMeanSquare(),
            Slope = truth.Covariance(estimates) / estimates.Variance(),
            Intervals = [.. Enumerable.Range(1, 9).Select(tenths => At(tenths / 10.0))],
        };
    }

    /// <summary>The probabilities that a true value may have among its realizations. Ties, as at a detection limit, make it a wide span.</summary>
    private readonly record struct RankSpan(double Low, double High)
    {
        public static RankSpan Of(double[] realizations, double truth)
        {
            double ranks = realizations.Length + 1;
            int below = realizations.Count(value => value < truth);
            int tied = realizations.Count(value => value == truth);
            return new(below / ranks, (below + tied + 1) / ranks);
        }

        public double ShareWithin(double probability)
        {
            double overlap = Math.Min(High, (1 + probability) / 2) - Math.Max(Low, (1 - probability) / 2);
            return Math.Max(0, overlap) / (High - Low);
        }
    }
}
