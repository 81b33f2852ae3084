using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Reporting;

/// <summary>Histograms of samples, of block models, or of one over the other.</summary>
[Plot("Histogram", typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Weight)]
[Plot("Histogram", typeof(NormalScoreTransform), IsDefault = true)]
internal sealed class HistogramPlotter : Plotter
{
    private readonly List<QuantileSummary> summaries = [];

    public override void Add(BlockModel model, PlotRequest request) => QuantileSummary.Add(summaries, model, request.Property, request.Context);

    public override Figure Draw(PlotRequest request)
    {
        if (request.Rows is null)
        {
            return new([.. summaries.Select(summary => Draw(summary.Name, summary.Pooled(), summary.Label)),
                .. request.All<NormalScoreTransform>().Select(transform => Draw(transform.Property, transform.Histogram, "Back-transform"))]);
        }

        var samples = request.Samples(keepPartial: true, properties: summaries.Count > 0 ? [.. summaries.Select(summary => summary.Name)] : null);
        return new([.. samples.Names.Select((_, i) => samples.Only(i)).Select((one, i) => Draw(
            one.Names[0], new(one.Values[0], one.Weights), $"{Palette.Number(one.Count, 10)} {(one.HasWeights ? "weighted " : "")}samples",
            summaries.Count > 0 ? (summaries[i].Pooled(), summaries[i].Label) : null))]);
    }

    /// <param name="outline">A second distribution, drawn as a line over the same bins.</param>
    public static Panel Draw(string name, Histogram histogram, string label, (Histogram Histogram, string Label)? outline = null)
    {
        string note = $"{label}: mean {Palette.Number(histogram.Mean)}, standard deviation {Palette.Number(histogram.StandardDeviation)}";
        double floor = Math.Max(Array.Find(histogram.Values, value => value > 0), histogram.Quantile(0.99) / 1e4);
        if (!histogram.IsSkewed || histogram.Maximum < 10 * floor) return Draw(name, name, note, histogram, label, outline);

        Histogram Logarithms(Histogram of) => new(Array.ConvertAll(of.Values, value => Math.Log10(Math.Max(value, floor))), of.Weights);
        string axis = histogram.Minimum < floor ? $"{name} (the first bar holds all below it)" : name;
        if (outline is var (second, secondLabel)) outline = (Logarithms(second), secondLabel);
        return Draw(name, axis, note, Logarithms(histogram), label, outline).LogarithmicX();
    }

    private static Panel Draw(string name, string axis, string note, Histogram histogram, string label, (Histogram Histogram, string Label)? outline)
    {
        var (low, width, count) = Bins(histogram, outline?.Histogram ?? histogram);
        double[] Percents(Histogram of)
        {
            var percents = new double[count];
            for (int i = 0; i < of.Count; i++) percents[(int)Math.Clamp(Math.Floor((of.Values[i] - low) / width + 1e-9), 0, count - 1)] += 100 * of.Weights[i];
            return percents;
        }

        bool cut = Math.Max(histogram.Maximum, outline?.Histogram.Maximum ?? histogram.Maximum) > low + count * width;
        var panel = new Panel(name, cut ? $"{axis} (the last bar holds all above it)" : axis, "Share (%)", note);
        panel.Bars(Percents(histogram).Select((percent, i) => (low + i * width, low + (i + 1) * width, percent)), outline is null ? null : label).FromZero();
        return outline is not var (other, otherLabel) ? panel
            : panel.Line(Percents(other).SelectMany((percent, i) => new[] { (low + i * width, percent), (low + (i + 1) * width, percent) }), otherLabel, Palette.Red, 1.6);
    }

    /// <summary>Bins of a round width. A long upper tail is cut, or it would squeeze all else into one bar.</summary>
    private static (double Low, double Width, int Count) Bins(Histogram first, Histogram second)
    {
        double low = Math.Min(first.Minimum, second.Minimum), high = Math.Max(first.Maximum, second.Maximum), bulk = first.Quantile(0.99);
        if (bulk > low) high = Math.Min(high, low + 1.6 * (bulk - low));
        double rough = (high > low ? high - low : Math.Max(1, Math.Abs(low))) / Math.Clamp(1.5 * Math.Sqrt(first.Count), 8, 45), decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double width = decade * (rough / decade) switch { <= 1 => 1, <= 2 => 2, <= 2.5 => 2.5, <= 5 => 5, _ => 10 };
        low = Math.Floor(low / width + 1e-9) * width;
        return (low, width, (int)((high - low) / width + 1e-9) + 1);
    }
}
