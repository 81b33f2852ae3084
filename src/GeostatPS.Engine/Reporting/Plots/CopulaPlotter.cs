using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using OxyPlot;
using OxyPlot.Series;

namespace GeostatPS.Engine.Reporting;

/// <summary>For each pair of variables, the density in normal scores, where tails show best; for a fit, also the joint CDF in original units.</summary>
[Plot("Copula", typeof(Copula), IsDefault = true)]
internal sealed class CopulaPlotter : Plotter
{
    private const int Steps = 61, MostPairs = 6;
    private const double Reach = 3.3;

    public override Figure Draw(PlotRequest request)
    {
        var pairs = request.All<Copula>().SelectMany(copula => Ranks.Pairs(copula.Dimension).Select(pair => (Copula: copula, pair.First, pair.Second))).ToList();
        if (pairs.Count > MostPairs) request.Context.Warn($"The plot shows the first {MostPairs} of {pairs.Count} pairs of variables.");
        return new([.. pairs.Take(MostPairs).SelectMany(pair => Draw(pair.Copula, pair.First, pair.Second))]) { Columns = 2 };
    }

    public static IEnumerable<Panel> Draw(Copula copula, int first, int second)
    {
        var formulas = copula.Formulas.Select([first, second]);
        var fit = copula as CopulaFit;
        string Name(int variable) => fit?.Property[variable] ?? $"U{variable + 1}";
        string note = copula.Dimension == 2 ? copula.ToString() : $"{copula.Family}, tau {Palette.Number(formulas.Tau, 2)}";

        var panel = new Panel(formulas.HasDensity ? "Density" : "Points of the copula", $"Normal score of {Name(first)}", $"Normal score of {Name(second)}", note);
        (panel.X.Minimum, panel.X.Maximum, panel.Y.Minimum, panel.Y.Maximum) = (-Reach, Reach, -Reach, Reach);
        static IEnumerable<(double, double)> Scores(double[] u, double[] v) => u.Zip(v, (a, b) => (Gaussian.Quantile(a), Gaussian.Quantile(b)));
        if (!formulas.HasDensity && formulas.EvenPoints(1000, RunContext.Default) is var points) panel.Points(Scores(points[0], points[1]), "Copula", Palette.Red, 1.3);
        if (fit is not null) panel.Points(Scores(fit.Data.Ranks[first].Uniforms, fit.Data.Ranks[second].Uniforms), "Samples");
        double[] scores = Ladder(-Reach, Reach);
        yield return !formulas.HasDensity ? panel : Contours(panel, scores, scores, [0.005, 0.02, 0.05, 0.1, 0.2, 0.4],
            (x, y) => Math.Exp(formulas.LogDensity([Gaussian.Cdf(x), Gaussian.Cdf(y)])) * Gaussian.Density(x) * Gaussian.Density(y));
        if (fit is null) yield break;

        double[] xs = fit.Data.Values[first], ys = fit.Data.Values[second];
        yield return Contours(new Panel("Joint CDF", Name(first), Name(second), note).Points(xs.Zip(ys), "Samples"), Ladder(xs.Min(), xs.Max()), Ladder(ys.Min(), ys.Max()),
            [0.1, 0.3, 0.5, 0.7, 0.9], (x, y) => formulas.PairCdf(fit.MarginCdf(first, x), fit.MarginCdf(second, y)));
    }

    public static Panel Contours(Panel panel, double[] xs, double[] ys, double[] levels, Func<double, double, double> height, OxyColor? color = null, string label = "Copula")
    {
        var heights = new double[xs.Length, ys.Length];
        for (int i = 0; i < xs.Length; i++)
        {
            for (int j = 0; j < ys.Length; j++) heights[i, j] = height(xs[i], ys[j]);
        }

        double highest = heights.Cast<double>().Max();
        levels = [.. levels.Where(level => level < highest)];
        panel.Line([], $"{label} at {string.Join(", ", levels.Select(level => Palette.Number(level)))}", color ?? Palette.Red, 1.4);
        return xs.Length < 2 || levels is [] ? panel : panel.Add(new ContourSeries
        {
            ColumnCoordinates = xs,
            RowCoordinates = ys,
            Data = heights,
            ContourLevels = levels,
            Color = color ?? Palette.Red,
            StrokeThickness = 1.4,
            LabelStep = int.MaxValue,
        });
    }

    private static double[] Ladder(double low, double high) => [.. Enumerable.Range(0, Steps).Select(step => double.Lerp(low, high, step / (Steps - 1.0)))];
}
