using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>How properties vary together, pair by pair: a scatter matrix, or kernel densities of samples beside those of realizations.</summary>
[Plot(Scatter, typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Weight)]
[Plot("KernelDensity", typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Weight)]
internal sealed class JointPlotter : Plotter
{
    private const string Scatter = "ScatterMatrix";
    private const int CellsEach = 5000, MostModels = 100, MarkersInAll = 18_000;
    private readonly List<double[][]> cells = [];
    private string[]? names;
    private int models;

    public override void Add(BlockModel model, PlotRequest request)
    {
        names ??= model.Resolve(PropertyPairs.Choose(model.Property, request));
        if (++models == MostModels + 1) request.Context.Warn($"The plot shows the first {MostModels} block models.");
        if (models > MostModels) return;
        double[][] columns = [.. names.Select(model.GetValues)];
        int[] active = [.. model.Grid.ActiveCells().Where(cell => Array.TrueForAll(columns, column => !double.IsNaN(column[cell])))];
        cells.Add(Array.ConvertAll(columns, column => EvenSample.Indices(active.Length, CellsEach).Select(i => column[active[i]]).ToArray()));
    }

    public override Figure Draw(PlotRequest request)
    {
        List<(string Label, Samples Samples)> sets = [];
        if (request.Rows is not null) sets.Add(("Samples", request.Samples(properties: names ?? PropertyPairs.Choose([], request))));
        if (names is not null)
        {
            double[][] pooled = [.. names.Select((_, i) => cells.SelectMany(model => model[i]).ToArray())];
            sets.Add((cells.Count > 1 ? $"{cells.Count} realizations" : "Block model", new(names, pooled, new Point[pooled[0].Length], 0)));
        }

        PropertyPairs.RequireTwo(sets[0].Samples.Names, request.Kind);
        return request.Kind == Scatter ? ScatterMatrix(sets) : Densities(sets);
    }

    /// <summary>Histograms on the diagonal and every pair off it; the first set lies over the second.</summary>
    public static Figure ScatterMatrix(IReadOnlyList<(string Label, Samples Samples)> sets)
    {
        var names = sets[0].Samples.Names;
        var correlations = sets.Select(set => Covariances.Correlation(Covariances.Of(Vectors.FromColumns(set.Samples.Values), set.Samples.Weights))).ToArray();
        int most = Math.Clamp(MarkersInAll / (names.Count * (names.Count - 1)), 500, 3000);
        Panel Pair(int x, int y)
        {
            string Correlation(int set) => double.IsNaN(correlations[set][x, y]) ? "none" : FormattableString.Invariant($"{correlations[set][x, y]:F2}");
            var panel = new Panel($"{names[y]} and {names[x]}", names[x], names[y], "correlation: " + string.Join("; ", sets.Select((set, i) => $"{set.Label.ToLowerInvariant()} {Correlation(i)}")));
            foreach (var (i, (label, samples)) in sets.Index().Reverse())
            {
                string shown = samples.Count > most ? $"{label} ({Palette.Number(most)} points shown)" : label;
                panel.Points(EvenSample.Indices(samples.Count, most).Select(at => (samples.Values[x][at], samples.Values[y][at])), shown, Color(i), 1.8);
            }

            return panel;
        }

        return new([.. names.SelectMany((_, y) => names.Select((_, x) => x == y ? Margin(sets, x) : Pair(x, y)))]) { Columns = names.Count };
    }

    /// <summary>A row for each pair. The sets share one smoothing and one colour scale, so any difference is in the values.</summary>
    public static Figure Densities(IReadOnlyList<(string Label, Samples Samples)> sets)
    {
        var first = sets[0].Samples;
        KernelAxis[] axes = [.. first.Names.Select((_, i) => KernelAxis.Of(first.Values[i], first.Weights))];
        List<Panel> panels = [];
        foreach (var (x, y) in first.Names.SelectMany((_, x) => Enumerable.Range(x + 1, first.Names.Count - x - 1).Select(y => (x, y))))
        {
            double[][] densities = [.. sets.Select(set => KernelDensity.Estimate(axes[x], set.Samples.Values[x], axes[y], set.Samples.Values[y], set.Samples.Weights))];
            double peak = densities[0].Max();
            string overlap = FormattableString.Invariant($"; {100 * densities[0].Zip(densities[^1], Math.Min).Sum():F0}% overlaps the samples'");
            panels.AddRange(sets.Select((set, i) => Image(new(set.Label, first.Names[x], first.Names[y], "square root of density, peak 1" + (i > 0 ? overlap : "")), axes[x], axes[y], densities[i], peak)));
        }

        return new(panels) { Columns = sets.Count == 1 ? null : panels.Count > 8 ? 4 : 2 };
    }

    private static OxyColor Color(int set) => set == 0 ? Palette.Blue : Palette.Red;

    private static Panel Margin(IReadOnlyList<(string Label, Samples Samples)> sets, int property)
    {
        const int Bins = 30;
        Histogram[] histograms = [.. sets.Select(set => new Histogram(set.Samples.Values[property], set.Samples.Weights))];
        double low = histograms.Min(histogram => histogram.Minimum), width = (histograms.Max(histogram => histogram.Maximum) - low) / Bins is > 0 and var step ? step : 1;
        IEnumerable<(double From, double To, double Share)> Bars(Histogram histogram) => Enumerable.Range(0, Bins).Select(bin => (low + bin * width, low + (bin + 1) * width,
            (bin == Bins - 1 ? 1 : histogram.Cdf(low + (bin + 1) * width)) - (bin == 0 ? 0 : histogram.Cdf(low + bin * width))));
        string name = sets[0].Samples.Names[property];
        var panel = new Panel(name, name, "Share", "mean: " + string.Join("; ", sets.Zip(histograms, (set, histogram) => $"{set.Label.ToLowerInvariant()} {Palette.Number(histogram.Mean)}")))
            .Bars(Bars(histograms[0]), sets[0].Label).FromZero();
        return sets.Count == 1 ? panel : panel.Line(Bars(histograms[1]).SelectMany(bar => new[] { (bar.From, bar.Share), (bar.To, bar.Share) }), sets[1].Label, Color(1));
    }

    private static Panel Image(Panel panel, KernelAxis x, KernelAxis y, double[] density, double peak)
    {
        const int Side = KernelDensity.Cells;
        ColorScale scale = new(0, 1);
        (panel.X.Minimum, panel.X.Maximum, panel.Y.Minimum, panel.Y.Maximum) = (x.Low, x.High, y.Low, y.High);
        panel.X.MajorGridlineStyle = panel.Y.MajorGridlineStyle = LineStyle.None;
        return panel.Image(Side, Side, [.. Palette.Ramp.Colors], (column, row) => scale.Step(Math.Sqrt(density[column + (Side - 1 - row) * Side] / peak))).ColorBar(scale);
    }
}
