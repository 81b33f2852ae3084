using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Simulation;

/// <summary>A datum that is larger than the cells in it, with the share of its volume that each of them fills.</summary>
internal sealed record BlockDatum(int Datum, int[] Cells, double[] Shares)
{
    /// <summary>Blocks that overlap, and cells that reach an end of the histogram, take several passes to match.</summary>
    private const int MostPasses = 30;

    /// <summary>Whether the cells fill it, so that their average is the datum.</summary>
    public bool IsFilled { get; } = Math.Abs(Shares.Sum() - 1) < 1e-3;

    public static BlockDatum[] Find(Support[] data, CellLayout layout)
    {
        if (layout is PointSet { HasSizes: false }) return [];
        var axes = SupportCovariance.Axes(layout as Grid);
        var candidates = layout is Grid grid ? block => Near(block, grid) : Near(layout);
        int[] used = [.. Enumerable.Range(0, layout.Dimension)];
        double Share(Support block, int cell)
        {
            Point apart = axes.Apply(layout.Centre(cell) - block.Centre), size = layout.CellSize(cell);
            double share = 1, ratio = 1;
            foreach (int axis in used)
            {
                share *= Math.Clamp((block.Size[axis] + size[axis]) / 2 - Math.Abs(apart[axis]), 0, Math.Min(block.Size[axis], size[axis])) / block.Size[axis];
                ratio *= size[axis] / block.Size[axis];
            }

            return ratio < 0.999 ? share : 0;
        }

        return [.. data.Index().Where(datum => used.All(axis => datum.Item.Size[axis] > 0)).Select(datum =>
        {
            var inside = candidates(datum.Item).Select(cell => (Cell: cell, Share: Share(datum.Item, cell))).Where(part => part.Share > 1e-9).ToArray();
            return new BlockDatum(datum.Index, [.. inside.Select(part => part.Cell)], [.. inside.Select(part => part.Share)]);
        }).Where(block => block.Cells.Length > 0)];
    }

    /// <summary>Matches every block in every lane, to a small share of the standard <paramref name="deviation"/>.</summary>
    public static void MatchAll(BlockDatum[] filled, LaneField field, NodePath path, float least, float most, double deviation, RunContext context)
    {
        for (int lane = 0; lane < Lanes.Count && filled.Length > 0; lane++)
        {
            for (int pass = 0; pass < MostPasses && filled.Max(block => block.Match(field, path, lane, least, most)) > 1e-5 * deviation; pass++) context.ThrowIfStopped();
        }
    }

    /// <summary>
    /// A node sees only a few of the other cells of its block, so the drawn average misses the datum by some percent. This
    /// scales the cells about the least value until it does not. Cells on a point sample stay as they are.
    /// </summary>
    /// <param name="least">The least and <paramref name="most"/> the greatest value, as the field holds them.</param>
    /// <returns>By how much the average missed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe double Match(LaneField field, NodePath path, int lane, float least, float most)
    {
        float* values = field.Values + lane;
        double wanted = values[(long)Datum * Lanes.Count], average = 0, room = 0, free = 0, total = 0;
        foreach (double share in Shares) total += share;
        for (int i = 0; i < Cells.Length; i++) average += Shares[i] / total * values[(long)path.Slots[Cells[i]] * Lanes.Count];
        for (int i = 0; i < Cells.Length; i++)
        {
            long slot = path.Slots[Cells[i]];
            if (slot < path.DataCount || (wanted > average && values[slot * Lanes.Count] >= most)) continue;
            (room, free) = (room + Shares[i] / total * (values[slot * Lanes.Count] - least), free + Shares[i] / total);
        }

        // Cells that are all at the least value cannot be scaled, so they are shifted.
        double gap = wanted - average, factor = room > 0 ? gap / room : 0, shift = room > 0 || free == 0 ? 0 : gap / free;
        foreach (int cell in Cells)
        {
            ref float value = ref values[(long)path.Slots[cell] * Lanes.Count];
            if (path.Slots[cell] >= path.DataCount) value = Math.Clamp((float)(value + factor * (value - least) + shift), least, most);
        }

        GC.KeepAlive(field);
        return Math.Abs(gap);
    }

    private static IEnumerable<int> Near(Support block, Grid grid)
    {
        Point at = grid.ToCells(block.Centre);
        IEnumerable<int> Along(int axis, int count)
        {
            double half = block.Size[axis] / grid.Spacing[axis] / 2;
            int first = (int)Math.Clamp(Math.Floor(at[axis] - half), 0, count), end = (int)Math.Clamp(Math.Ceiling(at[axis] + half) + 1, 0, count);
            return Enumerable.Range(first, end - first);
        }

        return Along(2, grid.Nz).SelectMany(z => Along(1, grid.Ny).SelectMany(y => Along(0, grid.Nx).Select(x => x + grid.Nx * (y + grid.Ny * z)))).Where(grid.IsActive);
    }

    private static Func<Support, IEnumerable<int>> Near(CellLayout layout)
    {
        int[] cells = [.. layout.ActiveCells().OrderBy(cell => layout.Centre(cell).X)];
        double[] eastings = Array.ConvertAll(cells, cell => layout.Centre(cell).X);
        double widest = cells.Max(cell => layout.CellSize(cell).X);
        return block => cells[Histogram.CountAtOrBelow(eastings, block.Centre.X - (block.Size.X + widest) / 2)..Histogram.CountAtOrBelow(eastings, block.Centre.X + (block.Size.X + widest) / 2)];
    }
}
