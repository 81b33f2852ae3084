using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Statistics;

/// <summary>The one weighted distribution of observed values. Moments divide by the total weight, as GSLIB's do.</summary>
internal sealed class Histogram
{
    private readonly double[] cumulative;

    /// <summary>Values that are NaN, or whose weight is zero, are left out.</summary>
    public Histogram(ReadOnlySpan<double> values, ReadOnlySpan<double> weights = default)
    {
        double[] kept = new double[values.Length], shares = new double[values.Length];
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (kept[count], shares[count]) = (values[i], weights.IsEmpty ? 1 : weights[i]);
            if (!double.IsNaN(values[i]) && shares[count] > 0) count++;
        }

        if (count == 0) throw GeostatException.Of("NoSamples", $"There is no value with a weight above zero. Check -Property, -Weight and -MissingValue.");
        (Values, Weights, cumulative) = (kept[..count], shares[..count], new double[count]);
        Array.Sort(Values, Weights);
        for (int start = 0, end = 1; start < count; start = end++)
        {
            // Tied values in order of weight, so that quantiles do not depend on the order of the rows.
            while (end < count && Values[end] == Values[start]) end++;
            Weights.AsSpan(start..end).Sort();
        }

        double total = Weights.Sum(), running = 0, middle = Values[count / 2], offset = 0, third = 0;
        for (int i = 0; i < count; i++)
        {
            cumulative[i] = (running += Weights[i]) / total;
            offset += (Weights[i] /= total) * (Values[i] - middle);
        }

        Mean = middle + offset;
        for (int i = 0; i < count; i++)
        {
            double deviation = Values[i] - Mean;
            Variance += Weights[i] * deviation * deviation;
            third += Weights[i] * deviation * deviation * deviation;
        }

        Skewness = Variance > 0 ? third / Math.Pow(Variance, 1.5) : 0;
    }

    /// <summary>In rising order.</summary>
    public double[] Values { get; }

    /// <summary>The share of each value; they sum to 1.</summary>
    public double[] Weights { get; }

    public int Count => Values.Length;

    public double Mean { get; }

    public double Variance { get; }

    public double StandardDeviation => Math.Sqrt(Variance);

    public double Skewness { get; }

    /// <summary>Whether an even scale would squeeze half of the values into its first few percent.</summary>
    public bool IsSkewed => Minimum >= 0 && Quantile(0.5) < 0.06 * Quantile(0.99);

    public double Minimum => Values[0];

    public double Maximum => Values[^1];

    /// <summary>The share of the weight at or below a value.</summary>
    public double Cdf(double value) => CountAtOrBelow(Values, value) is > 0 and var count ? cumulative[count - 1] : 0;

    /// <summary>Each value stands at the middle of its own weight, with straight lines between (type 5 in R).</summary>
    public double Quantile(double probability)
    {
        double Middle(int i) => cumulative[i] - Weights[i] / 2;
        int upper = Math.Min(CountAtOrBelow(cumulative, probability), Count - 1);
        if (Middle(upper) <= probability) upper++;
        if (upper == 0 || upper == Count) return upper == 0 ? Minimum : Maximum;
        return Values[upper - 1] + (Values[upper] - Values[upper - 1]) * (probability - Middle(upper - 1)) / (Middle(upper) - Middle(upper - 1));
    }

    /// <summary>The same quantile, of sorted values with equal weights.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double probability)
    {
        var (lower, upper, share) = QuantilePosition(sorted.Length, probability);
        return sorted[lower] + share * (sorted[upper] - sorted[lower]);
    }

    /// <summary>The two ranks that such a quantile lies between, and how far it is towards the upper one.</summary>
    public static (int Lower, int Upper, double Share) QuantilePosition(int count, double probability)
    {
        double position = Math.Clamp(probability * count - 0.5, 0, count - 1);
        return ((int)position, Math.Min((int)position + 1, count - 1), position - (int)position);
    }

    public static int CountAtOrBelow(ReadOnlySpan<double> sorted, double value)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= value) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
