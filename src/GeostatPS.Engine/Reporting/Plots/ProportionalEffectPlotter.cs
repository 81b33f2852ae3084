using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Reporting;

/// <summary>The standard deviation of moving windows against their mean.</summary>
[Plot("ProportionalEffect", typeof(ProportionalEffect), typeof(WindowStatistics), IsDefault = true)]
internal sealed class ProportionalEffectPlotter : Plotter
{
    public override Figure Draw(PlotRequest request) => new(
    [
        .. request.All<ProportionalEffect>().SelectMany(Draw),
        .. request.All<WindowStatistics>().GroupBy(window => window.Property).Select(windows => Scatter(windows.Key, [.. windows], null)),
    ]);

    /// <summary>One panel in original units, and one in normal scores.</summary>
    public static Panel[] Draw(ProportionalEffect effect)
    {
        string name = effect.Index > 0 ? $"{effect.Property}, realization {effect.Index}" : effect.Property;
        return
        [
            Fitted(name, effect.Windows, effect.Correlation, effect.Intercept, effect.Slope),
            Fitted($"Normal scores of {name}", effect.NormalScoreWindows, effect.NormalScoreCorrelation, effect.NormalScoreIntercept, effect.NormalScoreSlope),
        ];
    }

    private static Panel Fitted(string title, IReadOnlyList<WindowStatistics> windows, double correlation, double intercept, double slope)
    {
        double[] ends = [windows.Min(window => window.Mean), windows.Max(window => window.Mean)];
        return Scatter(title, windows, FormattableString.Invariant($"{windows.Count:N0} windows; correlation {correlation:F2}"))
            .Line(ends.Select(mean => (mean, intercept + slope * mean)), $"{Palette.Number(intercept, 3)} {(slope < 0 ? '-' : '+')} {Palette.Number(Math.Abs(slope), 3)} x mean", Palette.Red);
    }

    private static Panel Scatter(string title, IReadOnlyList<WindowStatistics> windows, string? note) =>
        new Panel(title, "Mean in the window", "Standard deviation in the window", note).Points(windows.Select(window => (window.Mean, window.StandardDeviation))).FromZero();
}
