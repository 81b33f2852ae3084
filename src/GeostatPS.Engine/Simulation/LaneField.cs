using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable of 16 realizations, side by side for each slot of a path.</summary>
internal sealed unsafe class LaneField
{
    private const int Width = Lanes.Count, Tile = 128;

    private readonly NodePath path;
    private readonly AlignedBuffer lines;
    private readonly ExactCells exact;

    /// <param name="data">The data in the user's units, which the cells on them get back to the last bit; NaN where a sample lacks this variable.</param>
    public LaneField(NodePath path, double[]? data = null)
    {
        this.path = path;

        // The line before the first slot stays zero, for the neighbour that is absent.
        lines = new(path.SlotCount + 1, zeroed: false);
        lines.Line(0).Clear();
        var onData = data is null ? [] : Array.FindAll(path.OnData, at => !double.IsNaN(data[at.Datum]));
        exact = new(Array.ConvertAll(onData, at => at.Cell), Array.ConvertAll(onData, at => data![at.Datum]));
    }

    /// <summary>Lane l of slot s is at [16 s + l].</summary>
    public float* Values => lines.Pointer + Width;

    /// <summary>For each lane, the step back to the user's units; null for none.</summary>
    public Restorer?[] Restorers { get; } = new Restorer?[Width];

    public static double Bytes(double slots) => slots * Width * sizeof(float);

    public Span<float> Line(int slot) => lines.Line(slot + 1);

    public void SetData(ReadOnlySpan<double> data)
    {
        for (int slot = 0; slot < path.DataCount; slot++) Line(slot).Fill((float)data[slot]);
    }

    public void SetData(int lane, ReadOnlySpan<double> data)
    {
        for (int slot = 0; slot < path.DataCount; slot++) Line(slot)[lane] = (float)data[slot];
    }

    public float[] SaveData() => Lines(..path.DataCount).ToArray();

    public void RestoreData(float[] saved) => saved.CopyTo(Lines(..path.DataCount));

    public void Clear(Range slots)
    {
        var (first, count) = slots.GetOffsetAndLength(path.SlotCount);
        NativeMemory.Clear(Values + (long)first * Width, (nuint)Bytes(count));
        GC.KeepAlive(this);
    }

    public void CopyFrom(LaneField other, Range slots) => other.Lines(slots).CopyTo(Lines(slots));

    /// <summary>Adds a multiple of another field to some slots of this one.</summary>
    /// <param name="otherSlots">The other's slot for each of this one's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(LaneField other, int[] otherSlots, Range slots, float factor)
    {
        var (first, count) = slots.GetOffsetAndLength(path.SlotCount);
        var lanes = (Vector512<float>*)Values;
        var added = (Vector512<float>*)other.Values;
        for (int slot = first; slot < first + count; slot++) lanes[slot] += added[otherSlots[slot]] * factor;
        GC.KeepAlive(other);
        GC.KeepAlive(this);
    }

    /// <summary>Adds a multiple of one value for each slot to all its lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(float[] bySlot, Range slots, float factor)
    {
        var (first, count) = slots.GetOffsetAndLength(path.SlotCount);
        var lanes = (Vector512<float>*)Values;
        for (int slot = first; slot < first + count; slot++) lanes[slot] += Vector512.Create(factor * bySlot[slot]);
        GC.KeepAlive(this);
    }

    /// <summary>Adds independent normal numbers to some slots. Each depends on the key, the realization and the slot's place in the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddNoise(Range slots, double deviation, RandomKey key, int firstIndex, RunContext context)
    {
        const int Chunk = 64;
        if (deviation == 0) return;
        var (first, count) = slots.GetOffsetAndLength(path.SlotCount);
        var noise = new AlignedBuffer(Chunk);
        for (int done = 0; done < count; done += Chunk)
        {
            context.ThrowIfStopped();
            int length = Math.Min(Chunk, count - done);
            LaneNoise.FillPacked(key, firstIndex, done, length, noise.Pointer);
            AddLines(noise.Pointer, (float)deviation, Values + (long)(first + done) * Width, length);
        }

        GC.KeepAlive(noise);
        GC.KeepAlive(this);
    }

    /// <summary>Some lanes as realizations, in the order of the cells. They no longer need the field.</summary>
    public CellValues[] Extract(int firstLane, int count, RunContext context, RealizationMemory? memory = null)
    {
        var lease = (memory ?? new(path.Slots.Length)).Take(count);
        var results = lease.Arrays[..count];
        context.ForRanges(path.Slots.Length, 64 * Tile, (start, end) => Extract(results, firstLane, start, end));
        return [.. results.Select((drawn, i) => new CellValues(new DrawnValues(drawn, lease, Restorers[firstLane + i], exact, context.Threads)))];
    }

    /// <summary>Some lanes of some cells, in the user's units: all the cells of one lane, then those of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public void Read(int firstLane, int lanes, int firstCell, int cells, Span<double> target)
    {
        float* rows = stackalloc float[Width * Tile];
        for (int done = 0; done < cells; done += Tile)
        {
            int length = Fetch(firstCell + done, firstCell + cells, rows);
            for (int lane = 0; lane < lanes; lane++) DrawnValues.Widen(new(rows + (firstLane + lane) * Tile, length), target[(lane * cells + done)..]);
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            var values = target.Slice(lane * cells, cells);
            Restorers[firstLane + lane]?.Invoke(values);
            exact.Overwrite(firstCell, values);
        }
    }

    /// <summary>The variance over the cells, in the units of the draw, averaged over the lanes.</summary>
    public double MeanVariance()
    {
        double[] sums = new double[Width];
        double squares = 0, count = 0;
        foreach (int slot in path.Slots.Where(slot => slot >= 0))
        {
            var line = Line(slot);
            for (int lane = 0; lane < Width; lane++)
            {
                sums[lane] += line[lane];
                squares += line[lane] * line[lane];
            }

            count++;
        }

        return squares / (count * Width) - sums.Average(sum => sum * sum / (count * count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLines(float* source, float factor, float* target, long count)
    {
        var scale = PortableLanes.All(factor);
        for (long i = 0; i < count * Width; i += PortableLanes.Count)
        {
            PortableLanes.Fma(scale, PortableLanes.Load(source + i), PortableLanes.Load(target + i)).Store(target + i);
        }
    }

    /// <summary>For the data, which are few enough for a span.</summary>
    private Span<float> Lines(Range slots)
    {
        var (first, count) = slots.GetOffsetAndLength(path.SlotCount);
        return new(Values + (long)first * Width, count * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private void Extract(Memory<float>[] results, int firstLane, int start, int end)
    {
        float* rows = stackalloc float[Width * Tile];
        for (; start < end; start += Tile)
        {
            int length = Fetch(start, end, rows);
            for (int i = 0; i < results.Length; i++) new Span<float>(rows + (firstLane + i) * Tile, length).CopyTo(results[i].Span[start..]);
        }
    }

    /// <summary>Fetches up to a tile of cells, as a row of that length for each lane. Returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private int Fetch(int start, int end, float* rows)
    {
        var tile = stackalloc Vector512<float>[Tile];
        var values = (Vector512<float>*)Values;
        var slots = path.Slots.AsSpan(start, Math.Min(Tile, end - start));
        for (int i = 0; i < slots.Length; i++) tile[i] = slots[i] < 0 ? Vector512.Create(float.NaN) : values[slots[i]];
        LineTranspose.Run((float*)tile, slots.Length, rows, Tile);
        GC.KeepAlive(this);
        return slots.Length;
    }
}
