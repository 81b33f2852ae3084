using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Walks a graded plan of <see cref="PointKriging"/> for 16 realizations at once.</summary>
internal sealed unsafe class GradedKriging(GradedPlan plan) : IKrigingPlan
{
    private const int Width = Lanes.Count, Chunk = 64;

    public NodePath Path => plan.Path;

    public void Draw<TRule>(LaneField field, TRule rule, RandomKey key, int firstIndex, RunContext context)
        where TRule : struct, IDrawRule
    {
        var noise = new AlignedBuffer(Chunk);
        foreach (var part in plan.Parts)
        {
            context.ThrowIfStopped();
            for (int start = part.FirstNode / LaneNoise.PackedGroup * LaneNoise.PackedGroup; start < part.EndNode; start += Chunk)
            {
                int first = Math.Max(start, part.FirstNode);
                int end = Math.Min(start + Chunk, part.EndNode);
                if (rule.IsRandom) LaneNoise.FillPacked(key, firstIndex, start, end - start, noise.Pointer);
                float* numbers = noise.Pointer + (first - start) * Width;
                if (Lanes.UseWide)
                {
                    Draw<WideLanes, TRule>(part, field.Values, numbers, 0, first, end, rule);
                    continue;
                }

                for (int lane = 0; lane < Width; lane += 2 * PortableLanes.Count)
                {
                    Draw<PortableLanes, TRule>(part, field.Values + lane, numbers + lane, lane, first, end, rule);
                }
            }
        }

        GC.KeepAlive(noise);
        GC.KeepAlive(field);
        GC.KeepAlive(plan);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Errors(float[] values)
    {
        var errors = new double[values.Length - Path.DataCount];
        int* room = stackalloc int[plan.MostNeighbors];
        foreach (var part in plan.Parts)
        {
            for (int node = part.FirstNode; node < Math.Min(errors.Length, part.EndNode); node++)
            {
                var record = part[node];
                int* slots = plan.SlotsOf(node, record, room);
                double error = values[Path.DataCount + node];
                for (int j = 0; j < record.Count && slots[j] >= 0; j++) error -= record.Results[j] * values[slots[j]];
                errors[node] = error;
            }
        }

        GC.KeepAlive(plan);
        return errors;
    }

    /// <summary>
    /// The least useful neighbours first: the best is often the node just drawn, which the sum would otherwise wait for.
    /// Vectors narrower than a line are summed two at a time, so that a neighbour is looked up once for both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Estimate<T, TSlots>(NodeRecord record, TSlots slots, float* values, out T first, out T second)
        where T : unmanaged, ILanes<T> where TSlots : struct, ISlots
    {
        int* references = record.References;
        float* weights = record.Results;
        T a = T.All(0), b = a, c = a, d = a;
        T nextA = a, nextB = a, nextC = a, nextD = a;
        nint j = record.Count;
        for (; j >= 4; j -= 4)
        {
            Add(weights[j - 1], values + slots.Of(references[j - 1]) * Width, ref a, ref nextA);
            Add(weights[j - 2], values + slots.Of(references[j - 2]) * Width, ref b, ref nextB);
            Add(weights[j - 3], values + slots.Of(references[j - 3]) * Width, ref c, ref nextC);
            Add(weights[j - 4], values + slots.Of(references[j - 4]) * Width, ref d, ref nextD);
        }

        for (; j > 0; j--) Add(weights[j - 1], values + slots.Of(references[j - 1]) * Width, ref d, ref nextD);
        first = a + b + (c + d);
        second = nextA + nextB + (nextC + nextD);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(float weight, float* line, ref T first, ref T second) where T : unmanaged, ILanes<T>
    {
        T factor = T.All(weight);
        first = T.Fma(factor, T.Load(line), first);
        if (typeof(T) != typeof(WideLanes)) second = T.Fma(factor, T.Load(line + T.Count), second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Draw<T, TRule>(PlanPart part, float* values, float* noise, int lane, int first, int end, TRule rule)
        where T : unmanaged, ILanes<T> where TRule : struct, IDrawRule
    {
        float* target = values + (long)(Path.DataCount + first) * Width;
        fixed (int* slots = Path.Slots, cells = plan.Cells)
        {
            for (int node = first; node < end; node++, target += Width, noise += Width)
            {
                var record = part[node];
                T estimate, next;
                if (record.IsShared) Estimate(record, new AroundCell(slots + cells[node]), values, out estimate, out next);
                else Estimate(record, default(AsGiven), values, out estimate, out next);
                float deviation = record.Results[record.Count];
                rule.Draw(node, lane, estimate, deviation, T.Load(noise)).Store(target);
                if (typeof(T) != typeof(WideLanes)) rule.Draw(node, lane + T.Count, next, deviation, T.Load(noise + T.Count)).Store(target + T.Count);
            }
        }
    }

    /// <summary>From a record's reference to a slot.</summary>
    private interface ISlots
    {
        nint Of(nint reference);
    }

    private readonly struct AsGiven : ISlots
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Of(nint reference) => reference;
    }

    private readonly struct AroundCell(int* slotOfCell) : ISlots
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Of(nint reference) => slotOfCell[reference];
    }
}
