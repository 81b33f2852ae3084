using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Checks;

/// <summary>
/// What the model and the data say of the probe cells: their means and the covariances of their errors, by simple
/// kriging from the data alone. No simulator is involved, so a fault in one cannot hide here.
/// </summary>
internal sealed class ConditionalMoments
{
    private const int Neighbors = 48;
    private readonly ConditioningData data;
    private readonly Site[] probes;
    private readonly (int[] Data, double[] Weights)[] kriged;

    /// <summary>The share of the variance that a secondary leaves.</summary>
    private readonly double unexplained;

    public ConditionalMoments(SimulatedVariable variable, SimulationRecipe recipe, CellLayout layout, IReadOnlyList<int> cells, RunContext context)
    {
        data = new(variable, recipe, layout);
        probes = [.. Support.Of(layout, [.. cells], blocks: false).Select(cell => new Site(recipe.IsGaussian ? new(cell.Centre) : cell, data.Property))];
        var between = data.NewCovariance();
        kriged = [.. probes.Select(_ => (Array.Empty<int>(), Array.Empty<double>()))];
        Variances = [.. probes.Select(probe => between(probe, probe))];
        if (variable.Locations.Length > 0) Krige(variable.Variogram, context);

        // With a secondary, what is kriged is the residual from its regression: intrinsic cokriging.
        var secondary = variable.Secondary;
        double correlation = secondary?.Correlation ?? 0, slope = correlation * Math.Sqrt(variable.Variogram.Sill);
        unexplained = 1 - correlation * correlation;
        Means = [.. kriged.Select((at, probe) => slope * (secondary?.AtCells[cells[probe]] ?? 0)
            + at.Data.Zip(at.Weights, (datum, weight) => weight * (data.Values[datum] - slope * (secondary?.AtSamples[datum] ?? 0))).Sum())];
        Variances = Array.ConvertAll(Variances, variance => variance * unexplained);
    }

    public double[] Means { get; }

    public double[] Variances { get; }

    /// <summary>The covariance of two probes' errors, for one thread.</summary>
    public Func<int, int, double> NewCovariance()
    {
        var (between, sites) = (data.NewCovariance(), data.Sites);
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double ToKriged(in Site from, int probe)
        {
            var (neighbors, weights) = kriged[probe];
            double sum = between(from, probes[probe]);
            for (int i = 0; i < neighbors.Length; i++) sum -= weights[i] * between(from, sites[neighbors[i]]);
            return sum;
        }

        return (first, second) =>
        {
            double covariance = ToKriged(probes[first], second);
            for (int i = 0; i < kriged[first].Data.Length; i++) covariance -= kriged[first].Weights[i] * ToKriged(sites[kriged[first].Data[i]], second);
            return unexplained * covariance;
        };
    }

    private void Krige(VariogramModel variogram, RunContext context)
    {
        static Point[] Centres(Site[] sites) => Array.ConvertAll(sites, site => site.Support.Centre);
        int count = Math.Max(Neighbors, Math.Min(2 * Neighbors, SimulationOptions.DefaultNeighbors * data.PropertyCount));
        NeighborIndex.Search(Centres(data.Sites), Centres(probes), SearchEllipsoid.For(variogram).Frame, count, double.PositiveInfinity, context, () =>
        {
            var (system, between) = (new KrigingSystem(count), data.NewCovariance());
            return (probe, neighbors, _) =>
            {
                var weights = new double[neighbors.Length];
                for (int i = 0; i < neighbors.Length; i++)
                {
                    weights[i] = between(data.Sites[neighbors[i]], probes[probe]);
                    for (int j = 0; j <= i; j++) system.Matrix.Row(i)[j] = between(data.Sites[neighbors[i]], data.Sites[neighbors[j]]);
                }

                system.Matrix.Factor(neighbors.Length, SimulationPlan.Redundancy(variogram));
                Variances[probe] = system.Solve(weights, Variances[probe]);
                kriged[probe] = ([.. neighbors], weights);
            };
        }, "Finding what to expect");
    }
}
