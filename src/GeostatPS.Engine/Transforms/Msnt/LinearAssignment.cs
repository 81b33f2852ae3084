using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Pairs two sets of points with the least total squared distance, exactly, by shortest augmenting paths
/// (Jonker and Volgenant, 1987). One thread's scratch space, for up to <c>capacity</c> points and <c>dimension</c> axes.
/// </summary>
internal sealed unsafe class LinearAssignment(int capacity, int dimension)
{
    private const int Width = Lanes.Count;

    private readonly int stride = Lines(capacity) * Width;
    private readonly AlignedBuffer costs = new(capacity * Lines(capacity)), targets = new(dimension * Lines(capacity)), search = new(4 * Lines(capacity) + 1);
    private readonly int[] targetOf = new int[capacity], sourceOf = new int[capacity], reached = new int[capacity];
    private readonly float[] reachedAt = new float[capacity], source = new float[dimension];

    public static double Bytes(int capacity) => 4.0 * capacity * Lines(capacity) * Width;

    /// <summary>For each source, the index of its target. The result lasts until the next call.</summary>
    public ReadOnlySpan<int> Solve(Vectors sources, Vectors destinations, RunContext context, bool portable = false) => Lanes.UseWide && !portable
        ? Solve<WideLanes>(sources, destinations, context)
        : Solve<PortableLanes>(sources, destinations, context);

    private static int Lines(int count) => (count + Width - 1) / Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Solve<T>(Vectors sources, Vectors destinations, RunContext context) where T : unmanaged, ILanes<T>
    {
        int count = sources.Count, padded = Lines(count) * Width;
        float* prices = search.Pointer;
        int* cheapest = (int*)prices + stride;
        FillCosts<T>(sources, destinations, padded);

        // Each target starts at the price of its cheapest source, and goes to that source if it is still free.
        new Span<float>(prices, padded).Fill(float.PositiveInfinity);
        for (int i = 0; i < count; i++) Lower<T>(costs.Pointer + (long)i * stride, i, prices, (float*)cheapest, padded);
        new Span<float>(prices + count, padded - count).Fill(float.NegativeInfinity);
        Array.Fill(targetOf, -1);
        Array.Fill(sourceOf, -1);
        for (int j = 0; j < count; j++)
        {
            if (targetOf[cheapest[j]] < 0) (targetOf[cheapest[j]], sourceOf[j]) = (j, cheapest[j]);
        }

        for (int i = 0; i < count; i++)
        {
            context.ThrowIfStopped();
            if (targetOf[i] < 0) Augment<T>(i, padded);
        }

        return targetOf.AsSpan(0, count);
    }

    /// <summary>Centring each set changes every pairing's total alike, and leaves shorter paths and more digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCosts<T>(Vectors sources, Vectors destinations, int padded) where T : unmanaged, ILanes<T>
    {
        double[] sourceMean = sources.Mean(), targetMean = destinations.Mean();
        float* axes = targets.Pointer;
        var point = source.AsSpan(0, sources.Dimension);
        for (int j = 0; j < destinations.Count; j++)
        {
            for (int axis = 0; axis < point.Length; axis++) axes[axis * stride + j] = (float)(destinations[j][axis] - targetMean[axis]);
        }

        for (int i = 0; i < sources.Count; i++)
        {
            for (int axis = 0; axis < point.Length; axis++) point[axis] = (float)(sources[i][axis] - sourceMean[axis]);
            float* row = costs.Pointer + (long)i * stride;
            for (int j = 0, step = stride; j < padded; j += T.Count)
            {
                T sum = T.All(0);
                for (int axis = 0; axis < point.Length; axis++)
                {
                    T gap = T.Load(axes + axis * step + j) - T.All(point[axis]);
                    sum = T.Fma(gap, gap, sum);
                }

                sum.Store(row + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lower<T>(float* row, int index, float* least, float* owners, int padded) where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < padded; j += T.Count)
        {
            T cost = T.Load(row + j), before = T.Load(least + j);
            T.IfLess(cost, before, T.Bits((uint)index), T.Load(owners + j)).Store(owners + j);
            T.Min(cost, before).Store(least + j);
        }
    }

    /// <summary>Dijkstra's search from a free source to a free target, in costs less prices; then each source on the path moves along.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Augment<T>(int start, int padded) where T : unmanaged, ILanes<T>
    {
        float* prices = search.Pointer, previous = prices + stride, open = previous + stride, distances = open + stride, lanes = distances + stride, matrix = costs.Pointer;
        new Span<float>(prices, padded).CopyTo(new(open, padded));
        new Span<float>(distances, padded).Fill(float.PositiveInfinity);
        int from = start, target, steps = 0;
        float offset = 0, least;
        while (true)
        {
            float* row = matrix + (long)from * stride;
            T nearest = T.All(float.PositiveInfinity), shift = T.All(offset), owner = T.Bits((uint)from);
            for (nint j = 0; j < padded; j += T.Count)
            {
                T through = T.Load(row + j) - T.Load(open + j) + shift, known = T.Load(distances + j);
                T.IfLess(through, known, owner, T.Load(previous + j)).Store(previous + j);
                known = T.Min(through, known);
                known.Store(distances + j);
                nearest = T.Min(nearest, known);
            }

            least = Least(nearest, lanes);
            target = new Span<int>(distances, padded).IndexOf(BitConverter.SingleToInt32Bits(least));
            if ((from = sourceOf[target]) < 0) break;

            // A price of minus infinity keeps a target that has been reached out of the rest of the search.
            (reached[steps], reachedAt[steps++]) = (target, least);
            (open[target], distances[target]) = (float.NegativeInfinity, float.PositiveInfinity);
            offset = least - (matrix[(long)from * stride + target] - prices[target]);
        }

        for (int step = 0; step < steps; step++) prices[reached[step]] += reachedAt[step] - least;
        do
        {
            from = sourceOf[target] = ((int*)previous)[target];
            (targetOf[from], target) = (target, targetOf[from]);
        }
        while (from != start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Least<T>(T values, float* lanes) where T : unmanaged, ILanes<T>
    {
        values.Store(lanes);
        var four = Vector128.Load(lanes);
        for (int lane = 4; lane < T.Count; lane += 4) four = Vector128.MinNative(four, Vector128.Load(lanes + lane));
        return float.MinNative(float.MinNative(four[0], four[1]), float.MinNative(four[2], four[3]));
    }
}
