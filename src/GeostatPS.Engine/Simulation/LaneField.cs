using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Turns values from the units in which they were drawn into the user's, in place. NaN stays NaN.</summary>
internal delegate void Restorer(Span<double> values);

/// <summary>One variable of 16 realizations, side by side for each slot of a path.</summary>
/// <param name="exact">The data in the user's units, which the cells on them get back to the last bit; NaN where a sample lacks this variable.</param>
internal sealed unsafe class LaneField(SimulationPath path, double[] exact)
{
    private const int Width = Lanes.Count, Tile = 256;

    // The line before the first slot stays zero, for the neighbour that is absent.
    private readonly AlignedBuffer lines = ZeroFirst(new(path.Locations.Length + 1, zeroed: false));
    private readonly (int Cell, int Datum)[] onData = [.. CellSlots.OnData(path.Slots, path.DataCount).Where(at => !double.IsNaN(exact[at.Datum]))];

    /// <summary>Lane l of slot s is at [16 s + l].</summary>
    public float* Values => lines.Pointer + Width;

    /// <summary>For each lane, the step back to the user's units; null for none.</summary>
    public Restorer?[] Restorers { get; } = new Restorer?[Width];

    public static double Bytes(double slots) => slots * Width * sizeof(float);

    public void SetData(ReadOnlySpan<double> data)
    {
        for (int slot = 0; slot < path.DataCount; slot++) lines.Line(slot + 1).Fill((float)data[slot]);
    }

    public void SetData(int lane, ReadOnlySpan<double> data)
    {
        for (int slot = 0; slot < path.DataCount; slot++) lines.Line(slot + 1)[lane] = (float)data[slot];
    }

    /// <summary>Some lanes as realizations: in the order of the cells, and in the user's units.</summary>
    public double[][] Extract(int firstLane, int count, RunContext context)
    {
        var results = new double[count][];
        for (int i = 0; i < count; i++) results[i] = GC.AllocateUninitializedArray<double>(path.Slots.Length);
        context.ForRanges(path.Slots.Length, 16 * Tile, (start, end) => Extract(results, firstLane, start, end));
        foreach (double[] result in results)
        {
            foreach (var (cell, datum) in onData) result[cell] = exact[datum];
        }

        return results;
    }

    /// <summary>The variance over the cells, in the units of the draw, averaged over the lanes.</summary>
    public double MeanVariance()
    {
        double[] sums = new double[Width];
        double squares = 0, count = 0;
        foreach (int slot in path.Slots.Where(slot => slot >= 0))
        {
            var line = lines.Line(slot + 1);
            for (int lane = 0; lane < Width; lane++) (sums[lane], squares) = (sums[lane] + line[lane], squares + line[lane] * line[lane]);
            count++;
        }

        return squares / (count * Width) - sums.Average(sum => sum * sum / (count * count));
    }

    private static AlignedBuffer ZeroFirst(AlignedBuffer buffer)
    {
        buffer.Line(0).Clear();
        return buffer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extract(double[][] results, int firstLane, int start, int end)
    {
        // The lines of a tile of cells are fetched once, and then read lane by lane from the cache.
        var tile = stackalloc Vector512<float>[Tile];
        var values = (Vector512<float>*)Values;
        for (; start < end; start += Tile)
        {
            var slots = path.Slots.AsSpan(start, Math.Min(Tile, end - start));
            for (int i = 0; i < slots.Length; i++) tile[i] = slots[i] < 0 ? Vector512.Create(float.NaN) : values[slots[i]];
            for (int result = 0; result < results.Length; result++)
            {
                var part = results[result].AsSpan(start, slots.Length);
                float* lane = (float*)tile + firstLane + result;
                for (int i = 0; i < part.Length; i++) part[i] = lane[i * Width];
                Restorers[firstLane + result]?.Invoke(part);
            }
        }
    }
}
