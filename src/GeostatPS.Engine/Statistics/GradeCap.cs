using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Statistics;

/// <summary>A cap on one property, and what it takes from the samples. Means and metal are weighted.</summary>
[TableView("Property", "Cap", "CappedCount", "Count", "Mean", "CappedMean", "MetalRemoved:P2")]
public sealed class GradeCap
{
    private GradeCap(Samples samples, double cap)
    {
        double[] values = samples.Values[0];
        (Property, Cap, Count, CappedCount) = (samples.Names[0], cap, samples.Count, values.Count(value => value > cap));
        (Mean, CappedMean) = (new Histogram(values, samples.Weights).Mean, new Histogram(Apply(values), samples.Weights).Mean);
    }

    public string Property { get; }

    public double Cap { get; }

    /// <summary>The samples that have the property.</summary>
    public int Count { get; }

    /// <summary>The samples above the cap.</summary>
    public int CappedCount { get; }

    public double Mean { get; }

    public double CappedMean { get; }

    /// <summary>The fraction of the metal that the cap removes; null when the mean is not above zero.</summary>
    public double? MetalRemoved => Mean > 0 ? 1 - CappedMean / Mean : null;

    /// <summary>A cap on the first property at a given grade.</summary>
    public static GradeCap AtMaximum(Samples samples, double maximum, RunContext? context = null) =>
        new GradeCap(samples.Only(0), Require.Finite(maximum, "-Maximum")).Reported(context ?? RunContext.Default);

    /// <summary>A cap on the first property at a quantile of its weighted samples.</summary>
    public static GradeCap AtQuantile(Samples samples, double quantile, RunContext? context = null) =>
        AtMaximum(samples, new Histogram(samples.Values[0], samples.Weights).Quantile(Require.Between(quantile, 0, 1, "-Quantile")), context);

    /// <summary>The values, with the cap in place of those above it. NaN stays NaN.</summary>
    public double[] Apply(double[] values) => Array.ConvertAll(values, value => Math.Min(value, Cap));

    private GradeCap Reported(RunContext context)
    {
        string metal = MetalRemoved is { } share ? FormattableString.Invariant($" That removes {100 * share:G3}% of the metal.") : "";
        if (CappedCount == 0) context.Verbose($"No value of '{Property}' is above the cap of {Cap:G6}, so no metal is removed.");
        else context.Warn($"Capped {CappedCount:N0} of {Count:N0} values of '{Property}' at {Cap:G6}, and the mean falls from {Mean:G5} to {CappedMean:G5}.{metal}");
        return this;
    }
}
