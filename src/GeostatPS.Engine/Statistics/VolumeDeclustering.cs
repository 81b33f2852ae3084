using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Statistics;

/// <summary>Weights for the volume that is modelled: each sample gets the part of it that is nearer to that sample than to any other.</summary>
public static class VolumeDeclustering
{
    private const int PointsPerSample = 32, FewestPoints = 1 << 15, MostPoints = 1 << 20;

    /// <summary>This share of the weight is spread evenly, so that a sample outside the volume still has a sound normal score.</summary>
    private const double Even = 0.002;

    /// <summary>One weight for each sample, with mean 1.</summary>
    public static double[] Weights(Samples samples, CellLayout cells, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Point[] locations = samples.InSpaceOf(cells).Locations;
        var sharing = locations.CountBy(location => location).ToDictionary();
        Point[] sites = [.. sharing.Keys.Order(Comparer<Point>.Create(Point.Compare))];
        Point[] points = PointsIn(cells, (int)Math.Clamp((long)PointsPerSample * sites.Length, FewestPoints, MostPoints));
        RequireOverlap(sites, points);

        var nearest = new int[points.Length];
        NeighborIndex.Search(sites, points, Frame.Identity, 1, double.PositiveInfinity, context, () => (point, found, _) => nearest[point] = found[0], "Declustering");
        var counts = nearest.CountBy(site => site).ToDictionary(count => sites[count.Key], count => (double)count.Value);
        double scale = (1 - Even) * locations.Length / points.Length;
        double[] weights = Array.ConvertAll(locations, location => Even + scale * counts.GetValueOrDefault(location) / sharing[location]);
        CellDeclustering.Report(samples, weights, "The volume nearest to each sample", context);
        return weights;
    }

    /// <summary>Points spread evenly through the volume, at random within their cells.</summary>
    private static Point[] PointsIn(CellLayout cells, int count)
    {
        int[] active = cells.ActiveCells();
        double step = active.Sum(cells.Volume) / count;
        var random = new RandomStream(0, "declustering");
        List<Point> points = new(count + 1);
        double left = step * random.NextDouble();
        foreach (int cell in active)
        {
            // Uneven steps, so that they cannot fall in with the rows of the grid.
            for (left -= cells.Volume(cell); left < 0; left += step * (0.75 + 0.5 * random.NextDouble()))
            {
                double Within() => random.NextDouble() - 0.5;
                Point offset = cells is Grid grid ? grid.Offset(Within(), Within(), Within()).Keep(grid.Dimension) : default;
                points.Add(cells.Centre(cell) + offset);
            }
        }

        return [.. points];
    }

    private static void RequireOverlap(Point[] sites, Point[] points)
    {
        var (data, model) = (Box.Around(sites), Box.Around(points));
        if ((data.Centre - model.Centre).Length <= 2 * (data.Size.Length + model.Size.Length)) return;
        throw GeostatException.Of("NoSampleNearGrid",
            $"The samples lie around ({data.Centre.X:G7}, {data.Centre.Y:G7}, {data.Centre.Z:G7}), far from the cells around ({model.Centre.X:G7}, {model.Centre.Y:G7}, {model.Centre.Z:G7}). Check -Origin and -Coordinate.");
    }
}
