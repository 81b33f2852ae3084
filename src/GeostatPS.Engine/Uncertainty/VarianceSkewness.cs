using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// The skewness of a realization's variance. Its third cumulant is 8 tr(B³), where B(i, j) is the covariance of
/// two cells' departures from the mean, times sqrt(w(i) w(j)). No Fourier transform gives that for a masked grid.
/// </summary>
internal sealed class VarianceSkewness
{
    /// <summary>Up to this many cells every triple is summed; beyond it a fixed sample of them.</summary>
    public const int ExactCells = 3000;

    private const int Covariances = 1 << 21;
    private readonly DomainCovariance domain;
    private readonly Point[] centres;
    private readonly double[] weights, rowMeans;

    /// <summary>How many of the domain's cells each kept cell stands for.</summary>
    private readonly double thinning;

    private VarianceSkewness(DomainCovariance domain, int count)
    {
        (this.domain, thinning) = (domain, (double)domain.Cells.Length / count);
        var random = new RandomStream(RunContext.DefaultSeed, "cells for skewness");
        int[] kept = [.. Enumerable.Range(0, count).Select(i => (int)random.NextInt64((long)i * domain.Cells.Length / count, (i + 1L) * domain.Cells.Length / count))];
        centres = Array.ConvertAll(kept, i => domain.Layout.Centre(domain.Cells[i]));
        weights = Array.ConvertAll(kept, i => domain.Weights[i]);
        rowMeans = Array.ConvertAll(kept, i => domain.RowMeans[i]);
    }

    public static double Of(DomainCovariance domain, RunContext context, int exactCells = ExactCells)
    {
        if (domain.VarianceOfVariance == 0) return 0;
        int cells = domain.Cells.Length;
        double sill = domain.Variogram.Sill, second = domain.VarianceOfVariance / 2 / sill / sill;

        // Thinning leaves some tens of cells within the range of each one.
        double third = cells <= exactCells
            ? new VarianceSkewness(domain, cells).SumTriples(context)
            : second * new VarianceSkewness(domain, (int)Math.Min(cells, Math.Max(8192, 50 * sill / domain.VarianceOfMean))).SampleRatio(context);
        return Math.Sqrt(8) * third / Math.Pow(second, 1.5);
    }

    /// <summary>The covariance of two cells' departures from the mean, for a unit sill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Centred(int i, int j) =>
        (domain.Variogram.Covariance(centres[i] - centres[j]) - rowMeans[i] - rowMeans[j] + domain.VarianceOfMean) / domain.Variogram.Sill;

    private double SumTriples(RunContext context)
    {
        // Rows are taken a few at a time, so that each earlier row is fetched once for all of them.
        const int Rows = 16;
        var lower = new float[centres.Length][];
        var diagonal = new double[centres.Length];
        context.For(lower.Length, i => (lower[i], diagonal[i]) = (LowerRow(i), weights[i] * Centred(i, i)));
        var sums = new double[(lower.Length + Rows - 1) / Rows];
        context.ForRanges(lower.Length, Rows, (start, end) => sums[start / Rows] = SumTriples(lower, diagonal, start, end));
        return sums.Sum() + diagonal.Sum(value => value * value * value);
    }

    /// <summary>A row of B left of the diagonal, filled out to whole vectors with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] LowerRow(int i)
    {
        var row = new float[(i + Lanes.Count - 1) / Lanes.Count * Lanes.Count];
        for (int j = 0; j < i; j++) row[j] = (float)(Math.Sqrt(weights[i] * weights[j]) * Centred(i, j));
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumTriples(float[][] lower, double[] diagonal, int start, int end)
    {
        double sum = 0;
        for (int j = 0; j < end; j++)
        {
            for (int i = Math.Max(start, j + 1); i < end; i++)
            {
                // Row i is at least as long as row j.
                Vector256<float> low = default, high = default;
                for (nuint k = 0; k < (nuint)lower[j].Length; k += Lanes.Count)
                {
                    ref float a = ref lower[i][0], b = ref lower[j][0];
                    low += Vector256.LoadUnsafe(ref a, k) * Vector256.LoadUnsafe(ref b, k);
                    high += Vector256.LoadUnsafe(ref a, k + 8) * Vector256.LoadUnsafe(ref b, k + 8);
                }

                double entry = lower[i][j];
                sum += 6 * entry * Vector256.Sum(low + high) + 3 * entry * entry * (diagonal[i] + diagonal[j]);
            }
        }

        return sum;
    }

    /// <summary>tr(B³) / tr(B²) from some rows. The ratio varies far less from row to row than either trace does.</summary>
    private double SampleRatio(RunContext context)
    {
        int rows = Math.Min(centres.Length, Math.Max(Covariances / centres.Length, 12)), picks = (int)Math.Sqrt(Covariances / 2 / rows);
        var traces = new (double Second, double Third)[rows];
        context.For(rows, () =>
        {
            var cumulative = new double[centres.Length];
            return row =>
            {
                var random = new RandomStream(RunContext.DefaultSeed, "triples for skewness", row);
                traces[row] = SampleRow((int)((row + random.NextDouble()) / rows * centres.Length), picks, cumulative, random);
            };
        });
        return traces.Sum(trace => trace.Third) / traces.Sum(trace => trace.Second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Second, double Third) SampleRow(int i, int picks, double[] cumulative, RandomStream random)
    {
        double total = 0, squares = 0;
        for (int j = 0; j < centres.Length; j++)
        {
            double covariance = j == i ? 0 : Centred(i, j), share = thinning * weights[j];
            cumulative[j] = total += share * Math.Abs(covariance);
            squares += share * covariance * covariance;
        }

        // The two other corners of a triangle are drawn in proportion to their covariance with this one.
        (int Cell, int Sign)[] Corners() =>
        [
            .. Enumerable.Range(0, picks)
                .Select(pick => Statistics.Histogram.CountAtOrBelow(cumulative.AsSpan(..^1), (pick + random.NextDouble()) / picks * total))
                .Select(j => (j, Math.Sign(Centred(i, j)))),
        ];
        (int Cell, int Sign)[] first = Corners(), second = Corners();
        double triangles = 0, own = weights[i] * Centred(i, i);
        foreach (var a in first)
        {
            foreach (var b in second) triangles += a.Cell == b.Cell ? 0 : a.Sign * b.Sign * Centred(a.Cell, b.Cell);
        }

        return (own * own + weights[i] * squares, own * own * own + weights[i] * (3 * own * squares + triangles * total * total / picks / picks));
    }
}
