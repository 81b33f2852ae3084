using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Reporting;

/// <summary>The values that the ends of the colour ramp stand for. Values beyond them get the end colours.</summary>
internal readonly record struct ColorScale(double Low, double High, bool IsLogarithmic = false)
{
    /// <summary>A logarithmic scale spans no more than this ratio, so that detection limits do not take half of it.</summary>
    public const double WidestRatio = 1000;

    /// <summary>From the 1st to the 99th percentile, so that one outlier does not turn a map to one colour; logarithmic for skewed values.</summary>
    public static ColorScale Of(IEnumerable<double> values)
    {
        var all = new Histogram([.. values.Where(double.IsFinite).DefaultIfEmpty(0)]);
        double low = Histogram.Quantile(all.Values, 0.01);
        double high = Histogram.Quantile(all.Values, 0.99);
        double leastAboveZero = Math.Max(low, Array.Find(all.Values, value => value > 0));
        if (all.IsSkewed && high > 10 * leastAboveZero) return new(Math.Max(leastAboveZero, high / WidestRatio), high, IsLogarithmic: true);
        if (low == high) (low, high) = (all.Minimum, all.Maximum);
        return new(low, high > low ? high : low + Math.Max(1, Math.Abs(low)));
    }

    /// <summary>Where a value lies on the colour bar's axis.</summary>
    public double Place(double value) => IsLogarithmic ? Math.Log10(Math.Max(value, Low)) : value;

    /// <summary>The index of a value's colour in <see cref="Palette.Ramp"/>.</summary>
    public int Step(double value)
    {
        double share = (Place(value) - Place(Low)) / (Place(High) - Place(Low));
        return (int)Math.Clamp(share * Palette.Ramp.Colors.Count, 0, Palette.Ramp.Colors.Count - 1);
    }
}
