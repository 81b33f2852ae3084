using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Variography;

/// <summary>The semivariance for every separation in a plane, on a grid whose middle is no separation.</summary>
/// <param name="Values">NaN where pairs are too few.</param>
internal sealed record VariogramMap(string Property, Grid Lags, double[] Values)
{
    private const int MostSamples = 5000, FewestPairs = 10;

    /// <summary>Maps the first property. Pairs count if they lie within half a lag of the plane.</summary>
    /// <param name="across">The axis that runs across the map, and <paramref name="up"/> the one that runs up it.</param>
    public static VariogramMap Of(Samples samples, int across, int up, RunContext context)
    {
        int[] chosen = [.. Enumerable.Range(0, samples.Count).OrderBy(i => samples.Locations[i], Comparer<Point>.Create(Point.Compare))];
        new RandomStream(0, "variogram map").Shuffle(chosen);
        var some = samples.Take([.. chosen.Take(MostSamples)]);
        Point extent = Box.Around(some.Locations).Size;
        if (extent[across] == 0 || extent[up] == 0)
        {
            throw GeostatException.Of("NoPairs", $"The samples lie along a line in this plane, which gives no variogram map.");
        }

        // A lag that is shorter than the spacing of the holes would be empty.
        int sites = some.Locations.Select(place => (place[across], place[up])).Distinct().Count();
        int half = (int)Math.Clamp(Math.Sqrt(sites) / 3, 2, 15);
        int side = 2 * half + 1;
        double Step(int axis) => (axis == 2 ? extent.Z : Math.Max(extent.X, extent.Y)) / 3 / half;
        var (acrossStep, upStep) = (Step(across), Step(up));
        int normal = 3 - across - up;
        double thickness = Step(normal) / 2;

        var (sums, pairs) = (new double[side * side], new int[side * side]);
        double[] values = some.Values[0];
        for (int first = 0; first < some.Count; first++)
        {
            context.ThrowIfStopped();
            for (int second = 0; second < first; second++)
            {
                Point apart = some.Locations[first] - some.Locations[second];
                if (Math.Abs(apart[normal]) > thickness) continue;
                double column = Math.Round(apart[across] / acrossStep);
                double row = Math.Round(apart[up] / upStep);
                if (Math.Abs(column) > half || Math.Abs(row) > half) continue;
                int cell = (int)(column + half + side * (row + half));
                sums[cell] += (values[first] - values[second]) * (values[first] - values[second]) / 2;
                pairs[cell]++;
            }
        }

        // A separation and its opposite are one.
        double At(int cell) => pairs[cell] + pairs[^(cell + 1)] is >= FewestPairs and var count ? (sums[cell] + sums[^(cell + 1)]) / count : double.NaN;
        var lags = new Grid([side, side], [acrossStep, upStep], [-half * acrossStep, -half * upStep]);
        return new(samples.Names[0], lags, [.. Enumerable.Range(0, sums.Length).Select(At)]);
    }
}
