using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Gslib;

/// <summary>Kriging type 2 of sgsim. What the scores leave of a locally varying mean is simulated, and the mean is added back.</summary>
internal static class LocalMeanSimulation
{
    /// <param name="options">Its secondary is the mean, in the units of the data.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, Grid grid, GaussianOptions options, RunContext context)
    {
        var transform = options.Transforms?[0];
        double[] ToScores(double[] values) => transform is null ? values
            : NormalScores.Apply(transform, Array.ConvertAll(values, value => Math.Clamp(value, transform.Values[0], transform.Values[^1])), context);

        double[] means = ToScores(options.Secondary!.Values);
        if (means.Any(double.IsNaN)) throw GeostatException.Of("InvalidSecondary", $"The locally varying mean lacks a value in some cells. Give one for each.");
        double Residual(double score, Point place) => score - means[grid.Nearest(place)];
        var residuals = samples?.With(samples.Names, [[.. ToScores(samples.Values[0]).Zip(samples.Locations, Residual)]]);
        var plain = options with { Secondary = null, Transforms = null, NoTransform = true };
        foreach (var realization in SequentialGaussian.Simulate(residuals, grid, plain, context))
        {
            double[] values = [.. realization.Values.Zip(means, (residual, mean) => residual + mean)];
            transform?.FromScores(values, values);
            yield return new(grid, realization.Property, [values], realization.Index);
        }
    }
}
