using GeostatPS.Engine.Core;
using GeostatPS.Engine.Kriging;

namespace GeostatPS.Engine.Simulation;

/// <summary>Warns of the choices of search that bias any sequential simulation.</summary>
internal static class SearchAdvice
{
    public const string Recheck = "Check the result with Test-Realization.";

    public static void Give(SimulatedVariable[] variables, SimulationOptions options, RunContext context)
    {
        if (options.Neighbors < SimulationOptions.DefaultNeighbors)
        {
            context.Warn($"With {options.Neighbors} neighbours the variance and the variogram are poorly reproduced. Leave out -Neighbor. {Recheck}");
        }

        foreach (var variable in variables)
        {
            double range = SearchEllipsoid.For(variable.Variogram).MajorRadius;
            double radius = SearchEllipsoid.For(variable.Variogram, options.SearchRadius).MajorRadius;
            if (options is { SearchRadius: null, GivenNeighbors: not null })
            {
                context.Verbose($"{variable.Name}: search radius {radius:G4} along the major axis, from the variogram.");
            }
            else if (radius < 0.99 * range && double.IsFinite(range))
            {
                context.Warn($"-SearchRadius {radius:G4} is less than the range, {range:G4}, which biases the variance. {Recheck}");
            }
        }
    }
}
