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
    public static void Run(CokrigingPlan plan, CosimulationModel model, LaneField[] fields, RandomStream[] streams, RunContext context, bool portable = false)
    {
        nint[] values = Array.ConvertAll(fields, field => (nint)field.Values);
        for (int first = 0; first < plan.Path.NodeCount; first += Chunk)
        {
            context.ThrowIfStopped();
            int end = Math.Min(first + Chunk, plan.Path.NodeCount);
            if (Lanes.UseWide && !portable) Draw<WideLanes>(plan, model, values, streams, first, end);
            else Draw<PortableLanes>(plan, model, values, streams, first, end);
        }

        GC.KeepAlive(fields);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw<T>(CokrigingPlan plan, CosimulationModel model, nint[] values, RandomStream[] streams, int first, int end) where T : unmanaged, ILanes<T>
    {
        int properties = values.Length, neighbors = plan.Neighbors, group = plan.Group;
        float* white = stackalloc float[properties * Width], scores = stackalloc float[Width];
        float[] points = model.Scores.White;
        for (int node = first; node < end; node++)
        {
            for (int lane = 0; lane < Width; lane++)
            {
                int point = model.Scores.Pick(streams[lane].NextWord());
                for (int i = 0; i < properties; i++) white[i * Width + lane] = points[point + i];
            }

            float* column = plan.Column(node), mixture = column + plan.Mixtures * Width;
            for (int i = 0; i < properties; mixture += ++i * Width)
            {
                float* target = (float*)values[i] + (long)(plan.Path.DataCount + node) * Width, weights = column + neighbors * (1 + i * group) * Width;
                for (int lane = 0; lane < Width; lane += T.Count)
                {
                    T estimate = T.All(column[(plan.Constants + i) * Width]), score = T.All(0);
                    for (int member = 0; member < group; member++)
                    {
                        estimate += Sum<T>((int*)column, neighbors, weights + member * Width, group, (float*)values[group == 1 ? i : member] + lane);
                    }

                    for (int j = 0; j <= i; j++) score = T.Fma(T.All(mixture[j * Width]), T.Load(white + j * Width + lane), score);
                    estimate.Store(target + lane);
                    score.Store(scores + lane);
                }

                model.Locals[i].Draw(new(target, Width), column[(plan.Spreads + i) * Width], new(scores, Width));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Sum<T>(int* slots, nint count, float* weights, nint group, float* values) where T : unmanaged, ILanes<T>
    {
        T sum = T.All(0);
        for (nint at = (count - 1) * Width; at >= 0; at -= Width) sum = T.Fma(T.All(weights[at * group]), T.Load(values + (nint)slots[at] * Width), sum);
        return sum;
    }
}
