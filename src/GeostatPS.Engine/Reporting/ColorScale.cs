using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Reporting;

/// <summary>The values that the ends of the colour ramp stand for. Values beyond them get the end colours.</summary>
internal readonly record struct ColorScale(double Low, double High)
{
    /// <summary>From the 1st to the 99th percentile, so that one outlier does not turn a map to one colour.</summary>
    public static ColorScale Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        Array.Sort(sorted);
        double low = Histogram.Quantile(sorted, 0.01), high = Histogram.Quantile(sorted, 0.99);
        if (low == high) (low, high) = (sorted[0], sorted[^1]);
        return new(low, high > low ? high : low + Math.Max(1, Math.Abs(low)));
    }

    /// <summary>The index of a value's colour in <see cref="Palette.Ramp"/>.</summary>
    public int Step(double value) => (int)Math.Clamp((value - Low) / (High - Low) * Palette.Ramp.Colors.Count, 0, Palette.Ramp.Colors.Count - 1);
}
