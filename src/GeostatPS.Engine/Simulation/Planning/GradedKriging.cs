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
            for (int start = part.FirstNode / LaneNoise.Group * LaneNoise.Group; start < part.EndNode; start += Chunk)
            {
                int first = Math.Max(start, part.FirstNode);
                int end = Math.Min(start + Chunk, part.EndNode);
                if (rule.IsRandom) LaneNoise.Fill(key, firstIndex, start, end - start, noise.Pointer);
                float* numbers = noise.Pointer + (first - start) * Width;
                if (Lanes.UseWide)
                {
                    Draw<WideLanes, TRule>(part, field.Values, numbers, first, end, rule);
                    continue;
                }

                for (int lane = 0; lane < Width; lane += PortableLanes.Count) Draw<PortableLanes, TRule>(part, field.Values + lane, numbers + lane, first, end, rule);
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

    /// <summary>The least useful neighbours first: the best is often the node just drawn, which the sum would otherwise wait for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Estimate<T, TSlots>(NodeRecord record, TSlots slots, float* values)
        where T : unmanaged, ILanes<T> where TSlots : struct, ISlots
    {
        int* references = record.References;
        float* weights = record.Results;
        T a = T.All(0), b = a, c = a, d = a;
        nint j = record.Count;
        for (; j >= 4; j -= 4)
        {
            a = T.Fma(T.All(weights[j - 1]), T.Load(values + slots.Of(references[j - 1]) * Width), a);
            b = T.Fma(T.All(weights[j - 2]), T.Load(values + slots.Of(references[j - 2]) * Width), b);
            c = T.Fma(T.All(weights[j - 3]), T.Load(values + slots.Of(references[j - 3]) * Width), c);
            d = T.Fma(T.All(weights[j - 4]), T.Load(values + slots.Of(references[j - 4]) * Width), d);
        }

        for (; j > 0; j--) d = T.Fma(T.All(weights[j - 1]), T.Load(values + slots.Of(references[j - 1]) * Width), d);
        return a + b + (c + d);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw<T, TRule>(PlanPart part, float* values, float* noise, int first, int end, TRule rule)
        where T : unmanaged, ILanes<T> where TRule : struct, IDrawRule
    {
        float* target = values + (long)(Path.DataCount + first) * Width;
        fixed (int* slots = Path.Slots, cells = plan.Cells)
        {
            for (int node = first; node < end; node++, target += Width, noise += Width)
            {
                var record = part[node];
                T estimate = record.IsShared
                    ? Estimate<T, AroundCell>(record, new(slots + cells[node]), values)
                    : Estimate<T, AsGiven>(record, default, values);
                rule.Draw(node, estimate, record.Results[record.Count], T.Load(noise)).Store(target);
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
