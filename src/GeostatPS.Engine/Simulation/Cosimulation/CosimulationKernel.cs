using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Walks a cokriging plan for 16 realizations at once, and draws all the properties of each node together.</summary>
internal static unsafe class CosimulationKernel
{
    private const int Width = Lanes.Count, Chunk = 256;

    /// <param name="fields">One for each property, with its data set.</param>
    /// <param name="streams">One for each realization.</param>
    public static void Run(ICokrigingPlan plan, CosimulationModel model, LaneField[] fields, RandomStream[] streams, RunContext context)
    {
        nint[] values = Array.ConvertAll(fields, field => (nint)field.Values);
        var ledgers = model.KeepsMetal ? Array.ConvertAll(model.Locals, local => new ClipLedger(local)) : null;
        int part = 0;
        for (int first = 0; first < plan.Path.NodeCount; first += Chunk)
        {
            context.ThrowIfStopped();
            int end = Math.Min(first + Chunk, plan.Path.NodeCount);
            if (Lanes.UseWide) Draw<WideLanes>(plan, model, ledgers, values, streams, first, end, ref part);
            else Draw<PortableLanes>(plan, model, ledgers, values, streams, first, end, ref part);
        }

        GC.KeepAlive(fields);
        GC.KeepAlive(plan);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw<T>(
        ICokrigingPlan plan, CosimulationModel model, ClipLedger[]? ledgers, nint[] values, RandomStream[] streams, int first, int end, ref int part)
        where T : unmanaged, ILanes<T>
    {
        int properties = values.Length, dataCount = plan.Path.DataCount;
        int* room = stackalloc int[plan.MostNeighbors];
        float* white = stackalloc float[properties * Width], scores = stackalloc float[Width];
        float[] points = model.Scores.White;
        for (int node = first; node < end; node++)
        {
            for (int lane = 0; lane < Width; lane++)
            {
                int point = model.Scores.Pick(streams[lane].NextWord());
                for (int i = 0; i < properties; i++) white[i * Width + lane] = points[point + i];
            }

            var entries = plan.Entries(node, ref part, room);
            var (layout, stride) = (entries.Layout, entries.Stride);
            float* mixture = entries.Results + layout.Mixtures * stride;
            for (int i = 0; i < properties; mixture += ++i * stride)
            {
                float* target = (float*)values[i] + (long)(dataCount + node) * Width;
                float spread = entries.Results[(layout.Spreads + i) * stride];
                for (int lane = 0; lane < Width; lane += T.Count)
                {
                    T estimate = T.All(entries.Results[(layout.Constants + i) * stride]);
                    for (int member = 0; member < layout.Group; member++)
                    {
                        float* source = (float*)values[layout.Group == 1 ? i : member] + lane;
                        estimate += Sum<T>(entries, layout.Weights(i) + member, source);
                    }

                    T score = T.All(0);
                    for (int j = 0; j <= i; j++) score = T.Fma(T.All(mixture[j * stride]), T.Load(white + j * Width + lane), score);
                    estimate.Store(target + lane);
                    ledgers?[i].Settle<T>(target + lane, lane, spread);
                    score.Store(scores + lane);
                }

                model.Locals[i].Draw(new(target, Width), spread, new(scores, Width));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sum<T>(in CokrigingEntries entries, int firstWeight, float* values) where T : unmanaged, ILanes<T>
    {
        nint stride = entries.Stride, group = entries.Layout.Group;
        int* slots = entries.Slots;
        float* weights = entries.Results + firstWeight * stride;
        T sum = T.All(0);
        for (nint at = (entries.Layout.Neighbors - 1) * stride; at >= 0; at -= stride)
        {
            sum = T.Fma(T.All(weights[at * group]), T.Load(values + (nint)slots[at] * Width), sum);
        }

        return sum;
    }
}
