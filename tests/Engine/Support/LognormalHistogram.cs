using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Tests;

/// <summary>The lognormal with a mean of 1 and a coefficient of variation of 1, as a fine normal score table.</summary>
internal static class LognormalHistogram
{
    public static double LogVariance { get; } = Math.Log(2);

    public static NormalScoreTransform Transform { get; } = Tabulate([.. Enumerable.Range(-700, 1401).Select(step => step / 100.0)]);

    public static double Cdf(double value) => Gaussian.Cdf((Math.Log(value) + LogVariance / 2) / Math.Sqrt(LogVariance));

    private static NormalScoreTransform Tabulate(double[] scores)
    {
        double[] values = Array.ConvertAll(scores, score => Math.Exp(Math.Sqrt(LogVariance) * score - LogVariance / 2));
        return new("V", values, scores, values[0], values[^1], Tail.Parse("Linear"), Tail.Parse("Linear"));
    }
}
