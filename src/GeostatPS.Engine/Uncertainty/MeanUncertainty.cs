using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The distribution of a property's global mean, by one method. All methods share one table view.</summary>
[TableView("Method", "Property", "Mean:G5", "StdDev=StandardDeviation:G4", "P10:G5", "P90:G5", "Independent=IndependentStandardDeviation:G4")]
public abstract class MeanUncertainty
{
    /// <summary>Draws of the trend and of the bootstrap, which then give a standard deviation to about 2%.</summary>
    public const int DefaultCount = 1000;

    private readonly Histogram drawn;

    private protected MeanUncertainty(string method, Samples samples, double[] means)
    {
        (Method, Property, SampleCount, Means, drawn) = (method, samples.Names[0], samples.Count, means, new(means));
        SampleHistogram = new(samples.Values[0], samples.Weights);
    }

    public string Method { get; }

    public string Property { get; }

    public int SampleCount { get; }

    public virtual double Mean => drawn.Mean;

    public virtual double StandardDeviation => SpreadOfMeans;

    public double P10 => Quantile(0.1);

    public double P50 => Quantile(0.5);

    public double P90 => Quantile(0.9);

    /// <summary>One mean for each draw.</summary>
    public double[] Means { get; }

    /// <summary>What independent samples would give: their standard deviation over the root of their number.</summary>
    public double IndependentStandardDeviation => Math.Sqrt(SampleHistogram.Variance / SampleHistogram.Count);

    internal Histogram SampleHistogram { get; }

    private protected double SpreadOfMeans => Spread(Means);

    public double Quantile(double probability) =>
        probability is > 0 and < 1 ? QuantileWithin(probability) : throw Require.Invalid($"A probability must be between 0 and 1, not {probability}.");

    /// <summary>Refuses input from which no spread can be told.</summary>
    internal static void RequireSpread(Samples samples, int count)
    {
        Require.Memory(256.0 * Require.AtLeast(count, 2, "-Count"), $"Keeping {count:N0} draws", "Lower -Count.");
        var histogram = new Histogram(samples.Values[0], samples.Weights);
        if (histogram.Count < 2)
        {
            throw GeostatException.Of("TooFewSamples", $"'{samples.Names[0]}' has only one sample that counts, which says nothing of the uncertainty in its mean. Give more samples.");
        }

        if (histogram.Minimum == histogram.Maximum)
        {
            throw GeostatException.Of("ConstantColumn", $"'{samples.Names[0]}' is constant: all {histogram.Count:N0} values are {histogram.Minimum}, so they show no uncertainty. Check -Property.");
        }
    }

    private protected static double Spread(double[] means) => MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(means);

    private protected virtual double QuantileWithin(double probability) => drawn.Quantile(probability);
}
