using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>Cell declustering as in GSLIB's declus: each occupied cell gets the same weight, shared by its samples.</summary>
public static class CellDeclustering
{
    public const int DefaultOffsets = 5;
    private const int SizesTried = 28, MostSamplesTried = 20_000;

    /// <summary>One weight for each sample, with mean 1.</summary>
    /// <param name="cellSize">One size for all axes, or one for each; left out, chosen from the locations.</param>
    /// <param name="offsets">How many origins to average over.</param>
    public static double[] Weights(Samples samples, IReadOnlyList<double>? cellSize = null, int offsets = DefaultOffsets, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Require.Between(offsets, 1, 1000, "-OffsetCount");
        if (cellSize is { Count: not 1 } && cellSize.Count != samples.Dimension)
        {
            throw Require.Invalid($"-CellSize has {cellSize.Count} values for samples with {samples.Dimension} coordinates. Give one, or one for each.");
        }

        foreach (double side in cellSize ?? []) Require.Positive(side, "-CellSize");
        var size = cellSize is null ? ChooseSize(samples, context) : new Point(cellSize[0], cellSize[Math.Min(1, cellSize.Count - 1)], cellSize[^1]);
        double[] weights = Weights(samples.Locations, size, offsets, context);
        if (samples.Names.Count > 0)
        {
            var (plain, weighted) = (new Histogram(samples.Values[0]), new Histogram(samples.Values[0], weights));
            string sides = string.Join(" x ", Enumerable.Range(0, samples.Dimension).Select(axis => FormattableString.Invariant($"{size[axis]:G4}")));
            context.Verbose($"Cell size {sides}{(cellSize is null ? ", chosen from the data," : "")} takes the mean of {samples.Names[0]} from {plain.Mean:G5} to {weighted.Mean:G5}.");
        }

        return weights;
    }

    /// <summary>
    /// Weights differ most when a cell holds a whole cluster but only one of the sparse samples. So this takes the least
    /// size at which their spread comes near its peak. Unlike a search for the lowest mean, it never looks at the grades.
    /// </summary>
    internal static Point ChooseSize(Samples samples, RunContext context)
    {
        Point[] locations = [.. samples.Locations.Order(Comparer<Point>.Create(Point.Compare))];
        if (locations.Length > MostSamplesTried) locations = [.. Enumerable.Range(0, MostSamplesTried).Select(i => locations[(int)((long)i * locations.Length / MostSamplesTried)])];
        var extent = Box.Around(locations).Size;
        double across = extent.X * extent.Y > 0 ? Math.Sqrt(extent.X * extent.Y) : extent.Length;
        if (across == 0) return new(1, 1, 1);

        // Cells are square in plan, and as flat as the deposit is.
        var shape = new Point(1, 1, extent.Z > 0 ? Math.Min(1, extent.Z / across) : 1);
        double[] sizes = [.. Enumerable.Range(0, SizesTried).Select(step => across / 5 * Math.Pow(2, (step + 1 - SizesTried) / 4.0))];
        var spreads = new double[SizesTried];
        context.For(SizesTried, i => spreads[i] = Weights(locations, shape * sizes[i], DefaultOffsets, context).Average(weight => Math.Abs(weight - 1)), "Choosing a cell size");
        return shape * sizes[Array.FindIndex(spreads, spread => spread >= 0.97 * spreads.Max())];
    }

    private static double[] Weights(Point[] locations, Point size, int offsets, RunContext context)
    {
        var box = Box.Around(locations);
        var weights = new double[locations.Length];
        var cells = new (long, long, long)[locations.Length];
        Dictionary<(long, long, long), int> counts = [];
        for (int offset = 0; offset < offsets; offset++)
        {
            context.ThrowIfStopped();
            double Origin(int axis) => -Math.Min(0.01, size[axis] / 100) - offset * Math.Min(size[axis] / offsets, box.Size[axis] / 2);
            Point origin = new(Origin(0), Origin(1), Origin(2));
            counts.Clear();
            for (int i = 0; i < locations.Length; i++)
            {
                Point at = locations[i] - box.Low - origin;
                cells[i] = ((long)(at.X / size.X), (long)(at.Y / size.Y), (long)(at.Z / size.Z));
                CollectionsMarshal.GetValueRefOrAddDefault(counts, cells[i], out _)++;
            }

            for (int i = 0; i < locations.Length; i++) weights[i] += (double)locations.Length / offsets / counts.Count / counts[cells[i]];
        }

        return weights;
    }
}
