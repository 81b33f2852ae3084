using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Geometry;

/// <summary>Receives the points nearest to one query, nearest first, with their squared distances.</summary>
internal delegate void NeighborVisitor(int query, ReadOnlySpan<int> neighbors, ReadOnlySpan<float> squaredDistances);

/// <summary>The one neighbour search: the k nearest points, in any number of dimensions. Safe to share between threads.</summary>
internal sealed class NeighborIndex
{
    private const int LeafSize = 16;

    /// <summary>Indexes the first <paramref name="count"/> points; by default all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NeighborIndex(PointCloud points, int? count = null, RunContext? context = null)
    {
        var tree = new KdTree(points, count ?? points.Count, LeafSize, context);
        int dimension = Dimension = points.Dimension;
        (Nodes, Order, Depth) = ([.. tree.Nodes], tree.Order, tree.Depth);
        Coordinates = new float[(long)Order.Length * dimension];
        for (int axis = 0; axis < dimension; axis++)
        {
            float[] values = points.Axes[axis];
            for (int i = 0; i < Order.Length; i++) Coordinates[(long)i * dimension + axis] = values[Order[i]];
        }

        Bounds = new float[Nodes.Length * 2 * dimension];
        for (int node = Nodes.Length - 1; node >= 0; node--)
        {
            var box = Bounds.AsSpan(node * 2 * dimension, 2 * dimension);
            if (Nodes[node].Right == 0)
            {
                tree.Measure(Nodes[node].Start, Nodes[node].End, box[..dimension], box[dimension..]);
                continue;
            }

            Span<float> left = Bounds.AsSpan((node + 1) * 2 * dimension), right = Bounds.AsSpan(Nodes[node].Right * 2 * dimension);
            for (int i = 0; i < box.Length; i++) box[i] = i < dimension ? float.MinNative(left[i], right[i]) : float.MaxNative(left[i], right[i]);
        }
    }

    public int Dimension { get; }

    public int Depth { get; }

    public KdTree.Node[] Nodes { get; }

    /// <summary>For each node, its least coordinates and then its greatest.</summary>
    public float[] Bounds { get; }

    /// <summary>The index of each point, leaf by leaf.</summary>
    public int[] Order { get; }

    /// <summary>The coordinates of each point of <see cref="Order"/>, side by side.</summary>
    public float[] Coordinates { get; }

    /// <summary>
    /// Finds up to <paramref name="count"/> points within <paramref name="radius"/> of each query, in parallel.
    /// Each thread gets its own visitor, and sees queries that are close together one after another.
    /// </summary>
    public void ForEach(PointCloud queries, int count, double radius, RunContext context, Func<NeighborVisitor> newVisitor, string? activity = null)
    {
        const int Chunk = 16 * Lanes.Count;
        count = Math.Clamp(count, 1, Math.Max(1, Order.Length));
        int[] order = KdTree.SpatialOrder(queries, Lanes.Count / 2, context);
        context.For((order.Length + Chunk - 1) / Chunk, () =>
        {
            var packet = new NeighborPacket(Dimension, count);
            var visit = newVisitor();
            var neighbors = new int[count];
            var distances = new float[count];
            return chunk =>
            {
                for (int start = chunk * Chunk; start < Math.Min(order.Length, (chunk + 1) * Chunk); start += Lanes.Count)
                {
                    context.ThrowIfStopped();
                    var some = order.AsSpan(start, Math.Min(Lanes.Count, order.Length - start));
                    packet.Find(this, queries, some, radius, earlierOnly: false);
                    for (int lane = 0; lane < some.Length; lane++)
                    {
                        int found = packet.Read(lane, neighbors, distances);
                        visit(some[lane], neighbors.AsSpan(0, found), distances.AsSpan(0, found));
                    }
                }
            };
        }, activity);
    }

    /// <summary>Runs of <see cref="Order"/> that hold every point within a radius of any of some queries, and a few more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Start, int End)[] RangesNear(PointCloud queries, int firstQuery, int queryCount, float radius)
    {
        Span<float> low = stackalloc float[Dimension], high = stackalloc float[Dimension];
        for (int axis = 0; axis < Dimension; axis++)
        {
            (low[axis], high[axis]) = (float.MaxValue, float.MinValue);
            foreach (float at in queries.Axes[axis].AsSpan(firstQuery, queryCount)) (low[axis], high[axis]) = (Math.Min(low[axis], at), Math.Max(high[axis], at));
        }

        List<(int Start, int End)> ranges = [];
        Span<int> pending = stackalloc int[Depth + 1];
        pending[0] = 0;
        for (int top = 1; top > 0;)
        {
            int id = pending[--top];
            var box = Bounds.AsSpan(id * 2 * Dimension, 2 * Dimension);
            float nearest = 0, farthest = 0;
            for (int axis = 0; axis < Dimension; axis++)
            {
                float gap = float.MaxNative(0, float.MaxNative(box[axis] - high[axis], low[axis] - box[Dimension + axis]));
                float overhang = float.MaxNative(0, float.MaxNative(box[Dimension + axis] - high[axis], low[axis] - box[axis]));
                nearest += gap * gap;
                farthest += overhang * overhang;
            }

            var node = Nodes[id];
            if (nearest > radius * radius) continue;
            if (node.Right != 0 && farthest > radius * radius) (pending[top++], pending[top++]) = (node.Right, id + 1);
            else if (ranges is [.., var last] && last.End == node.Start) ranges[^1] = (last.Start, node.End);
            else ranges.Add((node.Start, node.End));
        }

        return [.. ranges];
    }

    /// <summary>For each query, the number of its nearest point; -1 when none is within the radius.</summary>
    public static int[] Nearest(Point[] points, Point[] queries, RunContext context, Frame? frame = null, double radius = double.PositiveInfinity)
    {
        var nearest = new int[queries.Length];
        Search(points, queries, frame ?? Frame.Identity, 1, radius, context,
            () => (query, found, _) => nearest[query] = found.IsEmpty ? -1 : found[0]);
        return nearest;
    }

    /// <summary>As <see cref="ForEach"/>, for locations whose distances are measured in <paramref name="frame"/>.</summary>
    public static void Search(Point[] points, Point[] queries, Frame frame, int count, double radius, RunContext context, Func<NeighborVisitor> newVisitor, string? activity = null)
    {
        if (queries.Length == 0) return;
        var centre = PointCloud.Middle(queries);
        new NeighborIndex(PointCloud.From(points, frame, centre)).ForEach(PointCloud.From(queries, frame, centre), count, radius, context, newVisitor, activity);
    }
}
