using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Reporting;

/// <summary>Q-Q plots: realizations against samples or a transform, properties against the first, or one against the normal distribution.</summary>
[Plot("QQ", typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Weight | PlotUses.Transform)]
internal sealed class QuantilePlotter : Plotter
{
    private readonly List<QuantileSummary> summaries = [];

    public override void Add(BlockModel model, PlotRequest request) => QuantileSummary.Add(summaries, model, request.Property, request.Context);

    public override Figure Draw(PlotRequest request)
    {
        if (summaries.Count > 0)
        {
            if (request.Rows is not null && request.Transforms.Count > 0) throw Require.Invalid($"Realizations are compared with rows or with -Transform, not both. Leave one out.");
            return new([.. summaries.Select(summary => request.Rows is null
                ? Draw(summary, Reference(request, summary.Name))
                : Draw(summary, ("Samples", Of(request.Samples(properties: [summary.Name])).Quantile)))]);
        }

        var samples = request.Samples(keepPartial: true);
        bool paired = samples.Names.Count > 1 && request.Transforms.Count == 0;
        return new([.. Enumerable.Range(0, samples.Names.Count).Skip(paired ? 1 : 0).Select(i =>
        {
            var (name, histogram) = (samples.Names[i], Of(samples.Only(i)));
            var (against, quantile) = paired ? (samples.Names[0], Of(samples.Only(0)).Quantile) : Reference(request, name);
            int steps = Math.Min(histogram.Count, 200);
            var panel = new Panel($"Q-Q plot of {name}", against, name).Points(Enumerable.Range(0, steps).Select(step => (step + 0.5) / steps).Select(p => (quantile(p), histogram.Quantile(p))), size: 2.5);
            return paired || request.Transforms.Count > 0 ? panel.Diagonal()
                : panel.Line([(-2.8, histogram.Mean - 2.8 * histogram.StandardDeviation), (2.8, histogram.Mean + 2.8 * histogram.StandardDeviation)], null, Palette.Grey, 1.3, dashed: true);
        })]);
    }

    public static Panel Draw(QuantileSummary summary, (string Name, Func<double, double> Quantile) reference)
    {
        int[] steps = [.. Enumerable.Range(0, QuantileSummary.Probabilities.Length).Where(step => step % 5 == 2)];
        double[] expected = [.. steps.Select(step => reference.Quantile(QuantileSummary.Probabilities[step]))];
        return new Panel($"Q-Q plot of {summary.Name}", reference.Name, summary.Label)
            .Lines(summary.Ladders.Select(ladder => steps.Select((step, i) => (expected[i], ladder[step]))), summary.Ladders.Count > 1 ? "Each" : null)
            .Line(steps.Select((step, i) => (expected[i], summary.Ladders.Average(ladder => ladder[step]))), summary.Ladders.Count > 1 ? "Mean" : null).Diagonal();
    }

    private static Histogram Of(Samples samples) => new(samples.Values[0], samples.Weights);

    private static (string Name, Func<double, double> Quantile) Reference(PlotRequest request, string name)
    {
        if (request.Transforms.Count == 0) return ("Standard normal", Gaussian.Quantile);
        var transforms = request.All<NormalScoreTransform>();
        var transform = transforms.FirstOrDefault(fit => ColumnNames.Same(fit.Property, name) || (transforms.Length == 1 && name == "Value"))
            ?? throw GeostatException.Of("NoTransform", $"-Transform holds no normal score transform of '{name}'. Give one, or choose -Property.");
        return ("Transform", p => transform.FromScore(Gaussian.Quantile(p)));
    }
}
