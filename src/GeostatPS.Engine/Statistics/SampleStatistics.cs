using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Statistics;

/// <summary>The weighted summary of one property.</summary>
[TableView("Property", "Count", "Missing", "Mean:G5", "StdDev=StandardDeviation:G5", "Minimum:G5", "P50:G5", "Maximum:G5")]
public sealed class SampleStatistics
{
    private readonly Histogram histogram;

    private SampleStatistics(Samples samples)
    {
        histogram = new(samples.Values[0], samples.Weights);
        (Property, Count, Missing) = (samples.Names[0], samples.Count, samples.RowCount - samples.Count);
    }

    public string Property { get; }

    public int Count { get; }

    public int Missing { get; }

    public double Mean => histogram.Mean;

    /// <summary>The mean squared deviation; it divides by n, not n - 1.</summary>
    public double Variance => histogram.Variance;

    public double StandardDeviation => histogram.StandardDeviation;

    /// <summary>Null when the mean is zero.</summary>
    public double? CoefficientOfVariation => Mean == 0 ? null : StandardDeviation / Math.Abs(Mean);

    public double Skewness => histogram.Skewness;

    public double Minimum => histogram.Minimum;

    public double P10 => Quantile(0.1);

    public double P25 => Quantile(0.25);

    public double P50 => Quantile(0.5);

    public double Median => P50;

    public double P75 => Quantile(0.75);

    public double P90 => Quantile(0.9);

    public double Maximum => histogram.Maximum;

    /// <summary>One summary for each property, from the samples that have it.</summary>
    public static IReadOnlyList<SampleStatistics> Measure(Samples samples) =>
        [.. Enumerable.Range(0, samples.Names.Count).Select(property => new SampleStatistics(samples.Only(property)))];

    public double Quantile(double probability) => histogram.Quantile(Require.Between(probability, 0, 1, "A probability"));
}
