using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>Straight lines through knots, exact at each knot. A table of even buckets replaces the binary search.</summary>
internal sealed class PiecewiseLinear
{
    private readonly Segment[] segments;
    private readonly int[] buckets;
    private readonly double start, scale;

    /// <param name="x">In rising order.</param>
    public PiecewiseLinear(double[] x, double[] y)
    {
        segments = new Segment[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            bool last = i == x.Length - 1;
            segments[i] = new(x[i], last ? double.PositiveInfinity : x[i + 1], y[i], last || x[i + 1] == x[i] ? 0 : (y[i + 1] - y[i]) / (x[i + 1] - x[i]));
        }

        buckets = new int[Math.Min(6L * x.Length, 1 << 22) + 1];
        start = x[0];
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
        knot += x >= all[knot].End ? 1 : 0;
        while (x >= all[knot].End) knot++;
        ref var segment = ref all[knot];
        return segment.Value + segment.Slope * (x - segment.Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double x) => double.ConvertToIntegerNative<int>((x - start) * scale);

    private readonly record struct Segment(double Start, double End, double Value, double Slope);
}
