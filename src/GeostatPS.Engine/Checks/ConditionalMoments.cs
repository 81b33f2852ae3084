using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Checks;

/// <summary>
/// What the model and the data say of the probe cells: their means and the covariances of their errors, by simple
/// kriging from the data alone. No path, plan or draw is involved, so a fault in one cannot hide here.
/// </summary>
internal sealed class ConditionalMoments
{
    private const int Neighbors = 48, MostTabulated = 1500;
    private readonly ConditioningData data;
    private readonly Site[] probes;
    private readonly (int[] Data, double[] Weights)[] kriged;

    /// <summary>The covariances among the samples, where they are few. Each is otherwise worked out hundreds of times.</summary>
    private readonly double[][]? table;

    /// <summary>The share of the variance that a secondary leaves.</summary>
    private readonly double unexplained;

    public ConditionalMoments(SimulatedVariable variable, SimulationRecipe recipe, CellLayout layout, IReadOnlyList<int> cells, RunContext context)
    {
        data = new(variable, recipe, layout);
        probes = [.. Support.Of(layout, [.. cells], blocks: false).Select(cell => new Site(recipe.IsGaussian ? new(cell.Centre) : cell, data.Property))];
        var between = data.NewCovariance();
        kriged = [.. probes.Select(_ => (Array.Empty<int>(), Array.Empty<double>()))];
        Variances = [.. probes.Select(probe => between(probe, probe))];
        if (data.Sites.Length <= MostTabulated) table = Tabulate(data, context);
        var order = data.IsPlain && data.Sites.Length > 0 ? new SampleOrder(variable.Locations, variable.Variogram, context) : null;
        if (variable.Locations.Length > 0) Krige(FindNeighbors(variable.Variogram, order, context), variable.Variogram, context);

        // With a secondary, what is kriged is the residual from its regression: intrinsic cokriging.
        var secondary = variable.Secondary;
        double correlation = secondary?.Correlation ?? 0;
        double slope = correlation * Math.Sqrt(variable.Variogram.Sill);
        double[] residuals = [.. data.Values.Select((value, datum) => value - slope * (secondary?.AtSamples[datum] ?? 0))];
        double[] estimates = Estimate(residuals, variable.Variogram, order, context);
        Means = [.. estimates.Select((estimate, probe) => estimate + slope * (secondary?.AtCells[cells[probe]] ?? 0))];
        unexplained = 1 - correlation * correlation;
        Variances = Array.ConvertAll(Variances, variance => variance * unexplained);
    }

    public double[] Means { get; }

    public double[] Variances { get; }

    /// <summary>The covariance of two probes' errors, for one thread.</summary>
    public Func<int, int, double> NewCovariance()
    {
        var (between, sites) = (data.NewCovariance(), data.Sites);
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, second) =>
        {
            var (neighbors, weights) = kriged[second];
            double covariance = between(probes[first], probes[second]);
            for (int j = 0; j < neighbors.Length; j++) covariance -= weights[j] * between(probes[first], sites[neighbors[j]]);
            for (int i = 0; i < kriged[first].Data.Length; i++)
            {
                int datum = kriged[first].Data[i];
                double left = between(sites[datum], probes[second]);
                for (int j = 0; j < neighbors.Length; j++) left -= weights[j] * AmongData(datum, neighbors[j], between);
                covariance -= kriged[first].Weights[i] * left;
            }

            return unexplained * covariance;
        };
    }

    private static double[][] Tabulate(ConditioningData data, RunContext context)
    {
        var rows = new double[data.Sites.Length][];
        context.For(rows.Length, () =>
        {
            var between = data.NewCovariance();
            return row => rows[row] = Array.ConvertAll(data.Sites, site => between(data.Sites[row], site));
        });
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AmongData(int a, int b, SiteCovariance between) => table is null ? between(data.Sites[a], data.Sites[b]) : table[a][b];

    private static Point[] Centres(Site[] sites) => Array.ConvertAll(sites, site => site.Support.Centre);

    private int[][] FindNeighbors(VariogramModel variogram, SampleOrder? order, RunContext context)
    {
        if (order is not null) return ProbeNeighbors.Spread(order, Centres(probes), variogram, context);
        int count = Math.Clamp(SimulationOptions.DefaultNeighbors * data.PropertyCount, Neighbors, 2 * Neighbors);
        return ProbeNeighbors.Nearest(Centres(data.Sites), Centres(probes), SearchEllipsoid.For(variogram).Frame, count, context);
    }

    private void Krige(int[][] neighborsOf, VariogramModel variogram, RunContext context) => context.For(probes.Length, () =>
    {
        var system = new KrigingSystem(neighborsOf.Max(neighbors => neighbors.Length));
        var between = data.NewCovariance();
        return probe =>
        {
            int[] neighbors = neighborsOf[probe];
            var weights = new double[neighbors.Length];
            for (int i = 0; i < neighbors.Length; i++)
            {
                var row = system.Matrix.Row(i);
                weights[i] = between(data.Sites[neighbors[i]], probes[probe]);
                for (int j = 0; j <= i; j++) row[j] = AmongData(neighbors[i], neighbors[j], between);
            }

            system.Matrix.Factor(neighbors.Length, SimulationPlan.Redundancy(variogram));
            Variances[probe] = system.Solve(weights, Variances[probe]);
            kriged[probe] = (neighbors, weights);
        };
    }, "Finding what to expect");

    /// <summary>From all the samples where that can be had, since a mean feels the edge of a search far more than a variance does.</summary>
    private double[] Estimate(double[] values, VariogramModel variogram, SampleOrder? order, RunContext context)
    {
        double[] local = [.. kriged.Select(at => at.Data.Zip(at.Weights, (datum, weight) => weight * values[datum]).Sum())];
        if (order is null || DualKriging.Solve(variogram, order, values, context) is not { } kriging) return local;

        // A probe on a sample has that sample's nugget too.
        double[] global = kriging.At(Centres(probes), variogram, context);
        return [.. global.Select((estimate, probe) => Variances[probe] > 1e-9 * variogram.Sill ? estimate : local[probe])];
    }
}
