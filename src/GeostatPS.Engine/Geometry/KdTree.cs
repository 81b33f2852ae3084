using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>Splits points in two at the middle of their longest side, again and again.</summary>
internal sealed class KdTree
{
    private readonly float[][] axes;
    private readonly int leafSize;
    private readonly RunContext? context;

    /// <summary>Builds the tree of the first <paramref name="count"/> points.</summary>
    public KdTree(PointCloud points, int count, int leafSize, RunContext? context = null)
    {
        (axes, this.leafSize, this.context) = (points.Axes, leafSize, context);
        Order = [.. Enumerable.Range(0, count)];
        Nodes = new(4 * count / leafSize + 1);
        Span<float> low = new float[axes.Length], high = new float[axes.Length];
        Measure(0, count, low, high);
        Split(0, count, low, high, 1);
    }

    /// <summary>The points leaf by leaf, so that points close in this order are close in space.</summary>
    public int[] Order { get; }

    /// <summary>The root first; a branch's left child follows it.</summary>
    public List<Node> Nodes { get; }

    public int Depth { get; private set; }

    /// <summary>The points in an order in which those that are close in it are close in space.</summary>
    public static int[] SpatialOrder(PointCloud points, int leafSize, RunContext context) => new KdTree(points, points.Count, leafSize, context).Order;

    /// <summary>Sets the bounds of the points from <paramref name="start"/> to <paramref name="end"/> in <see cref="Order"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int start, int end, Span<float> low, Span<float> high)
    {
        for (int axis = 0; axis < axes.Length; axis++)
        {
            float[] values = axes[axis];
            float least = float.MaxValue, most = float.MinValue;
            foreach (int point in Order.AsSpan(start..end))
            {
                least = float.MinNative(least, values[point]);
                most = float.MaxNative(most, values[point]);
            }

            (low[axis], high[axis]) = (least, most);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int start, int end, Span<float> outerLow, Span<float> outerHigh, int depth)
    {
        int node = Nodes.Count;
        Nodes.Add(new(start, end, 0, 0, 0));
        Depth = Math.Max(Depth, depth);
        if (end - start <= leafSize) return;
        if (end - start > 10_000) context?.ThrowIfStopped();

        Span<float> low = stackalloc float[axes.Length], high = stackalloc float[axes.Length];
        outerLow.CopyTo(low);
        outerHigh.CopyTo(high);
        int middle = Partition(start, end, low, high, out int axis, out float cut);
        if (middle == start || middle == end)
        {
            // The bounds that came from above were loose. If tight ones do no better, the points coincide.
            Measure(start, end, low, high);
            middle = Partition(start, end, low, high, out axis, out cut);
            if (middle == start || middle == end) middle = (start + end) / 2;
        }

        (float top, high[axis]) = (high[axis], cut);
        Split(start, middle, low, high, depth + 1);
        Nodes[node] = new(start, end, Nodes.Count, axis, cut);
        (low[axis], high[axis]) = (cut, top);
        Split(middle, end, low, high, depth + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(int start, int end, Span<float> low, Span<float> high, out int axis, out float cut)
    {
        axis = 0;
        for (int other = 1; other < low.Length; other++)
        {
            if (high[other] - low[other] > high[axis] - low[axis]) axis = other;
        }

        float middle = cut = 0.5f * low[axis] + 0.5f * high[axis];
        float[] values = axes[axis];
        var order = Order.AsSpan(start..end);
        int below = 0;
        for (int i = 0; i < order.Length; i++)
        {
            // Swapping always, and moving on only when below, leaves no branch to mispredict.
            int point = order[i];
            order[i] = order[below];
            order[below] = point;
            below += values[point] < middle ? 1 : 0;
        }

        return start + below;
    }

    /// <summary>A range of <see cref="Order"/>. <c>Right</c> is zero in a leaf.</summary>
    public readonly record struct Node(int Start, int End, int Right, int Axis, float Cut);
}
