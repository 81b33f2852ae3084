using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using MathNet.Numerics;

namespace GeostatPS.Engine.Copulas;

public enum MarginFamily
{
    Normal,
    Lognormal,
    Gamma,
}

/// <summary>A parametric distribution of one variable.</summary>
/// <param name="First">The mean; of the logarithms for a lognormal; the shape for a gamma.</param>
/// <param name="Second">The standard deviation; of the logarithms for a lognormal; the scale for a gamma.</param>
[TableView("Family", "First", "Second")]
public sealed record Margin(MarginFamily Family, double First, double Second)
{
    internal bool IsValid => double.IsFinite(First) && double.IsFinite(Second) && Second > 0 && (Family != MarginFamily.Gamma || First > 0);

    public double Cdf(double value) => Family switch
    {
        MarginFamily.Normal => Gaussian.Cdf((value - First) / Second),
        _ when value <= 0 => 0,
        MarginFamily.Lognormal => Gaussian.Cdf((Math.Log(value) - First) / Second),
        _ => double.IsInfinity(value) ? 1 : SpecialFunctions.GammaLowerRegularized(First, value / Second),
    };

    public double Quantile(double probability) => Family switch
    {
        MarginFamily.Normal => First + Second * Gaussian.Quantile(probability),
        MarginFamily.Lognormal => Math.Exp(First + Second * Gaussian.Quantile(probability)),
        _ => Second * SpecialFunctions.GammaLowerRegularizedInv(First, probability),
    };

    public override string ToString() => FormattableString.Invariant($"{Family}({First:G5}, {Second:G5})");

    /// <summary>The margin of greatest likelihood on its own; for a gamma, Thom's close approximation to it.</summary>
    internal static Margin Fit(MarginFamily family, string name, double[] values, double[] weights)
    {
        var plain = new Histogram(values, weights);
        if (family == MarginFamily.Normal) return new(family, plain.Mean, plain.StandardDeviation);
        if (plain.Minimum <= 0)
        {
            throw GeostatException.Of("InvalidMargin", $"A {family} distribution needs values above zero, and '{name}' goes down to {plain.Minimum}. Choose another for it.");
        }

        var logs = new Histogram(Array.ConvertAll(values, Math.Log), weights);
        if (family == MarginFamily.Lognormal) return new(family, logs.Mean, logs.StandardDeviation);
        double gap = Math.Max(Math.Log(plain.Mean) - logs.Mean, 1e-15), shape = (1 + Math.Sqrt(1 + 4 * gap / 3)) / (4 * gap);
        return new(family, shape, plain.Mean / shape);
    }

    internal double LogLikelihood(double[] values, double[] weights)
    {
        double constant = -Math.Log(Second) - (Family == MarginFamily.Gamma ? SpecialFunctions.GammaLn(First) : Constants.LogSqrt2Pi), sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double x = Family == MarginFamily.Normal ? values[i] : Math.Log(values[i]), score = (x - First) / Second;
            sum += weights[i] * (constant + Family switch
            {
                MarginFamily.Normal => -score * score / 2,
                MarginFamily.Lognormal => -score * score / 2 - x,
                _ => (First - 1) * Math.Log(values[i] / Second) - values[i] / Second,
            });
        }

        return sum;
    }

    /// <summary>This margin with its centre and spread moved by steps of like effect, as an optimiser wants them.</summary>
    internal Margin Moved(double centre, double spread) => Family == MarginFamily.Gamma
        ? new(Family, First * Math.Exp(-spread), Second * Math.Exp(spread + centre / Math.Sqrt(First)))
        : new(Family, First + centre * Second, Second * Math.Exp(spread));
}
