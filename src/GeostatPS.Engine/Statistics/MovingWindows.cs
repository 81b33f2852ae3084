using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>The values in one window, whose centre is X, Y, Z. The standard deviation divides by the count.</summary>
/// <param name="Index">The realization; 0 for samples.</param>
[TableView("Property", "X:G8", "Y:G8", "Z:G8", "Count", "Mean", "StdDev=StandardDeviation")]
public sealed record WindowStatistics(string Property, int Index, double X, double Y, double Z, int Count, double Mean, double StandardDeviation);

/// <summary>The windows to measure. A size or step is one value for every axis, or one for each; two sizes ignore elevation.</summary>
public sealed record WindowOptions
{
    /// <summary>Left out, windows that hold about 20 values.</summary>
    public IReadOnlyList<double>? Size { get; init; }

    /// <summary>Left out, the size, so that windows do not overlap.</summary>
    public IReadOnlyList<double>? Step { get; init; }

    /// <summary>Windows with fewer values are left out.</summary>
    public int MinimumCount { get; init; } = 5;
}

/// <summary>Windows that start at the low corner of the samples, or at that of a grid and along its axes. Each holds its lower edges.</summary>
internal sealed class MovingWindows
{
    private const int UsualCount = 20;
    private readonly Point[] places;
    private readonly Func<Point, Point> toWorld;
    private readonly double[] size, step;
    private readonly Point extent;
    private readonly int minimumCount;

    /// <param name="grid">The grid whose cell centres the samples are, if they are.</param>
    public MovingWindows(Samples samples, Grid? grid, WindowOptions options, RunContext context)
    {
        if (samples.Count == 0) throw GeostatException.Of("NoSamples", $"No cell has a value of '{samples.Names[0]}'. Check -Property.");
        if (grid is null)
        {
            Point low = Box.Around(samples.Locations).Low;
            (places, toWorld) = (Array.ConvertAll(samples.Locations, location => location - low), place => place + low);
        }
        else
        {
            Point cell = grid.Spacing;
            places = [.. samples.Locations.Select(grid.ToCells).Select(at => new Point((at.X + 0.5) * cell.X, (at.Y + 0.5) * cell.Y, (at.Z + 0.5) * cell.Z))];
            toWorld = place => (grid.Centre(0) + grid.Offset(place.X / cell.X - 0.5, place.Y / cell.Y - 0.5, place.Z / cell.Z - 0.5)).Keep(grid.Dimension);
        }

        extent = Box.Around(places).High;
        minimumCount = Require.AtLeast(options.MinimumCount, 1, "-MinimumCount");
        size = options.Size is null ? UsualSize(samples, grid, context) : PerAxis(options.Size, options.Size.Count == 2 ? Math.Min(2, samples.Dimension) : samples.Dimension, "-Size");
        step = options.Step is null ? size : PerAxis(options.Step, size.Length, "-Step");
        double overlap = size.Zip(step).Aggregate(1.0, (product, axis) => product * Math.Ceiling(axis.First / axis.Second));
        double windows = Enumerable.Range(0, size.Length).Aggregate(1.0, (product, axis) => product * (LastWindow(axis) + 1));
        if (windows > 1e15) throw Require.Invalid($"-Size or -Step is far too small for data that extend {extent.Length:G4}.");
        Require.Memory(200 * Math.Min(windows, overlap * places.Length), $"Measuring {windows:N0} windows", "Use a larger -Step.");
    }

    /// <summary>The windows with enough values, x fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WindowStatistics[] Measure(string name, double[] values, int index, RunContext context)
    {
        Dictionary<(long Z, long Y, long X), (int Count, double Mean, double Squares)> sums = [];
        for (int i = 0; i < values.Length; i++)
        {
            var (xs, ys, zs) = (Holding(places[i], 0), Holding(places[i], 1), Holding(places[i], 2));
            for (long z = zs.First; z <= zs.Last; z++)
            {
                for (long y = ys.First; y <= ys.Last; y++)
                {
                    context.ThrowIfStopped();
                    for (long x = xs.First; x <= xs.Last; x++)
                    {
                        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (z, y, x), out _);
                        double change = values[i] - sum.Mean;
                        sum.Mean += change / ++sum.Count;
                        sum.Squares += change * (values[i] - sum.Mean);
                    }
                }
            }
        }

        WindowStatistics[] windows = [.. sums.Where(window => window.Value.Count >= minimumCount).OrderBy(window => window.Key).Select(window =>
        {
            var (centre, sum) = (toWorld(new(Centre(window.Key.X, 0), Centre(window.Key.Y, 1), Centre(window.Key.Z, 2))), window.Value);
            return new WindowStatistics(name, index, centre.X, centre.Y, centre.Z, sum.Count, sum.Mean, Math.Sqrt(sum.Squares / sum.Count));
        })];
        context.Verbose($"{name}: {windows.Length:N0} of the {sums.Count:N0} windows with values have {minimumCount} or more.");
        return windows.Length > 0 ? windows : throw GeostatException.Of("NoWindows", $"No window holds {minimumCount} values of '{name}'. Use a larger -Size, or a lower -MinimumCount.");
    }

    private static double[] PerAxis(IReadOnlyList<double> values, int axes, string name) => values.Count == 1 || values.Count == axes
        ? [.. Enumerable.Range(0, axes).Select(axis => Require.Positive(values[Math.Min(axis, values.Count - 1)], name))]
        : throw Require.Invalid($"{name} has {values.Count} values for {axes} coordinates. Give one for all, or one for each.");

    /// <summary>The same number of windows along each axis that the data span; on a grid, a whole number of cells in each.</summary>
    private double[] UsualSize(Samples samples, Grid? grid, RunContext context)
    {
        bool Spans(int axis) => grid is null ? extent[axis] > 0 : grid.Count[axis] > 1;
        int[] axes = [.. Enumerable.Range(0, samples.Dimension)];
        double across = Math.Max(1, Math.Round(Math.Pow((double)samples.Count / UsualCount, 1.0 / Math.Max(1, axes.Count(Spans)))));
        double[] chosen = Array.ConvertAll(axes, axis => grid is not null ? grid.Spacing[axis] * Math.Ceiling(grid.Count[axis] / across) : Spans(axis) ? 1.001 * extent[axis] / across : 1);
        context.Verbose($"Windows of {string.Join(" x ", chosen.Select(side => FormattableString.Invariant($"{side:G4}")))}.");
        return chosen;
    }

    private double LastWindow(int axis) => Math.Max(0, Steps(extent[axis] - size[axis], axis) + 1);

    /// <summary>A coordinate such as 0.3 is on the edge of a 0.1 window, however it was rounded.</summary>
    private double Steps(double length, int axis) => Math.Floor(length / step[axis] + 1e-7);

    private (long First, long Last) Holding(Point place, int axis) => axis >= size.Length
        ? (0, 0)
        : ((long)Math.Max(0, Steps(place[axis] - size[axis], axis) + 1), (long)Math.Min(LastWindow(axis), Steps(place[axis], axis)));

    private double Centre(long window, int axis) => axis < size.Length && extent[axis] > 0 ? window * step[axis] + size[axis] / 2 : extent[axis] / 2;
}
