using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Variography;

/// <summary>The values of one property at the two ends of a run of pairs.</summary>
internal readonly ref struct PairValues(ReadOnlySpan<double> tail, ReadOnlySpan<double> head)
{
    public ReadOnlySpan<double> Tail { get; } = tail;

    public ReadOnlySpan<double> Head { get; } = head;
}

/// <summary>The running sums of one lag, from which every measure follows. Pairs with a NaN do not count.</summary>
internal struct LagSums
{
    private Vector256<double> count, distance, term, tail, head, tailSquared, headSquared;

    public static double Bytes => Unsafe.SizeOf<LagSums>();

    public readonly double Count => Vector256.Sum(count);

    public readonly double Distance => Mean(distance);

    public readonly double Term => Mean(term);

    public readonly double TailMean => Mean(tail);

    public readonly double HeadMean => Mean(head);

    /// <summary>The product of the tail and head standard deviations; zero where either is lost in rounding.</summary>
    public readonly double Spread => Math.Sqrt(Variance(tailSquared, TailMean) * Variance(headSquared, HeadMean));

    /// <summary>Adds up parts of the work in their own order, so that the total does not depend on the threads.</summary>
    public static LagSums[,] Total(LagSums[][,] parts)
    {
        var total = parts[0];
        foreach (var part in parts.AsSpan(1))
        {
            for (int series = 0; series < total.GetLength(0); series++)
            {
                for (int lag = 0; lag < total.GetLength(1); lag++) total[series, lag].Add(part[series, lag]);
            }
        }

        return total;
    }

    public void Add(in LagSums other)
    {
        (count, distance, term) = (count + other.count, distance + other.distance, term + other.term);
        (tail, head, tailSquared, headSquared) = (tail + other.tail, head + other.head, tailSquared + other.tailSquared, headSquared + other.headSquared);
    }

    public void Add(VariogramMeasure measure, bool symmetric, ReadOnlySpan<double> distances, PairValues first, PairValues second)
    {
        Add(measure, distances, first, second);
        if (symmetric && VariogramSeries.IsProduct(measure)) Add(measure, distances, new(first.Head, first.Tail), new(second.Head, second.Tail));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> values, int at) => at + 4 <= values.Length
        ? Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at)
        : Vector256.Create(values[at], at + 1 < values.Length ? values[at + 1] : double.NaN, at + 2 < values.Length ? values[at + 2] : double.NaN, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(VariogramMeasure measure, ReadOnlySpan<double> distances, PairValues first, PairValues second)
    {
        Vector256<double> n = default, d = default, sum = default, t1 = default, h1 = default, t2 = default, h2 = default;
        for (int i = 0; i < distances.Length; i += 4)
        {
            Vector256<double> t = Load(first.Tail, i), h = Load(second.Head, i), value = t - h;
            if (measure is VariogramMeasure.Covariance or VariogramMeasure.Correlogram) value = t * h;
            else if (measure == VariogramMeasure.Cross) value = (t - Load(first.Head, i)) * (Load(second.Tail, i) - h);
            else if (measure == VariogramMeasure.Madogram) value = Vector256.Abs(value);
            else if (measure == VariogramMeasure.PairwiseRelative) value = value * value * 4 / ((t + h) * (t + h));
            else value *= value;

            var known = Vector256.Equals(value, value);
            t &= known;
            h &= known;
            n += Vector256<double>.One & known;
            d += Load(distances, i) & known;
            sum += value & known;
            t1 += t;
            h1 += h;
            t2 += t * t;
            h2 += h * h;
        }

        (count, distance, term) = (count + n, distance + d, term + sum);
        (tail, head, tailSquared, headSquared) = (tail + t1, head + h1, tailSquared + t2, headSquared + h2);
    }

    private readonly double Mean(Vector256<double> sum) => Vector256.Sum(sum) / Count;

    private readonly double Variance(Vector256<double> squares, double mean) => Mean(squares) - mean * mean is var variance && variance > 1e-12 * mean * mean ? variance : 0;
}
