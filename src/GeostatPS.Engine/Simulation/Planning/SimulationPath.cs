using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A random path over any cells. A cell that lies on a datum shares the datum's slot, and is not simulated.
/// </summary>
/// <remarks>
/// The path is a multigrid for any layout. Cells are put in an order that keeps neighbours together, and one of each
/// pair is drawn to go up to a coarser stage, again and again. Each stage thus doubles the density evenly. Within a
/// stage the nodes stay in spatial order, so that searches and draws work on memory that is already in the cache.
/// </remarks>
internal sealed class SimulationPath : NodePath
{
    /// <param name="data">Locations that all differ.</param>
    /// <param name="realization">Zero for the path that realizations share.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimulationPath(CellLayout layout, Point[] data, SearchEllipsoid search, int seed, int realization, RunContext context)
    {
        (DataCount, Search) = (data.Length, search);
        var (cells, shared) = CellSlots.Find(layout, data);
        Slots = shared;
        var centres = GC.AllocateUninitializedArray<Point>(cells.Length);
        context.ForRanges(cells.Length, 1 << 14, (start, end) =>
        {
            for (int i = start; i < end; i++) centres[i] = layout.Centre(cells[i]);
        });

        var middle = cells.Length > 0 ? PointCloud.Middle(centres) : default;
        int[] order = KdTree.SpatialOrder(PointCloud.From(centres, search.Frame, middle), 4, context);
        StageEnds = ThinOut(order, new RandomStream(seed, "path", realization));
        Locations = GC.AllocateUninitializedArray<Point>(DataCount + order.Length);
        data.CopyTo(Locations, 0);
        context.ForRanges(order.Length, 1 << 14, (start, end) =>
        {
            for (int node = start; node < end; node++) (Locations[DataCount + node], Slots[cells[order[node]]]) = (centres[order[node]], DataCount + node);
        });
        CellSlots.ResolveTwins(Slots);
        Middle = middle;
    }

    /// <summary>Receives the neighbours of up to 16 consecutive nodes, laid out as <see cref="NeighborPacket.Neighbors"/> says.</summary>
    public delegate void PacketVisitor(int firstNode, NeighborPacket packet);

    public override int DataCount { get; }

    public override int NodeCount => Locations.Length - DataCount;

    /// <summary>The location of each slot.</summary>
    public Point[] Locations { get; }

    public override int[] Slots { get; }

    public override int[] StageEnds { get; }

    public override (int Cell, int Datum)[] OnData => CellSlots.OnData(Slots, DataCount);

    private SearchEllipsoid Search { get; }

    private Point Middle { get; }

    public override Point Location(int slot) => Locations[slot];

    /// <summary>Finds each node's nearest earlier slots, in parallel. Each thread gets a visitor of its own.</summary>
    public void FindNeighbors(int count, RunContext context, Func<PacketVisitor> newVisitor)
    {
        // A stage searches an index of what is known by its end, so at least half of what it meets is of use.
        // Stages with few nodes beside the data share one.
        const int Chunk = 16 * Lanes.Count;
        int[] ends = [.. StageEnds.Where(end => end == NodeCount || end > DataCount / 2).Select(end => Math.Min(NodeCount, (end + Chunk - 1) / Chunk * Chunk)).Distinct()];
        var cloud = PointCloud.From(Locations, Search.Frame, Middle);
        var indexes = new NeighborIndex[ends.Length];
        context.For(ends.Length, i => indexes[^(i + 1)] = new(cloud, DataCount + ends[^(i + 1)], context));
        context.For((NodeCount + Chunk - 1) / Chunk, () =>
        {
            var (packet, visit, slots) = (new NeighborPacket(cloud.Dimension, count), newVisitor(), new int[Lanes.Count]);
            return chunk =>
            {
                var index = indexes[Array.FindIndex(ends, end => end > chunk * Chunk)];
                for (int first = chunk * Chunk; first < Math.Min(NodeCount, (chunk + 1) * Chunk); first += Lanes.Count)
                {
                    context.ThrowIfStopped();
                    for (int lane = 0; lane < Lanes.Count; lane++) slots[lane] = DataCount + first + lane;
                    packet.Find(index, cloud, slots.AsSpan(0, Math.Min(Lanes.Count, NodeCount - first)), Search.Radius, earlierOnly: true);
                    visit(first, packet);
                }
            };
        }, "Planning the simulation");
    }

    /// <summary>Rearranges the order into stages, and returns where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] ThinOut(int[] order, RandomStream random)
    {
        List<int> ends = [order.Length];
        var staying = new int[order.Length / 2];
        for (int length = order.Length; length > 1; ends.Add(length))
        {
            int pairs = length / 2;
            uint coins = 0;
            for (int pair = 0; pair < pairs; pair++, coins >>= 1)
            {
                if (pair % 32 == 0) coins = random.NextWord();
                int coin = (int)(coins & 1);
                staying[pair] = order[2 * pair + 1 - coin];
                order[pair] = order[2 * pair + coin];
            }

            if (length % 2 == 1) order[pairs] = order[length - 1];
            length -= pairs;
            staying.AsSpan(0, pairs).CopyTo(order.AsSpan(length));
        }

        ends.Reverse();
        return [.. ends];
    }
}
