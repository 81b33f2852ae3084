using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Room for a stream of realizations that is used again once nothing refers to them. New memory must be cleared by the
/// system and found dead by a full collection; that costs a fifth of a simulation, and doubles its peak.
/// </summary>
internal sealed class RealizationMemory(int cells)
{
    /// <summary>Realizations share one array up to this many values, so that it is large enough for huge pages.</summary>
    private const int MostTogether = 16 << 20;

    /// <summary>For fewer values than this, new memory is cheaper than finding out whether the old is free.</summary>
    private const int FewestToReuse = 1 << 20;

    /// <summary>With so many groups still in use, the caller is keeping them.</summary>
    private const int MostWatched = 4;

    private readonly List<(Memory<float>[] Arrays, WeakReference Lease)> lent = [];
    private int keptInARow;

    public Lease Take(int count)
    {
        if ((long)cells * count < FewestToReuse || keptInARow > MostWatched) return new(Allocate(count));
        var lease = new Lease(Reclaim(count) ?? Allocate(count));
        if (lent.Count == MostWatched) lent.RemoveAt(0);
        lent.Add((lease.Arrays, new(lease, trackResurrection: true)));
        return lease;
    }

    private Memory<float>[]? Reclaim(int count)
    {
        // A lease is small and young, so a collection of the young generations, about a millisecond, shows whether it is dead.
        int Free() => lent.FindIndex(group => !group.Lease.IsAlive && group.Arrays.Length >= count);
        if (lent.Count > 0 && Free() < 0) GC.Collect(1);
        int free = Free();
        keptInARow = free < 0 ? keptInARow + 1 : 0;
        if (free < 0) return null;
        var arrays = lent[free].Arrays;
        lent.RemoveAt(free);
        return arrays;
    }

    private Memory<float>[] Allocate(int count)
    {
        float[]? together = (long)cells * count <= MostTogether ? LargeArray.Of<float>(cells * count) : null;
        return [.. Enumerable.Range(0, count).Select(i => together is null ? LargeArray.Of<float>(cells) : together.AsMemory(i * cells, cells))];
    }

    /// <summary>The right to some arrays. Whoever reads them must keep this alive until it has done so.</summary>
    internal sealed class Lease(Memory<float>[] arrays)
    {
        public Memory<float>[] Arrays => arrays;
    }
}
