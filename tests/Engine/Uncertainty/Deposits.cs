using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Uncertainty;

/// <summary>Small synthetic data sets for the tests of the uncertainty in the mean.</summary>
internal static class Deposits
{
    public static Point[] Scattered(int count, int dimension, double side = 100, int seed = 1)
    {
        var random = new RandomStream(seed, "locations");
        return [.. Enumerable.Range(0, count).Select(_ => (new Point(random.NextDouble(), random.NextDouble(), random.NextDouble()) * side).Keep(dimension))];
    }

    /// <summary>Values whose histogram is all but exactly standard normal, in a random order.</summary>
    public static double[] Scores(int count, int seed = 1)
    {
        double[] scores = [.. Enumerable.Range(0, count).Select(i => Gaussian.Quantile((i + 0.5) / count))];
        new RandomStream(seed, "order").Shuffle(scores);
        return scores;
    }

    public static Samples Of(Point[] locations, double[] values, int dimension, double[]? weights = null) => new(["V"], [values], locations, dimension, weights);

    /// <summary>The variance of the plain mean of values at these locations.</summary>
    public static double MeanCovariance(Point[] locations, VariogramModel variogram) => locations.Average(a => locations.Average(b => variogram.Covariance(a - b)));

    /// <summary>Four standard errors of a standard deviation from so many normal draws, as a share of it.</summary>
    public static double SpreadTolerance(int draws) => 4 / Math.Sqrt(2.0 * draws);

    public static string Warnings(Action<RunContext> work)
    {
        List<string> warnings = [];
        work(new() { OnWarning = warnings.Add });
        return string.Join("\n", warnings);
    }
}
