using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Plans a direct simulation whose data or cells are averages over boxes.</summary>
internal static class SupportPlanner
{
    /// <summary>A neighbour with less than this share of its variance its own, such as the last cell of a known block, is dropped.</summary>
    private const double Redundant = 1e-4;
    private const int MostPointsAlong = 12, Steps = 16;

    public static SimulationPlan Plan(VariogramModel variogram, Support[] data, BlockDatum[] blocks, LocalModel model, CellLayout layout, SearchEllipsoid search, DirectOptions options, int realization, RunContext context)
    {
        int[] cells = layout.ActiveCells();
        var targets = Support.Of(layout, cells, blocks: false);
        var grid = layout as Grid;
        if (targets.Distinct().Count() > targets.DistinctBy(target => target.Centre).Count())
        {
            throw GeostatException.Of("InvalidTarget", $"Two targets share a centre but differ in size. Simulate the smaller cells, and average them.");
        }

        var path = new SimulationPath(layout, SetApart(data, targets, grid), search, options.Seed, realization, context);
        var supports = new Support[path.Locations.Length];
        for (int i = 0; i < cells.Length; i++) supports[path.Slots[cells[i]]] = targets[i];
        data.CopyTo(supports, 0);

        var holders = blocks.SelectMany(block => block.Cells, (block, cell) => (block.Datum, Slot: path.Slots[cell])).ToLookup(pair => pair.Slot, pair => pair.Datum);
        double[] dependence = layout is PointSet { HasSizes: true } ? Dependence(model) : [];
        return SimulationPlan.Build(path, options.Neighbors, () =>
        {
            var system = new KrigingSystem(options.Neighbors);
            var covariance = NewCovariance(variogram, grid);
            return (slot, neighbors, weights) =>
            {
                for (int i = 0; i < neighbors.Length; i++)
                {
                    weights[i] = covariance.Between(supports[neighbors[i]], supports[slot]);
                    for (int j = 0; j <= i; j++) system.Matrix.Row(i)[j] = covariance.Between(supports[neighbors[i]], supports[neighbors[j]]);
                }

                system.Matrix.Factor(neighbors.Length, Redundant);
                double own = covariance.Between(supports[slot], supports[slot]), variance = system.Solve(weights, own);
                return supports[slot].IsPoint ? variance : variogram.Sill * AsPoint(variance / variogram.Sill, own / variogram.Sill, dependence);
            };
        }, context, slot => holders[slot].Take(1 + options.Neighbors / 4));
    }

    /// <summary>On a grid a block is the mean of its cells, so they are its lattice.</summary>
    public static SupportCovariance NewCovariance(VariogramModel variogram, Grid? grid) => grid is null
        ? new(variogram, null, (_, _) => SupportCovariance.UsualPoints)
        : new(variogram, grid, (length, axis) => (int)Math.Clamp(Math.Round(length / grid.Spacing[axis]), 1, MostPointsAlong), grid.Spacing);

    /// <summary>A cell on a datum takes its value, which is right only if they are the same support. Other data are moved a hair for the path.</summary>
    private static Point[] SetApart(Support[] data, Support[] targets, Grid? grid)
    {
        var sizes = targets.DistinctBy(target => target.Centre).ToDictionary(target => target.Centre, target => target.Size);
        double hair = 1e-4 * (grid?.Spacing.Keep(grid.Dimension).Length ?? data.Concat(targets).Max(support => support.Size.Length));
        HashSet<Point> taken = [];
        return Array.ConvertAll(data, datum =>
        {
            Point place = datum.Centre;
            for (bool moves = datum.Size != sizes.GetValueOrDefault(place); moves || !taken.Add(place); moves = false) place = place with { X = Math.BitIncrement(place.X + hair) };
            return place;
        });
    }

    /// <summary>
    /// For steps of spread, how much the average local variance falls for each unit by which estimates vary less than those of
    /// points do. The fall is linear for a lognormal, and is taken to be so for any histogram. All are shares of the sill.
    /// </summary>
    public static double[] Dependence(LocalModel model) => [.. Enumerable.Range(0, Steps).Select(step => (step + 0.5) / Steps)
        .Select(spread => (1 - model.At(model.Mean, spread).Variance / (spread * spread * model.Variance)) / (1 - spread * spread))];

    /// <summary>The kriging variance of the point whose local distributions, over the estimates of a block, average the block's kriging variance.</summary>
    public static double AsPoint(double variance, double blockVariance, double[] dependence)
    {
        double low = 0, high = 1;
        for (int i = 0; i < 30; i++)
        {
            double trial = (low + high) / 2, shortfall = 1 - trial - (blockVariance - variance);
            (low, high) = trial * (1 - dependence[(int)(Math.Sqrt(trial) * Steps)] * shortfall) < variance ? (trial, high) : (low, trial);
        }

        return low;
    }
}
