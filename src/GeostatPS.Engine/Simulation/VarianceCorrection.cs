using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Finds the variance factor without trial and error. A realization is a fixed part plus √f times a random part, so
/// its expected variance is a straight line in f. Pilot draws at f = 0 and f = 1 give the line, and pilots with simple
/// kriging, intrinsic cokriging and a full search give the variance to aim for.
/// </summary>
internal static class VarianceCorrection
{
    /// <summary>Below this the realizations would be one map, repeated.</summary>
    private const double LeastFactor = 0.02;

    public static double Find(GaussianDrawer drawer, SimulatedVariable variable, CellLayout layout, GaussianOptions options, RunContext context)
    {
        var sound = options with
        {
            Kriging = KrigingType.Simple,
            Cokriging = SecondaryCokriging.Intrinsic,
            GivenNeighbors = options.GivenNeighbors is { } given ? Math.Max(given, SimulationOptions.DefaultNeighbors) : null,
            SearchRadius = null,
        };

        // Small grids fluctuate more, and can afford more pilots.
        int batches = Math.Clamp((1 << 17) / layout.ActiveCount, 2, 32);
        double wanted = MeanVariance(new(variable, layout, sound, 0, context), 1, batches, context);
        double fixedPart = MeanVariance(drawer, 0, 1, context), whole = MeanVariance(drawer, 1, batches, context);
        double factor = whole > fixedPart ? (wanted - fixedPart) / (whole - fixedPart) : 1;
        factor = Math.Max(factor, LeastFactor);
        double reached = fixedPart + factor * (whole - fixedPart);
        if (reached > 1.05 * wanted)
        {
            throw GeostatException.Of("NoVarianceFactor",
                $"No factor corrects '{variable.Name}': its variance is {fixedPart:G3} with no noise at all, above the expected {wanted:G3}. Use -Cokriging Intrinsic and -Kriging Simple.");
        }

        if (factor < 0.5)
        {
            context.Warn($"The variance of '{variable.Name}' is corrected by a factor of {factor:F2}, which leaves the realizations too smooth and too much alike. Prefer -Cokriging Intrinsic.");
        }

        context.Verbose($"{variable.Name}: variance factor {factor:F3} brings the variance of realizations from {whole:G4} to {reached:G4}; {wanted:G4} is expected.");
        return factor;
    }

    private static double MeanVariance(GaussianDrawer drawer, double factor, int batches, RunContext context)
    {
        var field = drawer.NewField();
        double sum = 0;
        for (int batch = 0; batch < batches; batch++)
        {
            context.Progress("Finding the variance factor", (double)batch / batches);

            // Negative indices are no realization's, so the factor is independent of the draws that it corrects.
            drawer.Draw(field, -(batch + 1) * Lanes.Count, factor, context);
            sum += field.MeanVariance();
        }

        return sum / batches;
    }
}
