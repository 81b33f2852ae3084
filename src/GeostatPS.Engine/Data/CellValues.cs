using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Data;

/// <summary>
/// One variable of a block model. A realization is kept as it was drawn, in single precision, and is restored a few
/// cells at a time as it is read. Most are read once, and never need an array of doubles.
/// </summary>
internal sealed class CellValues
{
    /// <summary>So many values stay in the fastest cache between being restored and being used.</summary>
    public const int Chunk = 2048;

    private DrawnValues? drawn;
    private double[]? values;

    /// <summary>The array is not copied.</summary>
    public CellValues(double[] values) => (this.values, Length) = (values, values.Length);

    public CellValues(DrawnValues drawn) => (this.drawn, Length) = (drawn, drawn.Values.Length);

    public int Length { get; }

    /// <summary>Null unless the values are codes.</summary>
    public Categories? Categories { get; set; }

    /// <summary>The same array every time, so that what a caller changes in it counts.</summary>
    public double[] ToArray()
    {
        if (Volatile.Read(ref drawn) is not { } source) return values!;
        var all = LargeArray.Of<double>(Length);
        new RunContext { Threads = source.Threads }.ForRanges(Length, 32 * Chunk, (first, end) =>
        {
            for (int start = first; start < end; start += Chunk) source.Restore(start, all.AsSpan(start, Math.Min(Chunk, end - start)));
        });
        Interlocked.CompareExchange(ref values, all, null);
        Volatile.Write(ref drawn, null);
        return values;
    }

    /// <summary>As many values, from a cell on, as the buffer is long. They may be in it or elsewhere.</summary>
    public ReadOnlySpan<double> Read(int start, Span<double> buffer)
    {
        if (Volatile.Read(ref drawn) is not { } source) return values.AsSpan(start, buffer.Length);
        source.Restore(start, buffer);
        return buffer;
    }

    public double At(int cell) => Read(cell, stackalloc double[1])[0];
}
