using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeostatPS.Engine.Numerics;

/// <summary>Straight lines through knots, exact at each knot. A table of even buckets replaces the binary search.</summary>
internal sealed class PiecewiseLinear
{
    /// <summary>A position is a bucket, and this many bits for the place within it.</summary>
    private const int FineBits = 8, Fine = 1 << FineBits;

    private readonly Segment[] segments;
    private readonly int[] buckets;

    /// <summary>For each bucket, what to add to a position in it to get, in the same fixed point, the likeliest segment.</summary>
    private readonly int[] guesses;
    private readonly double start, end, scale;

    /// <param name="x">In rising order.</param>
    public PiecewiseLinear(double[] x, double[] y)
    {
        // A spike of equal values is one flat stretch, and needs no knots inside it.
        int[] bends = [.. Enumerable.Range(0, x.Length).Where(i => i == 0 || i == y.Length - 1 || y[i - 1] != y[i] || y[i] != y[i + 1])];
        x = Array.ConvertAll(bends, i => x[i]);
        y = Array.ConvertAll(bends, i => y[i]);
        segments = new Segment[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            bool last = i == x.Length - 1;
            segments[i] = new(x[i], last ? double.NaN : x[i + 1], y[i], last || x[i + 1] == x[i] ? 0 : (y[i + 1] - y[i]) / (x[i + 1] - x[i]));
        }

        buckets = new int[Math.Min(6L * x.Length, 1 << 22) + 1];
        guesses = new int[buckets.Length];
        (start, end) = (x[0], x[^1]);
        scale = x[^1] > start ? (buckets.Length - 1) / (x[^1] - start) : 0;
        for (int bucket = 0, knot = 0; bucket < buckets.Length; bucket++)
        {
            while (knot + 1 < x.Length && Bucket(x[knot + 1]) < bucket) knot++;
            buckets[bucket] = knot;

            // Past the next knot, the sum carries.
            int toNext = knot + 1 < x.Length ? Position(x[knot + 1]) - bucket * Fine : Fine;
            guesses[bucket] = (knot - bucket) * Fine + Math.Max(0, Fine - 1 - toNext);
        }
    }

    /// <summary>The value at an x from the first knot to the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x)
    {
        var all = segments;
        int knot = buckets[Bucket(x)];

        // Most buckets hold at most one knot, so one step without a branch leaves the loop nearly always idle.
        knot += Unsafe.BitCast<bool, byte>(x >= all[knot].End);
        while (x >= all[knot].End) knot++;
        ref var segment = ref all[knot];
        return segment.Value + segment.Slope * (x - segment.Start);
    }

    /// <summary>As <see cref="At"/>, in place. NaN stays NaN.</summary>
    /// <param name="beyond">For the values outside the knots.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public unsafe void Apply(Span<double> values, Func<double, double> beyond)
    {
        // One value takes a long chain of dependent loads. In passes, the processor works on many of them at once.
        const int Tile = 256;
        int* knots = stackalloc int[Tile];
        fixed (Segment* all = segments)
        fixed (int* offsets = guesses)
        fixed (double* first = values)
        {
            for (int done = 0; done < values.Length; done += Tile)
            {
                double* x = first + done;
                int count = Math.Min(Tile, values.Length - done);
                FindPositions(x, count, knots);
                for (nint i = 0; i < count; i++) knots[i] = (offsets[knots[i] >> FineBits] + knots[i]) >>> FineBits;
                for (int i = 0; i < count; i++)
                {
                    if (Avx.IsSupported) i = ApplyInFours(all, knots, x, i, count);
                    if (i == count) break;
                    double value = x[i];
                    x[i] = value < start || value > end ? beyond(value) : double.IsNaN(value) ? value : At(value);
                }
            }
        }
    }

    /// <summary>Goes on for as long as four values all lie in their segments, or are NaN, and returns how far it got.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int ApplyInFours(Segment* all, int* knots, double* values, nint i, nint count)
    {
        var highest = Vector256.Create(end);
        for (; i + 4 <= count; i += 4)
        {
            double* a = (double*)(all + knots[i]), b = (double*)(all + knots[i + 1]);
            double* c = (double*)(all + knots[i + 2]), d = (double*)(all + knots[i + 3]);
            Vector256<double> spansAC = Join(a, c), spansBD = Join(b, d), linesAC = Join(a + 2, c + 2), linesBD = Join(b + 2, d + 2);
            var x = Vector256.Load(values + i);
            var starts = Avx.UnpackLow(spansAC, spansBD);
            var astray = Vector256.LessThan(x, starts) | Vector256.GreaterThanOrEqual(x, Avx.UnpackHigh(spansAC, spansBD));
            astray |= Vector256.GreaterThan(x, highest);
            if (Avx.MoveMask(astray) != 0) break;
            (Avx.UnpackLow(linesAC, linesBD) + Avx.UnpackHigh(linesAC, linesBD) * (x - starts)).Store(values + i);
        }

        return (int)i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<double> Join(double* low, double* high) => Vector256.Create(Vector128.Load(low), Vector128.Load(high));

    /// <summary>Values outside the knots, and NaN, get the first position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void FindPositions(double* values, int count, int* found)
    {
        Vector256<double> low = Vector256.Create(start), high = Vector256.Create(end), perUnit = Vector256.Create(scale * Fine);
        int i = 0;
        for (; Avx.IsSupported && i + Vector256<double>.Count <= count; i += Vector256<double>.Count)
        {
            var x = Vector256.Load(values + i);
            var inside = Vector256.GreaterThanOrEqual(x, low) & Vector256.LessThanOrEqual(x, high);
            Avx.ConvertToVector128Int32WithTruncation(((x - low) * perUnit) & inside).Store(found + i);
        }

        for (; i < count; i++) found[i] = values[i] >= start && values[i] <= end ? Position(values[i]) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double x) => double.ConvertToIntegerNative<int>((x - start) * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Position(double x) => double.ConvertToIntegerNative<int>((x - start) * (scale * Fine));

    /// <param name="End">NaN for the last, which nothing passes.</param>
    private readonly record struct Segment(double Start, double End, double Value, double Slope);
}
