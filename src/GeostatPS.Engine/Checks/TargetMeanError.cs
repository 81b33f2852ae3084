using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Checks;

internal static class TargetMeanError
{
    /// <summary>
    /// The standard deviation, under the model, of the gap between the mean over the cells and the target histogram's. For a
    /// histogram of the samples that is their estimation error; for one from elsewhere it is the ergodic fluctuation.
    /// </summary>
    public static double Of(SimulatedVariable variable, Point[] cells, bool histogramOfSamples, RunContext context)
    {
        const int Most = 1000;
        double MeanCovariance(Point[] from, Point[] to)
        {
            var means = new double[from.Length];
            context.For(from.Length, i => means[i] = to.Average(point => variable.Variogram.Covariance(point - from[i])));
            return means.Average();
        }

        Point[] domain = [.. cells.Where((_, i) => (long)i * Most % cells.Length < Most)];
        if (!histogramOfSamples) return Math.Sqrt(Math.Max(0, MeanCovariance(domain, domain)));

        Point[] samples = Array.ConvertAll(WeightedPicks.Of(variable.Weights, Most), i => variable.Locations[i]);
        return Math.Sqrt(Math.Max(0, MeanCovariance(domain, domain) - 2 * MeanCovariance(domain, samples) + MeanCovariance(samples, samples)));
    }
}
