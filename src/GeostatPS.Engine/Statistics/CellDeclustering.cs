using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>Cell declustering as in GSLIB's declus: each occupied cell gets the same weight, shared by its samples.</summary>
public static class CellDeclustering
{
    public const int DefaultOffsets = 5;

    /// <summary>One weight for each sample, with mean 1.</summary>
    /// <param name="cellSize">One size for all axes, or one for each; left out, there are no cells, and the weights follow the density of the samples.</param>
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
        if (cellSize is null)
        {
            var (byDensity, spacing) = DensityDeclustering.Of(samples.Locations, context);
            Report(samples, byDensity, FormattableString.Invariant($"A spacing of {spacing:G4}, chosen from the data,"), context);
            return byDensity;
        }

        var size = new Point(cellSize[0], cellSize[Math.Min(1, cellSize.Count - 1)], cellSize[^1]);
        double[] weights = Weights(samples.Locations, size, offsets, context);
        var sides = Enumerable.Range(0, samples.Dimension).Select(axis => FormattableString.Invariant($"{size[axis]:G4}"));
        Report(samples, weights, "Cell size " + string.Join(" x ", sides), context);
        return weights;
    }

    internal static void Report(Samples samples, double[] weights, string method, RunContext context)
    {
        if (samples.Names.Count == 0 || context.OnVerbose is null) return;
        var (plain, weighted) = (new Histogram(samples.Values[0]), new Histogram(samples.Values[0], weights));
        context.Verbose($"{method} takes the mean of {samples.Names[0]} from {plain.Mean:G5} to {weighted.Mean:G5}.");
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
