using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Uncertainty;

namespace GeostatPS.Engine.Reporting;

/// <summary>The means and variances of realizations under their expected curves, and one against the other.</summary>
[Plot("Fluctuation", typeof(ErgodicFluctuation), typeof(BackTransformBias), IsDefault = true)]
[Plot("Fluctuation", typeof(BlockModel), Uses = PlotUses.Property)]
internal sealed class FluctuationPlotter : Plotter
{
    private const string Expected = "Expected without data";
    private FluctuationObserver[]? observers;

    public override void Add(BlockModel model, PlotRequest request)
    {
        observers ??= [.. model.Resolve(request.Property).Select(name => new FluctuationObserver(model, name, request.Context))];
        foreach (var observer in observers) observer.Add(model, request.Context);
    }

    public override Figure Draw(PlotRequest request)
    {
        ErgodicFluctuation[] results = [.. (observers ?? []).Select(observer => observer.Result(request.Context)), .. request.All<ErgodicFluctuation>()];
        return new([.. results.SelectMany(Draw), .. request.All<BackTransformBias>().Select(Draw)])
        {
            Columns = results.Length == 0 ? null : results.Any(result => result.Count > 0) ? 3 : 2,
        };
    }

    public static IEnumerable<Panel> Draw(ErgodicFluctuation result)
    {
        var exact = result.Count == 0 ? result : result.Unconditional;
        string of = result.Count == 0 ? "realizations" : $"{Palette.Number(result.Count, 10)} realizations of {result.Property}";
        string Note(Func<ErgodicFluctuation, double> average, Func<ErgodicFluctuation, double> spread) =>
            $"Average {Palette.Number(average(result), 3)}, standard deviation {Palette.Number(spread(result), 3)}"
            + (result.Unconditional is { } other ? $"; expected {Palette.Number(average(other), 3)} and {Palette.Number(spread(other), 3)}" : "");
        var means = DensityPanel.Create($"Means of {of}", "Mean", Note(r => r.ExpectedMean, r => r.MeanStandardDeviation));
        var variances = DensityPanel.Create($"Variances of {of}", "Variance", Note(r => r.ExpectedVariance, r => r.VarianceStandardDeviation));
        if (result.Count > 0)
        {
            means.Bars(new Histogram(result.Means), "Observed");
            variances.Bars(new Histogram(result.Variances), "Observed");
            if (result.Gamma is { } fitted) variances.Line(Curve(fitted), "Fitted gamma", Palette.Ink, 1.3, dashed: true);
        }

        if (exact?.MeanStandardDeviation is > 0 and double deviation)
        {
            means.Line(DensityPanel.Curve(-3.5 * deviation, 3.5 * deviation, mean => Gaussian.Density(mean / deviation) / deviation), Expected, Palette.Red);
        }

        if (exact?.Gamma is { } gamma) variances.Line(Curve(gamma), Expected, Palette.Red);
        return result.Count == 0 ? [means, variances] :
        [
            means, variances,
            new Panel("Variance against mean", "Mean", "Variance", result.Correlation is { } correlation ? $"Correlation {Palette.Number(correlation, 2)}" : null)
                .Points(result.Means.Zip(result.Variances)),
        ];
    }

    private static Panel Draw(BackTransformBias bias) => bias.StandardDeviation > 0
        ? DensityPanel.Create($"Global mean with {Palette.Number(100 * bias.VarianceInflation)}% more Gaussian variance", "Mean in original units", $"Bias {Palette.Number(100 * bias.Bias, 3)}%")
            .Bars(bias.Distribution).Vertical(bias.TargetMean, "Target", Palette.Ink).Vertical(bias.Mean, "Expected", Palette.Red)
        : throw GeostatException.Of("NothingToPlot", $"On an infinite domain the mean has no spread to draw. Give Get-BackTransformBias a -Grid and a -Variogram.");

    // Below a shape of 1 the density has no bound at the location, so the curve starts further in.
    private static IEnumerable<(double X, double Y)> Curve(ShiftedGamma gamma) =>
        DensityPanel.Curve(gamma.Quantile(gamma.Shape < 1 ? 0.1 : 1e-4), gamma.Quantile(0.999), gamma.Density);
}
