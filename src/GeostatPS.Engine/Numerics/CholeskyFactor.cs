using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// L with L L' = A, for a covariance matrix that may be singular, where Math.NET's would fail. A row that the rows
/// before it all but determine is dropped: its column of L is zero, and so is its entry in every solution.
/// </summary>
internal sealed class CholeskyFactor(int capacity)
{
    private const int Panel = 32;
    private readonly double[] packed = new double[(long)capacity * (capacity + 1) / 2];
    private readonly double[] inverse = new double[capacity];

    public int Count { get; private set; }

    public static double Bytes(double rows) => 4 * rows * (rows + 1);

    /// <summary>A row up to its diagonal: of A, to be filled before <see cref="Factor"/>, and of L after it.</summary>
    public Span<double> Row(int row) => packed.AsSpan((int)((long)row * (row + 1) / 2), row + 1);

    public bool IsDropped(int row) => inverse[row] == 0;

    /// <param name="tolerance">A row is dropped when less than this share of its variance is its own.</param>
    /// <param name="context">Given for large matrices, to use its threads and to be stopped.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(int count, double tolerance, RunContext? context = null)
    {
        Count = count;
        for (int first = 0; first < count; first += Panel)
        {
            int end = Math.Min(count, first + Panel);
            for (int i = first; i < end; i++)
            {
                var row = Row(i);
                Eliminate(row, first, i);
                double own = row[i] - Dot(row, row, i);
                row[i] = own > tolerance * row[i] ? Math.Sqrt(own) : 0;
                inverse[i] = row[i] > 0 ? 1 / row[i] : 0;
            }

            if (context is not null) EliminateBelow(first, end, context);
            else for (int i = end; i < count; i++) Eliminate(Row(i), first, end);
        }
    }

    /// <summary>Replaces b by the x with L x = b.</summary>
    public void Forward(Span<double> values) => Eliminate(values, 0, Count);

    /// <summary>Replaces b by the x with L' x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Span<double> values)
    {
        for (int i = Count - 1; i >= 0; i--)
        {
            double x = values[i] *= inverse[i];
            var row = Row(i);
            for (int j = 0; j < i; j++) values[j] -= row[j] * x;
        }
    }

    /// <summary>The dot product of the first entries. Its vectors have a fixed width, so every CPU rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int length)
    {
        Vector256<double> even = default, odd = default;
        int i = 0;
        for (; i + 8 <= length; i += 8)
        {
            even = Vector256.FusedMultiplyAdd(Vector256.Create(a.Slice(i, 4)), Vector256.Create(b.Slice(i, 4)), even);
            odd = Vector256.FusedMultiplyAdd(Vector256.Create(a.Slice(i + 4, 4)), Vector256.Create(b.Slice(i + 4, 4)), odd);
        }

        even += odd;
        double sum = even[0] + even[1] + (even[2] + even[3]);
        for (; i < length; i++) sum += a[i] * b[i];
        return sum;
    }

    private void EliminateBelow(int first, int end, RunContext context)
    {
        context.Progress("Factoring the covariance matrix", (double)first / Count);
        context.ForRanges(Count - end, 64, (start, stop) =>
        {
            for (int i = end + start; i < end + stop; i++) Eliminate(Row(i), first, end);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Span<double> values, int first, int end)
    {
        for (int j = first; j < end; j++) values[j] = (values[j] - Dot(values, Row(j), j)) * inverse[j];
    }
}
