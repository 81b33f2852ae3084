using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Geometry;

/// <summary>
/// One thread's search kernel. Sixteen queries walk the tree together, one a lane, and each lane keeps its own
/// sorted list. It is fastest when the queries are close together.
/// </summary>
internal sealed unsafe class NeighborPacket(int dimension, int count)
{
    private const int Width = Lanes.Count;
    private readonly AlignedBuffer query = new(dimension + 1), distances = new(count), neighbors = new(count);
    private readonly float[] centre = new float[dimension];
    private int[] stack = [];

    /// <summary>Neighbour j of lane l is at [16 j + l]; -1 where the lane has no more.</summary>
    public int* Neighbors => (int*)neighbors.Pointer;

    /// <summary>Makes some points count as farther than they are.</summary>
    public DistanceHandicap? Handicap { get; init; }

    /// <summary>Searches for up to 16 of <paramref name="queries"/>; spare lanes repeat the last.</summary>
    /// <param name="earlierOnly">The queries are the indexed points, and each may take only those before it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(NeighborIndex index, PointCloud queries, ReadOnlySpan<int> chosen, double radius, bool earlierOnly, bool portable = false)
    {
        float* lanes = query.Pointer;
        for (int axis = 0; axis < dimension; axis++)
        {
            float[] values = queries.Axes[axis];
            float sum = 0;
            for (int lane = 0; lane < Width; lane++) sum += lanes[axis * Width + lane] = values[chosen[Math.Min(lane, chosen.Length - 1)]];
            centre[axis] = sum / Width;
        }

        for (int lane = 0; lane < Width; lane++)
        {
            ((int*)lanes)[dimension * Width + lane] = earlierOnly ? chosen[Math.Min(lane, chosen.Length - 1)] : int.MaxValue;
        }

        // The margin keeps a point exactly on the radius inside, whatever the rounding.
        new Span<float>(distances.Pointer, count * Width).Fill((float)Math.Min(radius * radius * (1 + 1e-6), float.MaxValue));
        new Span<int>(Neighbors, count * Width).Fill(-1);
        if (stack.Length <= index.Depth) stack = new int[index.Depth + 1];
        if (Lanes.UseWide && !portable)
        {
            Walk<WideLanes>(index, 0);
        }
        else
        {
            for (int lane = 0; lane < Width; lane += PortableLanes.Count) Walk<PortableLanes>(index, lane);
        }
    }

    /// <summary>Copies out one lane's list and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(int lane, Span<int> found, Span<float> squaredDistances)
    {
        int* indices = Neighbors + lane;
        float* keys = distances.Pointer + lane;
        int length = 0;
        for (; length < count && indices[length * Width] >= 0; length++)
        {
            found[length] = indices[length * Width];
            squaredDistances[length] = keys[length * Width];
        }

        return length;
    }

    // The order of the walk follows the centre of all 16 lanes, so ties fall the same way at every vector width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk<T>(NeighborIndex index, int firstLane) where T : unmanaged, ILanes<T>
    {
        int axes = dimension, last = (count - 1) * Width, top = 0;

        // No list is longer than the number of points that were offered to it.
        int filled = 0;
        float[]? factors = Handicap?.Factors;
        float scale = Handicap?.Scale ?? 0;
        float* lanes = query.Pointer + firstLane, keys = distances.Pointer + firstLane, found = neighbors.Pointer + firstLane;
        T limit = T.Load(lanes + axes * Width), worst = T.Load(keys + last);
        fixed (float* bounds = index.Bounds, coordinates = index.Coordinates)
        fixed (int* order = index.Order, pending = stack)
        {
            for (pending[top++] = 0; top > 0;)
            {
                int id = pending[--top];
                float* box = bounds + (long)id * 2 * axes;
                T gap = T.All(0);
                for (int axis = 0; axis < axes; axis++)
                {
                    T at = T.Load(lanes + axis * Width);
                    T outside = at - T.Min(T.Max(at, T.All(box[axis])), T.All(box[axes + axis]));
                    gap = T.Fma(outside, outside, gap);
                }

                if (!T.AnyLess(gap, worst)) continue;
                ref var node = ref index.Nodes[id];
                if (node.Right != 0)
                {
                    int leftFirst = centre[node.Axis] < node.Cut ? 1 : 0;
                    pending[top + leftFirst] = id + 1;
                    pending[top + 1 - leftFirst] = node.Right;
                    top += 2;
                    continue;
                }

                for (long i = node.Start; i < node.End; i++)
                {
                    T distance = T.All(0), point = T.Bits((uint)order[i]);
                    for (int axis = 0; axis < axes; axis++)
                    {
                        T step = T.Load(lanes + axis * Width) - T.All(coordinates[i * axes + axis]);
                        distance = T.Fma(step, step, distance);
                    }

                    if (factors is not null) distance *= T.Max(T.All(1), T.All(scale * factors[i]));
                    distance = T.IfLessBits(point, limit, distance, worst);
                    if (!T.AnyLess(distance, worst)) continue;
                    Insert(keys, found, filled, distance, point);
                    filled = Math.Min(last, filled + Width);
                    worst = T.Load(keys + last);
                }
            }
        }
    }

    /// <summary>Each lane's entries that are farther than the point move down a place, and the point takes the gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert<T>(float* keys, float* found, nint last, T distance, T point) where T : unmanaged, ILanes<T>
    {
        T key = T.Load(keys + last), kept = T.IfLess(distance, key, point, T.Load(found + last));
        for (nint slot = last; slot > 0; slot -= Width)
        {
            T nearerKey = T.Load(keys + slot - Width), nearer = T.Load(found + slot - Width);
            T.Max(nearerKey, T.Min(distance, key)).Store(keys + slot);
            T.IfLess(distance, nearerKey, nearer, kept).Store(found + slot);
            kept = T.IfLess(distance, nearerKey, point, nearer);
            key = nearerKey;
        }

        T.Min(distance, key).Store(keys);
        kept.Store(found);
    }
}

/// <summary>A point's squared distance is multiplied by its factor times the scale, where that is above 1.</summary>
/// <param name="Factors">In the order of <see cref="NeighborIndex.Order"/>.</param>
internal sealed record DistanceHandicap(float[] Factors, float Scale);
