using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Walks a plan for 16 realizations at once. A neighbour's 16 values are one cache line and one multiply-add.</summary>
internal static unsafe class DrawKernel
{
    private const int Width = Lanes.Count, Chunk = 64;

    /// <summary>Draws realizations from <paramref name="firstIndex"/> on into a field whose data are already set.</summary>
    public static void Run<TRule>(SimulationPlan plan, LaneField field, TRule rule, RandomKey key, int firstIndex, RunContext context, bool portable = false)
        where TRule : struct, IDrawRule
    {
        var noise = new AlignedBuffer(Chunk);
        for (int first = 0; first < plan.Path.NodeCount; first += Chunk)
        {
            context.ThrowIfStopped();
            int end = Math.Min(first + Chunk, plan.Path.NodeCount);
            LaneNoise.Fill(key, firstIndex, first, end - first, noise.Pointer, portable);
            if (Lanes.UseWide && !portable)
            {
                Draw<WideLanes, TRule>(plan, field.Values, noise.Pointer, 0, first, end, rule);
                continue;
            }

            for (int lane = 0; lane < Width; lane += PortableLanes.Count)
            {
                Draw<PortableLanes, TRule>(plan, field.Values + lane, noise.Pointer + lane, lane, first, end, rule);
            }
        }

        GC.KeepAlive(noise);
        GC.KeepAlive(plan);
        GC.KeepAlive(field);
    }

    /// <summary>The weighted sum for a column of a plan with <paramref name="count"/> neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Estimate<T>(float* column, nint count, float* values) where T : unmanaged, ILanes<T>
    {
        // Far neighbours first: the nearest is often the node just drawn, which the sum would otherwise wait for.
        int* slots = (int*)column + count * Width;
        nint weights = count * Width;
        T a = T.All(0), b = a, c = a, d = a;
        for (; slots >= (int*)column + 4 * Width; slots -= 4 * Width)
        {
            a = Term(slots - Width, weights, values, a);
            b = Term(slots - 2 * Width, weights, values, b);
            c = Term(slots - 3 * Width, weights, values, c);
            d = Term(slots - 4 * Width, weights, values, d);
        }

        for (; slots > column; slots -= Width) d = Term(slots - Width, weights, values, d);
        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Term<T>(int* slot, nint weights, float* values, T sum) where T : unmanaged, ILanes<T> =>
        T.Fma(T.All(((float*)slot)[weights]), T.Load(values + (nint)(*slot) * Width), sum);

    /// <summary>Asks for the neighbours of the node one packet on, and for this lane's share of the packet after that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(float* column, nint lane, nint count, float* values)
    {
        if (!Sse.IsSupported) return;
        nint packet = (2 * count + 1) * Width;
        for (nint line = lane * Width; line < packet; line += Width * Width) Sse.Prefetch0(column + 2 * packet + line);
        for (int* slot = (int*)column + packet, end = slot + count * Width; slot < end; slot += Width) Sse.Prefetch0(values + (nint)(*slot) * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw<T, TRule>(SimulationPlan plan, float* values, float* noise, int lane, int first, int end, TRule rule)
        where T : unmanaged, ILanes<T> where TRule : struct, IDrawRule
    {
        nint count = plan.Neighbors, nodes = plan.Path.NodeCount;
        float* target = values + (long)(plan.Path.DataCount + first) * Width, column = null;
        for (int node = first; node < end; node++, column++, target += Width, noise += Width)
        {
            if (node % Width == 0) column = plan.Column(node);
            if (node + 2 * Width < nodes) Prefetch(column, node % Width, count, values);
            rule.Draw(node, lane, Estimate<T>(column, count, values), column[2 * count * Width], T.Load(noise)).Store(target);
        }
    }
}
