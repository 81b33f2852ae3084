using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Data;

/// <summary>Turns values from the units in which they were drawn into the user's, in place. NaN stays NaN.</summary>
internal delegate void Restorer(Span<double> values);

/// <summary>One variable of a realization as it was drawn, and how to bring it to the user's units.</summary>
/// <param name="Owner">The values stay as they are for as long as this is alive.</param>
/// <param name="Threads">How many may work on restoring them all.</param>
internal sealed record DrawnValues(ReadOnlyMemory<float> Values, object Owner, Restorer? Restorer, ExactCells Exact, int Threads)
{
    /// <summary>Fills the target with the cells from <paramref name="start"/> on.</summary>
    public void Restore(int start, Span<double> target)
    {
        Widen(Values.Span.Slice(start, target.Length), target);
        GC.KeepAlive(Owner);
        Restorer?.Invoke(target);
        Exact.Overwrite(start, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Widen(ReadOnlySpan<float> source, Span<double> target)
    {
        int i = 0;
        for (; i + Vector256<float>.Count <= source.Length; i += Vector256<float>.Count)
        {
            var (low, high) = Vector256.Widen(Vector256.Create(source[i..]));
            low.CopyTo(target[i..]);
            high.CopyTo(target[(i + Vector256<double>.Count)..]);
        }

        for (; i < source.Length; i++) target[i] = source[i];
    }
}

/// <summary>The cells that lie on samples, in rising order, and the values that they must have to the last bit.</summary>
internal sealed record ExactCells(int[] Cells, double[] Values)
{
    /// <summary>Sets those of them that are among the cells from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Overwrite(int start, Span<double> target)
    {
        if (Cells.Length == 0) return;
        int found = Array.BinarySearch(Cells, start);
        for (int i = found < 0 ? ~found : found; i < Cells.Length && Cells[i] < start + target.Length; i++) target[Cells[i] - start] = Values[i];
    }
}
