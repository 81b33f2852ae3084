using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Simulation;

/// <summary>Finds the earlier nodes around a node of a lattice by trying the places of a stencil in turn.</summary>
internal sealed class StencilSearch(LatticePath path, int stage, Stencil stencil, StageSizes sizes) : INodeSearch
{
    private readonly LatticeLevel level = path.Stages[stage].Level;

    /// <summary>The lists seen so far, by a hash of the places that they hold.</summary>
    private readonly Dictionary<ulong, int> known = [];

    /// <summary>The list of a node that finds all the most useful places filled; -1 until there is one.</summary>
    private int usual;

    public void Start(int firstNode, int endNode)
    {
        known.Clear();
        usual = -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(int node, ReadOnlySpan<Neighbor> samples, Surroundings surroundings)
    {
        int cell = path.Cells[node];
        var box = BoxOf(cell);
        bool isUsual = IsUsual(box);
        if (isUsual && samples.IsEmpty && usual >= 0) return usual;

        int wanted = Math.Min(stencil.UsualCount, samples.IsEmpty ? sizes.SharedNodes : sizes.Nodes);
        var list = surroundings.Next(wanted + samples.Length);
        var scan = isUsual && !samples.IsEmpty ? TakeFirst(cell, list[..wanted]) : Scan(node, cell, box, list[..wanted]);
        samples.CopyTo(list[scan.Count..]);
        if (!samples.IsEmpty || !scan.OnLattice || scan.Count == 0) return surroundings.Keep(node, scan.Count + samples.Length, shared: false);

        if (known.TryGetValue(scan.Hash, out int earlier) && HaveSamePlaces(surroundings.Of(surroundings.Lists[earlier]), list[..scan.Count])) return earlier;
        int added = known[scan.Hash] = surroundings.Keep(node, scan.Count, shared: true);
        if (scan.Tried == wanted && scan.Count == wanted) usual = added;
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveSamePlaces(ReadOnlySpan<Neighbor> a, ReadOnlySpan<Neighbor> b)
    {
        if (a.Length != b.Length) return false;
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i].X != b[i].X || a[i].Y != b[i].Y || a[i].Z != b[i].Z) return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Triple BoxOf(int cell)
    {
        var (row, x) = Math.DivRem((uint)cell, (uint)path.Grid.Nx);
        var (z, y) = Math.DivRem(row, (uint)path.Grid.Ny);
        return new((int)x >> int.TrailingZeroCount(level.Step.X), (int)y >> int.TrailingZeroCount(level.Step.Y), (int)z >> int.TrailingZeroCount(level.Step.Z));
    }

    /// <summary>On a grid with no mask only the last boxes along an axis can be out of step, so the edges decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUsual(Triple box)
    {
        static bool IsClear(int at, int margin, int count) => margin == 0 || (at >= margin && at + margin < count - 1);
        var (margin, count) = (stencil.Margin, level.Count);
        return path.NodeCount == path.Grid.CellCount && IsClear(box.X, margin.X, count.X) && IsClear(box.Y, margin.Y, count.Y) && IsClear(box.Z, margin.Z, count.Z);
    }

    /// <summary>The scan of a node that is known to find the first places filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Found TakeFirst(int cell, Span<Neighbor> list)
    {
        var (places, slots) = (stencil.Places, path.Slots);
        int count = list.Length;
        for (int i = 0; i < count; i++)
        {
            list[i] = places[i].Neighbor;
            list[i].Slot = slots[cell + places[i].Cell];
        }

        return new(count, count, Hash: 0, OnLattice: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Found Scan(int node, int cell, Triple box, Span<Neighbor> list)
    {
        var (places, cells, slots, size) = (stencil.Places, level.Cells, path.Slots, level.Count);
        int ownSlot = path.DataCount + node;
        int ownBox = size.IndexOf(box);
        int count = 0;
        int tried = 0;
        ulong hash = 0;
        bool onLattice = true;
        for (; tried < places.Length && count < list.Length; tried++)
        {
            ref var place = ref places[tried];
            if ((uint)(box.X + place.Boxes.X) >= size.X || (uint)(box.Y + place.Boxes.Y) >= size.Y || (uint)(box.Z + place.Boxes.Z) >= size.Z) continue;
            int other = cells[ownBox + place.Box];
            if (other < 0 || slots[other] >= ownSlot) continue;

            bool inStep = other - cell == place.Cell;
            list[count] = place.Neighbor;
            list[count].Slot = slots[other];
            if (!inStep) list[count] = Displaced(other, cell);
            count++;
            onLattice &= inStep;
            hash = hash * 1099511628211 + (uint)tried + 1;
        }

        return new(count, tried, hash, onLattice);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Neighbor Displaced(int other, int cell) => new(path.Slots[other], path.Grid.Centre(other) - path.Grid.Centre(cell));

    /// <param name="OnLattice">Whether every neighbour is at its place. At an edge or a mask, another cell may stand for its box.</param>
    private readonly record struct Found(int Count, int Tried, ulong Hash, bool OnLattice);
}
