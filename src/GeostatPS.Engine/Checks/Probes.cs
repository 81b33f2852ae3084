using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Checks;

/// <summary>Pairs of cells at one kind of separation, as indices into <see cref="Probes.Cells"/>.</summary>
internal sealed record ProbePairs(string Label, (int First, int Second)[] Pairs);

/// <summary>
/// The cells on which realizations are judged: a few thousand spread evenly, and partners for them at several lags.
/// Observed and expected figures come from the same cells, so the cost does not grow with the grid.
/// </summary>
internal sealed class Probes
{
    private const int MostAnchors = 2500, MostPairs = 1250, MostBeside = 400;
    private readonly List<int> cells;
    private readonly Dictionary<int, int> indices;

    public Probes(CellLayout layout, SearchEllipsoid range, Point[] samples, RunContext context)
    {
        var random = new RandomStream(0, "check probes");
        int[] active = layout.ActiveCells();
        AnchorCount = Math.Min(MostAnchors, active.Length);
        cells = [.. Enumerable.Range(0, AnchorCount).Select(i => active[random.Next((int)((long)i * active.Length / AnchorCount), (int)((i + 1L) * active.Length / AnchorCount))])];
        indices = cells.Index().ToDictionary(cell => cell.Item, cell => cell.Index);

        // Half the squared difference of two cells taken at random is, on average, the variance over the cells.
        int[] anchors = [.. cells], shuffled = [.. Enumerable.Range(0, AnchorCount)];
        random.Shuffle(shuffled);
        Scattered = new("any distance", [.. shuffled.Select((anchor, i) => (anchor, shuffled[(i + 1) % AnchorCount]))]);
        int[] some = [.. shuffled.Take(MostPairs).Select(anchor => anchors[anchor])];
        Lags = [.. (layout is Grid grid ? AlongAxes(grid, some, range) : ToNeighbors(layout, some, range, context)).Where(lag => lag.Pairs.Length > 0)];
        BesideSamples = Pair("beside the samples", CellsBeside(samples, layout, active, range, context).Chunk(2).Select(two => (two[0], two[^1])));
    }

    /// <summary>The anchors, which are spread evenly, and then their partners.</summary>
    public IReadOnlyList<int> Cells => cells;

    public int AnchorCount { get; }

    public ProbePairs Scattered { get; }

    public ProbePairs[] Lags { get; }

    /// <summary>The cells nearest to some of the samples, two by two.</summary>
    public ProbePairs BesideSamples { get; }

    private static IEnumerable<int> CellsBeside(Point[] samples, CellLayout layout, int[] active, SearchEllipsoid range, RunContext context)
    {
        if (layout is Grid grid) return EvenlySpread([.. samples.Select(grid.Locate).Where(cell => cell >= 0 && grid.IsActive(cell)).Distinct()]);
        Point[] some = EvenlySpread(samples);
        var nearest = new int[some.Length];
        NeighborIndex.Search(layout.ActiveCentres(), some, range.Frame, 1, double.PositiveInfinity, context, () => (sample, found, _) => nearest[sample] = active[found[0]]);
        return nearest.Distinct();
    }

    private static T[] EvenlySpread<T>(T[] all) => [.. all.Where((_, i) => (long)i * MostBeside % all.Length < MostBeside)];

    /// <summary>One cell, and a third of the range, along each axis.</summary>
    private IEnumerable<ProbePairs> AlongAxes(Grid grid, int[] anchors, SearchEllipsoid range)
    {
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            Point step = grid.Offset(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            double third = Math.Min(range.Radius, 1e9) / range.Frame.Apply(step).Length / 3;
            foreach (int lag in new[] { 1, (int)Math.Clamp(third, 1, Math.Max(1, grid.Count[axis] / 3)) }.Distinct())
            {
                yield return Pair($"{lag} {(lag == 1 ? "cell" : "cells")} along {"xyz"[axis]}",
                    anchors.Select(cell => (cell, grid.Locate(grid.Centre(cell) + step * lag))).Where(pair => pair.Item2 >= 0 && grid.IsActive(pair.Item2)));
            }
        }
    }

    private IEnumerable<ProbePairs> ToNeighbors(CellLayout layout, int[] anchors, SearchEllipsoid range, RunContext context)
    {
        const int Far = 16;
        var found = new int[anchors.Length][];
        NeighborIndex.Search(layout.ActiveCentres(), Array.ConvertAll(anchors, layout.Centre), range.Frame, Far + 1, double.PositiveInfinity, context,
            () => (query, neighbors, _) => found[query] = [.. neighbors]);
        yield return Pair("the nearest target", anchors.Zip(found).Where(pair => pair.Second.Length > 1).Select(pair => (pair.First, pair.Second[1])));
        yield return Pair($"the {Far}th nearest target", anchors.Zip(found).Where(pair => pair.Second.Length > Far).Select(pair => (pair.First, pair.Second[Far])));
    }

    private ProbePairs Pair(string label, IEnumerable<(int, int)> pairs) => new(label, [.. pairs.Select(pair => (Index(pair.Item1), Index(pair.Item2)))]);

    private int Index(int cell)
    {
        if (indices.TryAdd(cell, cells.Count)) cells.Add(cell);
        return indices[cell];
    }
}
