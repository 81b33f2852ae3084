using GeostatPS.Engine.Core;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The global mean in original units, over realizations whose Gaussian variance may be inflated.</summary>
[TableView("Inflation=VarianceInflation:P1", "Bias:P3", "TargetMean", "Mean", "StdDev=StandardDeviation", "P10", "P90")]
public sealed class BackTransformBias
{
    /// <param name="meanOf">The mean in original units of Gaussian values with a given mean and variance.</param>
    /// <param name="floor">The least value in original units.</param>
    private BackTransformBias(Func<double, double, double> meanOf, double floor, double inflation, ErgodicFluctuation? domain, RunContext context)
    {
        if (!(inflation is > -1 and <= 100)) throw Require.Invalid($"-VarianceInflation is a fraction above -1 and up to 100, such as 0.05 for 5% too much, not {inflation}.");
        if (inflation >= 1) context.Warn($"-VarianceInflation {inflation} multiplies the variance by {1 + inflation}. It is a fraction: for 5% too much, give 0.05.");
        double spread = domain?.MeanStandardDeviation ?? 0, within = domain?.ExpectedVariance ?? 1;
        if (Math.Abs(spread * spread + within - 1) > 1e-6) throw Require.Invalid($"The fluctuations must be the exact ones of a variogram whose sill is 1.");

        // Over all realizations a cell is normal whatever the domain, so the expected mean needs no distribution of variances.
        (VarianceInflation, TargetMean, Mean) = (inflation, meanOf(0, 1), meanOf(0, 1 + inflation * within));
        var means = domain is null ? [(0, 1)] : NormalNodes.Spaced(0.1);
        var variances = domain?.Gamma?.Nodes() ?? [(within, 1)];
        double[] values = new double[means.Length * variances.Length], weights = new double[values.Length];
        context.For(values.Length, i =>
        {
            var (mean, variance) = (means[i % means.Length], variances[i / means.Length]);
            (values[i], weights[i]) = (meanOf(spread * mean.Value, (1 + inflation) * variance.Value), mean.Weight * variance.Weight);
        });

        // Taking each realization's values to be normal adds a bias that real ones lack; scaling removes it.
        UncorrectedMean = values.Zip(weights, (value, weight) => value * weight).Sum();
        double scale = UncorrectedMean > floor ? (Mean - floor) / (UncorrectedMean - floor) : 1;
        if (!double.IsFinite(UncorrectedMean * UncorrectedMean))
        {
            throw Require.Invalid($"The distribution is too skewed for its mean to be computed. Check -Variance and -VarianceInflation.");
        }

        if (Math.Abs(scale - 1) > 0.25)
        {
            context.Warn($"The histogram is very skewed for so small a domain, so the spread and the quantiles of the mean are rough; the bias is not affected. Simulate to get them.");
        }

        Distribution = new(Array.ConvertAll(values, value => floor + (value - floor) * scale), weights);
    }

    /// <summary>The fraction by which the variance within realizations is too high.</summary>
    public double VarianceInflation { get; }

    /// <summary>The fraction by which <see cref="Mean"/> exceeds <see cref="TargetMean"/>.</summary>
    public double Bias => (Mean - TargetMean) / Math.Abs(TargetMean);

    /// <summary>The mean of the histogram.</summary>
    public double TargetMean { get; }

    /// <summary>The expected global mean of a realization.</summary>
    public double Mean { get; }

    /// <summary>The mean as Leuangthong and others integrate it, with the values of each realization taken to be normal.</summary>
    public double UncorrectedMean { get; }

    /// <summary>Between the global means of realizations; zero on an infinite domain.</summary>
    public double StandardDeviation => Distribution.StandardDeviation;

    public double P10 => Quantile(0.1);

    public double P50 => Quantile(0.5);

    public double P90 => Quantile(0.9);

    internal Histogram Distribution { get; }

    /// <param name="domain">Exact fluctuations for a sill of 1; left out, the domain is infinite.</param>
    public static BackTransformBias OfLognormal(double mean, double variance, double inflation, ErgodicFluctuation? domain = null, RunContext? context = null)
    {
        double logVariance = Math.Log(1 + Require.Positive(variance, "-Variance") / Require.Positive(mean, "-Mean") / mean);
        return new((m, v) => mean * Math.Exp(Math.Sqrt(logVariance) * m + logVariance * (v - 1) / 2), 0, inflation, domain, context ?? RunContext.Default);
    }

    /// <param name="domain">Exact fluctuations for a sill of 1; left out, the domain is infinite.</param>
    public static BackTransformBias Of(NormalScoreTransform transform, double inflation, ErgodicFluctuation? domain = null, RunContext? context = null)
    {
        if (Math.Abs(transform.Mean) < 1e-3 * Math.Sqrt(transform.Variance))
        {
            throw GeostatException.Of("ZeroMean", $"The mean of '{transform.Property}' is all but zero, so a bias cannot be a fraction of it. Fit the transform to grades, not to scores or residuals.");
        }

        var (fine, coarse) = (NormalNodes.Spaced(0.001), NormalNodes.Spaced(0.03));
        double MeanOf(double mean, double variance)
        {
            double sum = 0, deviation = Math.Sqrt(variance);

            // The bias is a small difference between two centred means, so those get the finer ladder.
            foreach (var (score, weight) in mean == 0 ? fine : coarse) sum += weight * transform.FromScore(mean + deviation * score);
            return sum;
        }

        return new(MeanOf, transform.Minimum, inflation, domain, context ?? RunContext.Default);
    }

    /// <summary>A quantile of the global mean.</summary>
    public double Quantile(double probability) => Distribution.Quantile(Require.Between(probability, 0, 1, "A probability"));
}
