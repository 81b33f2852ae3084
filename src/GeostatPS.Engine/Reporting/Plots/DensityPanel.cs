using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Reporting;

/// <summary>Distributions drawn as densities, so that bars and curves share an axis.</summary>
internal static class DensityPanel
{
    public static Panel Create(string title, string x, string? note = null) => new Panel(title, x, "Density", note).FromZero();

    /// <summary>Bins over all but the outermost thousandth of the weight at each end.</summary>
    public static Panel Bars(this Panel panel, Histogram histogram, string? label = null)
    {
        double low = histogram.Quantile(0.001), high = histogram.Quantile(0.999);
        if (high == low) return panel.Vertical(low, label, Palette.Blue);
        int count = (int)Math.Clamp(Math.Sqrt(histogram.Count), 5, 30);
        double Edge(int bin) => double.Lerp(low, high, (double)bin / count);
        double Below(int bin) => histogram.Cdf(bin == count ? high : Math.BitDecrement(Edge(bin)));
        return panel.Bars(Enumerable.Range(0, count).Select(bin => (Edge(bin), Edge(bin + 1), (Below(bin + 1) - Below(bin)) * count / (high - low))), label);
    }

    public static IEnumerable<(double X, double Y)> Curve(double low, double high, Func<double, double> height) =>
        Enumerable.Range(0, 121).Select(step => double.Lerp(low, high, step / 120.0)).Select(x => (x, height(x)));
}
