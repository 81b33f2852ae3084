using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Checks;

/// <summary>
/// What the model and the data say of the probe cells: their means and the covariances of their errors, by simple
/// kriging from the data alone. No simulator is involved, so a fault in one cannot hide here.
/// </summary>
internal sealed class ConditionalMoments
{
    private const int Neighbors = 48;
    private readonly SimulatedVariable variable;
    private readonly Point[] centres;
    private readonly (int[] Data, double[] Weights)[] kriged;

    /// <summary>The share of the variance that a secondary leaves.</summary>
    private readonly double unexplained;

    public ConditionalMoments(SimulatedVariable variable, CellLayout layout, IReadOnlyList<int> cells, RunContext context)
    {
        this.variable = variable;
        centres = [.. cells.Select(layout.Centre)];
        kriged = [.. centres.Select(_ => (Array.Empty<int>(), Array.Empty<double>()))];
        Variances = [.. centres.Select(_ => variable.Variogram.Sill)];
        if (variable.Locations.Length > 0) Krige(context);

        // With a secondary, what is kriged is the residual from its regression: intrinsic cokriging.
        var secondary = variable.Secondary;
        double correlation = secondary?.Correlation ?? 0, slope = correlation * Math.Sqrt(variable.Variogram.Sill);
        unexplained = 1 - correlation * correlation;
        Means = [.. kriged.Select((at, probe) => slope * (secondary?.AtCells[cells[probe]] ?? 0)
            + at.Data.Zip(at.Weights, (datum, weight) => weight * (variable.Conditioning[datum] - slope * (secondary?.AtSamples[datum] ?? 0))).Sum())];
        Variances = Array.ConvertAll(Variances, variance => variance * unexplained);
    }

    public double[] Means { get; }

    public double[] Variances { get; }

    public double Covariance(int first, int second)
    {
        var (variogram, data) = (variable.Variogram, variable.Locations);
        double ToKriged(Point from, int probe)
        {
            var (neighbors, weights) = kriged[probe];
            double sum = variogram.Covariance(from - centres[probe]);
            for (int i = 0; i < neighbors.Length; i++) sum -= weights[i] * variogram.Covariance(from - data[neighbors[i]]);
            return sum;
        }

        double covariance = ToKriged(centres[first], second);
        for (int i = 0; i < kriged[first].Data.Length; i++) covariance -= kriged[first].Weights[i] * ToKriged(data[kriged[first].Data[i]], second);
        return unexplained * covariance;
    }

    private void Krige(RunContext context)
    {
        var (variogram, data) = (variable.Variogram, variable.Locations);
        NeighborIndex.Search(data, centres, SearchEllipsoid.For(variogram).Frame, Neighbors, double.PositiveInfinity, context, () =>
        {
            var system = new KrigingSystem(Neighbors);
            return (probe, neighbors, _) =>
            {
                var weights = new double[neighbors.Length];
                system.Factor(variogram, data, neighbors, SimulationPlan.Redundancy(variogram));
                KrigingSystem.Covariances(variogram, data, neighbors, centres[probe], weights);
                Variances[probe] = system.Solve(weights, variogram.Sill);
                kriged[probe] = ([.. neighbors], weights);
            };
        }, "Finding what to expect");
    }
}
