using System.Runtime.CompilerServices;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Copulas;

/// <summary>The weighted ranks of one variable. Equal values form one level, which owns an interval of probability.</summary>
internal sealed class Ranks
{
    /// <param name="weights">Above zero, with a mean of 1; left out, all are 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ranks(double[] values, double[]? weights = null)
    {
        int count = values.Length, level = 0;
        double[] sorted = [.. values], bounds = new double[count + 1];
        (Weights, Order, Level) = (weights ?? [.. Enumerable.Repeat(1.0, count)], [.. Enumerable.Range(0, count)], new int[count]);
        Array.Sort(sorted, Order);
        double running = 0;
        for (int i = 0; i < count; i++)
        {
            if (i > 0 && sorted[i] != sorted[i - 1]) level++;
            Level[Order[i]] = level;
            bounds[level + 1] = running += Weights[Order[i]];
        }

        Bounds = bounds[..(level + 2)];
        for (int i = 0; i < Bounds.Length; i++) Bounds[i] /= running;
    }

    public double[] Weights { get; }

    /// <summary>The samples from least to greatest.</summary>
    public int[] Order { get; }

    /// <summary>The level of each sample, from 0.</summary>
    public int[] Level { get; }

    /// <summary>Level k owns the probabilities from entry k to entry k + 1.</summary>
    public double[] Bounds { get; }

    public int LevelCount => Bounds.Length - 1;

    /// <summary>Each sample's probability: with equal weights, its average rank over n + 1.</summary>
    public double[] Uniforms => field ??= Array.ConvertAll(Level, level => (Middle(level) * Level.Length + 0.5) / (Level.Length + 1));

    /// <summary>Each pair of variables once: (0, 1), (0, 2), ..., (1, 2), ...</summary>
    public static IEnumerable<(int First, int Second)> Pairs(int dimension) =>
        Enumerable.Range(0, dimension).SelectMany(i => Enumerable.Range(i + 1, dimension - i - 1).Select(j => (i, j)));

    public double Middle(int level) => (Bounds[level] + Bounds[level + 1]) / 2;

    public double Share(int level) => Bounds[level + 1] - Bounds[level];

    /// <summary>The level that owns a probability, and the part of its interval that lies below.</summary>
    public (int Level, double Share) Locate(double probability)
    {
        int level = Math.Min(Histogram.CountAtOrBelow(Bounds, probability), LevelCount) - 1;
        return (level, (probability - Bounds[level]) / Share(level));
    }
}
