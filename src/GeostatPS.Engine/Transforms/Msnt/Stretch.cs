using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Transforms;

/// <summary>The part of a <see cref="SpreadCorrection"/> that shapes one normal score: y becomes y + blend shift(y).</summary>
internal sealed class Stretch(double[] knots, double[] shifts)
{
    private const int Rounds = 8;

    /// <summary>The probabilities of the scores from -3 to 3, in steps of a half.</summary>
    private static readonly double[] Probabilities = [.. Enumerable.Range(-6, 13).Select(step => Gaussian.Cdf(step / 2.0))];

    private readonly PiecewiseLinear shift = new(knots, shifts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double score, double blend) => score + blend * shift.At(Math.Clamp(score, knots[0], knots[^1]));

    /// <summary>The stretch that gives scores the standard normal quantiles. Each round adds what they still miss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Stretch Fit(double[] scores, double[] blends)
    {
        double[] stretched = [.. scores], knots = Quantiles(stretched), shifts = new double[knots.Length];
        for (int round = 0; round < Rounds; round++)
        {
            var stretch = new Stretch(knots, shifts);
            for (int i = 0; i < scores.Length; i++) stretched[i] = stretch.Apply(scores[i], blends[i]);
            double[] reached = Quantiles(stretched);
            for (int knot = 0; knot < knots.Length; knot++) shifts[knot] += Gaussian.Quantile(Probabilities[knot]) - reached[knot];
        }

        return new(knots, shifts);
    }

    /// <summary>Sorts the values in place.</summary>
    private static double[] Quantiles(double[] values)
    {
        Array.Sort(values);
        return Array.ConvertAll(Probabilities, probability => Histogram.Quantile(values, probability));
    }
}
