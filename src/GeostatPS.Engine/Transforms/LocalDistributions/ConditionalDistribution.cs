using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.RootFinding;

namespace GeostatPS.Engine.Transforms;

/// <summary>The distribution of a value at one place, in original units: a normal distribution, back-transformed.</summary>
[TableView("Mean", "Variance", "P10", "P50", "P90", "GaussianMean", "GaussianVariance")]
public sealed class ConditionalDistribution
{
    private const int FineSteps = 8000;
    private readonly Func<double, double> back;
    private readonly NormalScoreTransform? transform;
    private (double Mean, double Variance)? moments;

    private ConditionalDistribution(Func<double, double> back, double gaussianMean, double gaussianVariance, (double, double)? moments, NormalScoreTransform? transform = null) =>
        (this.back, GaussianMean, GaussianVariance, this.moments, this.transform) = (back, gaussianMean, gaussianVariance, moments, transform);

    public double Mean => (moments ??= Integrate(FineSteps)).Mean;

    public double Variance => (moments ??= Integrate(FineSteps)).Variance;

    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The mean of the normal scores; for a lognormal, of ln Z.</summary>
    public double GaussianMean { get; }

    public double GaussianVariance { get; }

    public double P10 => Quantile(0.1);

    public double P50 => Quantile(0.5);

    public double P90 => Quantile(0.9);

    /// <summary>Eq. 15 of Manchuk, Leuangthong and Deutsch.</summary>
    public static ConditionalDistribution FromGaussian(NormalScoreTransform transform, double mean, double variance) =>
        new(transform.FromScore, Require.Finite(mean, "-GaussianMean"), Require.NotNegative(variance, "-GaussianVariance"), null, transform);

    /// <summary>Eq. 11 to 14.</summary>
    /// <param name="logVariance">The conditional variance of ln Z.</param>
    public static ConditionalDistribution Lognormal(double mean, double logVariance) => Require.NotNegative(mean, "A lognormal's -Mean") == 0
        ? Certain(0)
        : new(Math.Exp, Math.Log(mean) - Require.Between(logVariance, 0, 100, "-LogVariance") / 2, logVariance, (mean, mean * mean * double.ExpM1(logVariance)));

    /// <summary>The distribution that direct simulation draws from, given a simple kriging estimate and variance in original units.</summary>
    public static ConditionalDistribution FromKriging(NormalScoreTransform transform, double mean, double krigingVariance,
        LocalDistribution distribution = LocalDistribution.Proportional, RunContext? context = null)
    {
        var model = LocalModel.For(distribution, transform, context ?? RunContext.Default);
        Require.Between(mean, model.Minimum, model.Maximum, "-Mean, which lies within the histogram,");
        if (Require.NotNegative(krigingVariance, "-KrigingVariance") > 1.05 * model.Variance)
        {
            throw Require.Invalid($"-KrigingVariance {krigingVariance} is above the histogram's variance, {model.Variance:G6}. Krige with a variogram whose sill is that variance.");
        }

        var found = model.At(mean, Math.Sqrt(Math.Min(1, krigingVariance / model.Variance)));
        if (found.transform is null) return found;

        // The table is good to a few parts in ten thousand; one distribution can afford its exact mean.
        ConditionalDistribution With(double score) => FromGaussian(transform, score, found.GaussianVariance);

        // One accuracy serves for the score and for the misfit, so the misfit must have no unit.
        double Misfit(double score) => (With(score).Mean - mean) / Math.Sqrt(model.Variance);
        if (Brent.TryFindRoot(Misfit, found.GaussianMean - 4, found.GaussianMean + 4, 1e-10, 100, out double root)) found = With(root);
        if (distribution == LocalDistribution.Homoscedastic && found.Variance < 0.9 * krigingVariance)
        {
            context?.Warn($"So near an end of the histogram, the variance reaches only {found.Variance:G4} of the {krigingVariance:G4} asked for.");
        }

        return found;
    }

    public double Quantile(double probability) => probability is > 0 and < 1
        ? back(GaussianMean + Math.Sqrt(GaussianVariance) * Gaussian.Quantile(probability))
        : throw Require.Invalid($"A probability must be between 0 and 1, not {probability}.");

    internal static ConditionalDistribution Certain(double value) => new(_ => value, 0, 0, (value, 0));

    /// <summary>The variance to about a percent, for use at every cell of a grid.</summary>
    internal double RoughVariance() => (moments ?? Integrate(96)).Variance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mean, double Variance) Integrate(int steps)
    {
        const double Reach = 7;
        double deviation = Math.Sqrt(GaussianVariance), median = back(GaussianMean), total = 0, first = 0, second = 0;
        for (int i = 0; i < steps; i++)
        {
            double score = Reach * ((2.0 * i + 1) / steps - 1), weight = Gaussian.Density(score), difference = back(GaussianMean + deviation * score) - median;
            (total, first, second) = (total + weight, first + weight * difference, second + weight * difference * difference);
        }

        return (median + first / total, Math.Max(0, second / total - first * first / (total * total)));
    }
}
