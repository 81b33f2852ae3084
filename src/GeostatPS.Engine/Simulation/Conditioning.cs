using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>The steps that make samples ready for any simulator, and the warnings about them.</summary>
internal static class Conditioning
{
    private const int Probes = 1024;

    /// <summary>The variables' names, with or without samples.</summary>
    public static IReadOnlyList<string> Names(Samples? samples, SimulationOptions options)
    {
        int count = options.Variograms?.Count ?? 1;
        return samples?.Names ?? options.Names ?? options.Transforms?.Select(transform => transform.Property).ToArray()
            ?? (count == 1 ? ["Value"] : [.. Enumerable.Range(1, count).Select(n => $"Value{n}")]);
    }

    /// <summary>The samples that keep their place, and where. With <paramref name="assignToNode"/>, the nearest to each centre moves there.</summary>
    public static (int[] Kept, Point[] Locations) Place(Point[] locations, CellLayout layout, bool assignToNode, RunContext context)
    {
        int[] all = [.. Enumerable.Range(0, locations.Length)];
        if (!assignToNode) return (all, locations);
        var grid = layout as Grid ?? throw Require.Invalid($"-AssignToNode needs a -Grid; scattered targets have no cells to assign to.");
        int[] cells = Array.ConvertAll(locations, grid.Locate);
        int[] kept = [.. all.GroupBy(i => cells[i] < 0 ? -1 - i : cells[i]).Select(cell => cell.MinBy(i => cells[i] < 0 ? 0 : (locations[i] - grid.Centre(cells[i])).Length))];
        if (kept.Length < all.Length)
        {
            context.Warn($"-AssignToNode keeps one sample a cell, the nearest to its centre, so {all.Length - kept.Length:N0} of {all.Length:N0} samples count in the histogram only.");
        }

        return (kept, Array.ConvertAll(kept, i => cells[i] < 0 ? locations[i] : grid.Centre(cells[i])));
    }

    /// <summary>
    /// Finds the nearest sample of cells spread through the layout. No sample in reach of any cell is an error. Without
    /// weights, a mean of those nearest samples that is far from the plain mean shows that clustering matters.
    /// </summary>
    public static void Review(Samples samples, CellLayout layout, SearchEllipsoid search, bool fitsHistogram, RunContext context)
    {
        Point[] probes = Array.ConvertAll(Spread(layout, Probes), layout.Centre);
        double radius = search.Radius > 0 ? search.Radius : double.PositiveInfinity;
        int[] nearest = Nearest(samples.Locations, probes, search.Frame, radius, context);
        if (nearest.Length == 0 && Nearest(samples.Locations, layout.ActiveCentres(), search.Frame, radius, context).Length == 0)
        {
            var (data, model) = (Box.Around(samples.Locations).Centre, Box.Around(probes).Centre);
            throw GeostatException.Of("NoSampleNearGrid",
                $"No sample of '{samples.Names[0]}' is within the search radius ({search.MajorRadius:G4}) of any cell: the samples lie around ({data.X:G7}, {data.Y:G7}, {data.Z:G7}) and the cells around ({model.X:G7}, {model.Y:G7}, {model.Z:G7}). Check -Origin and -Coordinate, or give a larger -SearchRadius.");
        }

        if (samples.HasWeights || !fitsHistogram || nearest.Length == 0) return;
        double[] values = samples.Values[0];
        double mean = values.Average(), spread = Math.Sqrt(values.Average(v => (v - mean) * (v - mean))), spatial = nearest.Average(i => values[i]);
        double chance = Math.Sqrt(Math.Max(0, nearest.CountBy(i => i).Sum(share => Math.Pow((double)share.Value / nearest.Length, 2)) - 1.0 / samples.Count));
        if (Math.Abs(spatial - mean) > spread * Math.Max(0.1, 2.5 * chance))
        {
            context.Warn($"The samples of '{samples.Names[0]}' are clustered: their plain mean is {mean:G4}, but about {spatial:G4} by the volume that each stands for. Without weights the realizations are biased; use Add-DeclusterWeight and -Weight Weight.");
        }
    }

    /// <summary>Up to so many active cells, spread evenly and at random.</summary>
    public static int[] Spread(CellLayout layout, int most)
    {
        int[] cells = layout.ActiveCells();
        var random = new RandomStream(0, "probes");
        return cells.Length <= most ? cells : [.. Enumerable.Range(0, most).Select(i => cells[(int)((i + random.NextDouble()) * cells.Length / most)])];
    }

    private static int[] Nearest(Point[] samples, Point[] queries, Frame frame, double radius, RunContext context) =>
        [.. NeighborIndex.Nearest(samples, queries, context, frame, radius).Where(sample => sample >= 0)];
}
