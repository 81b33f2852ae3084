using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeostatPS.Engine.Numerics;

/// <summary>Straight lines through knots, exact at each knot. A table of even buckets replaces the binary search.</summary>
internal sealed class PiecewiseLinear
{
    private readonly Segment[] segments;
    private readonly int[] buckets;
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
        (start, end) = (x[0], x[^1]);
        scale = x[^1] > start ? (buckets.Length - 1) / (x[^1] - start) : 0;
        for (int bucket = 0, knot = 0; bucket < buckets.Length; bucket++)
        {
            while (knot + 1 < x.Length && Bucket(x[knot + 1]) < bucket) knot++;
            buckets[bucket] = knot;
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
        fixed (int* firstKnots = buckets)
        fixed (double* first = values)
        {
            for (int done = 0; done < values.Length; done += Tile)
            {
                double* x = first + done;
                int count = Math.Min(Tile, values.Length - done);
                bool inside = FindBuckets(x, count, knots);
                for (nint i = 0; i < count; i++) knots[i] = firstKnots[knots[i]];
                for (nint i = 0; i < count; i++) knots[i] += Unsafe.BitCast<bool, byte>(x[i] >= all[knots[i]].End);
                for (nint i = 0; i < count; i++)
                {
                    double value = x[i];
                    if (!inside && (value < start || value > end))
                    {
                        x[i] = beyond(value);
                        continue;
                    }

                    var segment = all + knots[i];
                    while (value >= segment->End) segment++;
                    x[i] = segment->Value + segment->Slope * (value - segment->Start);
                }
            }
        }
    }

    /// <summary>Returns whether no value lies outside the knots. Those that do, and NaN, get the first bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe bool FindBuckets(double* values, int count, int* found)
    {
        Vector256<double> low = Vector256.Create(start), high = Vector256.Create(end), outside = default;
        int i = 0;
        for (; Avx.IsSupported && i + Vector256<double>.Count <= count; i += Vector256<double>.Count)
        {
            var x = Vector256.Load(values + i);
            outside |= Vector256.LessThan(x, low) | Vector256.GreaterThan(x, high);
            var inside = Vector256.GreaterThanOrEqual(x, low) & Vector256.LessThanOrEqual(x, high);
            Avx.ConvertToVector128Int32WithTruncation(((x - low) * scale) & inside).Store(found + i);
        }

        bool allInside = outside.AsInt64() == Vector256<long>.Zero;
        for (; i < count; i++)
        {
            double x = values[i];
            found[i] = x >= start && x <= end ? Bucket(x) : 0;
            allInside &= !(x < start || x > end);
        }

        return allInside;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double x) => double.ConvertToIntegerNative<int>((x - start) * scale);

    /// <param name="End">NaN for the last, which nothing passes.</param>
    private readonly record struct Segment(double Start, double End, double Value, double Slope);
}
