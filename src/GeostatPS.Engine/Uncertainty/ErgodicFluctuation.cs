using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>How the mean and the variance of Gaussian realizations vary on a finite domain: in theory, or as observed.</summary>
[TableView("Property", "Source", "MeanStdDev=MeanStandardDeviation", "ExpectedVariance", "VarianceStdDev=VarianceStandardDeviation", "Gamma")]
public sealed class ErgodicFluctuation
{
    private ErgodicFluctuation(double expectedVariance, double varianceStandardDeviation, double skewness)
    {
        (ExpectedVariance, VarianceStandardDeviation, VarianceSkewness) = (expectedVariance, varianceStandardDeviation, skewness);
        Gamma = ShiftedGamma.FromMoments(expectedVariance, varianceStandardDeviation, skewness);
    }

    /// <summary>Null for exact figures.</summary>
    public string? Property { get; private init; }

    /// <summary>Exact or Observed.</summary>
    public string Source => Count == 0 ? "Exact" : "Observed";

    /// <summary>The realizations observed; 0 for exact figures.</summary>
    public int Count => Means.Length;

    /// <summary>The average of the realization means.</summary>
    public double ExpectedMean { get; private init; }

    /// <summary>The standard deviation of the realization means, which are normal.</summary>
    public double MeanStandardDeviation { get; private init; }

    /// <summary>The average of the realization variances.</summary>
    public double ExpectedVariance { get; }

    public double VarianceStandardDeviation { get; }

    public double VarianceSkewness { get; }

    /// <summary>The average of the realizations' standard deviations; for exact figures, that of <see cref="Gamma"/>.</summary>
    public double ExpectedStandardDeviation =>
        Count > 0 ? Variances.Average(Math.Sqrt) : Gamma?.Nodes().Sum(node => node.Weight * Math.Sqrt(node.Value)) ?? Math.Sqrt(ExpectedVariance);

    /// <summary>The distribution of the variances, fitted to their first three moments; null when they do not vary.</summary>
    public ShiftedGamma? Gamma { get; }

    /// <summary>The correlation of mean with variance: zero in theory, and null when either does not vary.</summary>
    public double? Correlation { get; private init; }

    /// <summary>The mean of each realization, in the order received.</summary>
    public double[] Means { get; private init; } = [];

    public double[] Variances { get; private init; } = [];

    /// <summary>For realizations that know their variogram, the exact figures without conditioning data.</summary>
    public ErgodicFluctuation? Unconditional { get; private init; }

    /// <summary>The figures for unconditional realizations with a mean of zero, without simulating any.</summary>
    public static ErgodicFluctuation Exact(CellLayout grid, VariogramModel variogram, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var domain = new DomainCovariance(grid, variogram, context);
        return new(domain.ExpectedVariance, Math.Sqrt(domain.VarianceOfVariance), Uncertainty.VarianceSkewness.Of(domain, context))
        {
            MeanStandardDeviation = Math.Sqrt(domain.VarianceOfMean),
            Correlation = domain.VarianceOfVariance > 0 ? 0 : null,
        };
    }

    internal static ErgodicFluctuation Observed(string property, double[] means, double[] variances, ErgodicFluctuation? unconditional)
    {
        int count = means.Length;
        if (count < 3)
        {
            throw GeostatException.Of("TooFewRealizations", $"Fluctuations need at least 3 realizations, not {count}. Simulate with a higher -Count; 100 is usual.");
        }

        Histogram ofMeans = new(means), ofVariances = new(variances);
        double unbiased = Math.Sqrt(count / (count - 1.0)), spreads = ofMeans.StandardDeviation * ofVariances.StandardDeviation;
        double covariance = means.Zip(variances, (mean, variance) => (mean - ofMeans.Mean) * (variance - ofVariances.Mean)).Average();
        return new(ofVariances.Mean, ofVariances.StandardDeviation * unbiased, ofVariances.Skewness)
        {
            Property = property,
            ExpectedMean = ofMeans.Mean,
            MeanStandardDeviation = ofMeans.StandardDeviation * unbiased,
            Correlation = spreads > 0 ? covariance / spreads : null,
            Means = means,
            Variances = variances,
            Unconditional = unconditional,
        };
    }
}
