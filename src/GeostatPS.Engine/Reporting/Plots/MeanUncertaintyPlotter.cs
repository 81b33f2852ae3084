using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Uncertainty;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>The distributions of the global mean from several methods or domains, side by side: one panel for each property.</summary>
[Plot("MeanUncertainty", typeof(MeanUncertainty), IsDefault = true)]
internal sealed class MeanUncertaintyPlotter : Plotter
{
    public override Figure Draw(PlotRequest request) => new([.. request.All<MeanUncertainty>().GroupBy(result => result.Property).Select(same => Draw([.. same]))]);

    /// <summary>One row a result: the shape of its draws, and a bar from P10 to P90 through its mean.</summary>
    public static Panel Draw(IReadOnlyList<MeanUncertainty> results)
    {
        var panel = new Panel($"Uncertainty in the mean of {results[0].Property}", $"Mean of {results[0].Property}", "", "The draws of each method, with its mean and P10 to P90");
        string[] labels = [.. results.Select((result, i) => results.Count(other => other.Method == result.Method) > 1
            ? $"{result.Method} {results.Take(i + 1).Count(other => other.Method == result.Method)}"
            : result.Method)];
        foreach (var (i, result) in results.Index())
        {
            OxyColor color = Palette.Series(i);
            var shape = Shape(result.Means);
            double row = -i, tallest = shape.Max(point => point.Y);
            panel.Band(shape.Select(point => (point.X, row, row + 0.75 * point.Y / tallest)), null, color)
                .Line([(result.P10, row), (result.P90, row)], null, color, 3).Points([(result.Mean, row)], null, color, 4.5);
        }

        (panel.Y.Minimum, panel.Y.Maximum, panel.Y.MajorStep, panel.Y.MinorStep) = (0.7 - results.Count, 0.9, 1, 1);
        panel.Y.LabelFormatter = row => labels.ElementAtOrDefault((int)Math.Round(-row)) ?? "";
        return panel;
    }

    /// <summary>A Gaussian kernel estimate of the density, to scale, with Silverman's bandwidth.</summary>
    private static (double X, double Y)[] Shape(double[] means)
    {
        var drawn = new Histogram([.. EvenSample.Indices(means.Length, 5000).Select(i => means[i])]);
        double width = 1.06 * drawn.StandardDeviation * Math.Pow(drawn.Count, -0.2);
        return [.. DensityPanel.Curve(drawn.Quantile(0.002) - 2 * width, drawn.Quantile(0.998) + 2 * width, x => drawn.Values.Sum(mean => Numerics.Gaussian.Density((x - mean) / width)))];
    }
}
