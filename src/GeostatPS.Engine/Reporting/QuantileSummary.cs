using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Reporting;

/// <summary>The distributions of one variable over a stream of block models, each reduced to a ladder of quantiles.</summary>
internal sealed class QuantileSummary(string name)
{
    private const int Steps = 500, MostCells = 200_000, MostKept = 200;
    private readonly List<double[]> ladders = [];

    /// <summary>The middles of equal slices of probability.</summary>
    public static double[] Probabilities { get; } = [.. Enumerable.Range(0, Steps).Select(step => (step + 0.5) / Steps)];

    public string Name => name;

    /// <summary>One for each of the first 200 block models.</summary>
    public IReadOnlyList<double[]> Ladders => ladders;

    public string Label => ladders.Count == 1 ? "Block model" : $"{ladders.Count} realizations";

    /// <summary>Adds each chosen variable of a model to its own summary.</summary>
    public static void Add(List<QuantileSummary> summaries, BlockModel model, IReadOnlyList<string> wanted, RunContext context)
    {
        foreach (string variable in model.Resolve(wanted))
        {
            if (!summaries.Exists(summary => summary.Name == variable)) summaries.Add(new(variable));
            summaries.First(summary => summary.Name == variable).Add(model, context);
        }
    }

    public void Add(BlockModel model, RunContext context, int mostCells = MostCells)
    {
        if (ladders.Count == MostKept)
        {
            context.Warn($"Only the first {MostKept} block models are drawn.");
            return;
        }

        double[] values = model.Numbers(name).ToArray();
        int[] cells = [.. EvenSample.Indices(values.Length, (int)Math.Min(values.Length, (long)mostCells * values.Length / model.Grid.ActiveCount))];
        var histogram = new Histogram(Array.ConvertAll(cells, cell => values[cell]), model.Grid.IsUniform ? null : Array.ConvertAll(cells, model.Grid.Volume));
        ladders.Add(Array.ConvertAll(Probabilities, histogram.Quantile));
    }

    public Histogram Pooled() => new([.. ladders.SelectMany(ladder => ladder)]);
}
