using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// Student's t distribution; the normal when its degrees of freedom are infinite. A fit needs millions of quantiles,
/// so they come from cubic pieces through asinh t against the normal score, which is good to about nine digits.
/// </summary>
internal sealed class StudentDistribution(double freedom)
{
    private const int KnotsPerScore = 64;
    private const int KnotCount = 8 * KnotsPerScore + 2;
    private readonly bool normal = double.IsInfinity(freedom);
    private readonly double logPeak = LogPeak(freedom, 1);

    private (double Value, double Slope)[] Knots => field ??= [.. Enumerable.Range(0, KnotCount).Select(knot => Solve((double)knot / KnotsPerScore))];

    /// <summary>The log density at the centre of the standard distribution in several dimensions.</summary>
    public static double LogPeak(double freedom, int dimension) => double.IsInfinity(freedom)
        ? -dimension * Constants.LogSqrt2Pi
        : SpecialFunctions.GammaLn((freedom + dimension) / 2) - SpecialFunctions.GammaLn(freedom / 2) - dimension / 2.0 * Math.Log(freedom * Math.PI);

    /// <summary>The size that is exceeded, on either side, with a given chance. Math.NET's search gives up on the tails of few degrees of freedom.</summary>
    public static double Critical(double freedom, double chance)
    {
        var (stretched, _) = new StudentDistribution(freedom).Solve(-Gaussian.Quantile(chance / 2));
        return Math.Sinh(stretched);
    }

    /// <summary>How far the log density in several dimensions falls at a squared distance from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fall(double squared, int dimension) => normal ? squared / 2 : (freedom + dimension) / 2 * Math.Log(1 + squared / freedom);

    public double LogDensity(double t) => logPeak - Fall(t * t, 1);

    public double Cdf(double t) => normal ? Gaussian.Cdf(t) : t > 0 ? 1 - Above(t) : Above(-t);

    public double Quantile(double probability) => FromScore(Gaussian.Quantile(probability));

    /// <summary>The quantile at the probability of a normal score within ±8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FromScore(double score)
    {
        if (normal) return score;
        var knots = Knots;
        double position = Math.Abs(score) * KnotsPerScore, s = position - (int)position;
        var (low, high) = (knots[(int)position], knots[(int)position + 1]);
        double rise = high.Value - low.Value;
        double y = low.Value + s * (rise + (1 - s) * ((1 - s) * (low.Slope - rise) - s * (high.Slope - rise)));
        return Math.CopySign(Math.Sinh(y), score);
    }

    private double Above(double t) => t < 1
        ? 0.5 - 0.5 * SpecialFunctions.BetaRegularized(0.5, freedom / 2, t * t / (freedom + t * t))
        : 0.5 * SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + t * t));

    /// <summary>Newton's method on the logarithm of the tail, which is nearly straight in y = asinh t.</summary>
    private (double, double) Solve(double score)
    {
        double wanted = Math.Log(Gaussian.Cdf(-score)), y = Math.Asinh(Math.Sqrt(freedom * LogMath.ExpM1(score * score / freedom)));
        double Density() => Math.Exp(LogDensity(Math.Sinh(y))) * Math.Cosh(y);
        for (int step = 0; step < 30; step++)
        {
            double tail = Above(Math.Sinh(y)), change = (Math.Log(tail) - wanted) * tail / Density();
            y += change;
            if (Math.Abs(change) < 1e-7) break;
        }

        return (y, Gaussian.Density(score) / Density() / KnotsPerScore);
    }
}
