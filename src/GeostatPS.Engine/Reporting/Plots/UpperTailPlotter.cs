using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Reporting;

/// <summary>The plots by which a cap is chosen: where the log-probability line breaks, and what each cap would take.</summary>
[Plot("LogProbability", typeof(Table), Uses = PlotUses.Property | PlotUses.Weight)]
[Plot("Capping", typeof(Table), Uses = PlotUses.Property | PlotUses.Weight)]
internal sealed class UpperTailPlotter : Plotter
{
    private const int Steps = 60, HighestShown = 150;

    public override Figure Draw(PlotRequest request)
    {
        var samples = request.Samples(keepPartial: true);
        Func<string, Histogram, double?, Panel> draw = request.Kind == "Capping" ? Capping : LogProbability;
        return new([.. samples.Names.Select((_, i) => samples.Only(i)).Select(one => draw(one.Names[0], new(one.Values[0], one.Weights), null))]);
    }

    /// <summary>A lognormal grade lies along a straight line.</summary>
    public static Panel LogProbability(string name, Histogram grades, double? cap)
    {
        List<(double, double)> points = [];
        double below = 0, lastScore = double.NegativeInfinity;
        for (int i = 0; i < grades.Count; below += grades.Weights[i++])
        {
            double score = Gaussian.Quantile(Math.Clamp(below + grades.Weights[i] / 2, 1e-6, 1 - 1e-6));
            if (grades.Values[i] <= 0 || (score < lastScore + 0.02 && i < grades.Count - HighestShown)) continue;
            points.Add((Math.Log10(grades.Values[i]), lastScore = score));
        }

        string? note = grades.Minimum > 0 ? null : $"{Palette.Number(100 * grades.Cdf(0), 2)}% is not above zero, and lies off the scale";
        var panel = new Panel($"Log-probability of {name}", name, "Share at or below (%)", note).Points(points, size: 1.8).LogarithmicX();
        panel.Y.MajorStep = 1;
        panel.Y.LabelFormatter = score => Palette.Number(100 * Gaussian.Cdf(score), Math.Max(2, (int)Math.Round(score) + 1));
        return cap > 0 ? panel.Vertical(Math.Log10(cap.Value), "Cap", Palette.Red) : panel;
    }

    public static Panel Capping(string name, Histogram grades, double? cap)
    {
        var panel = new Panel($"Capping of {name}", "Cap", "Fall (%)", "What each cap would take from the samples");
        double lowest = grades.Quantile(0.9);
        if (!(grades.Mean > 0 && lowest > 0 && grades.Maximum > lowest)) return panel;

        bool isLogarithmic = grades.Maximum > 20 * lowest;
        double Place(double value) => isLogarithmic ? Math.Log10(value) : value;
        List<(double, double)> metal = [], variation = [];
        for (int step = 0; step <= Steps; step++)
        {
            double trial = lowest * Math.Pow(grades.Maximum / lowest, (double)step / Steps);
            double mean = grades.Values.Zip(grades.Weights, (value, weight) => weight * Math.Min(value, trial)).Sum();
            double variance = grades.Values.Zip(grades.Weights, (value, weight) => weight * Math.Pow(Math.Min(value, trial) - mean, 2)).Sum();
            metal.Add((Place(trial), 100 * (1 - mean / grades.Mean)));
            variation.Add((Place(trial), 100 * (1 - Math.Sqrt(variance / grades.Variance) * grades.Mean / mean)));
        }

        panel.Line(metal, "Metal").Line(variation, "Coefficient of variation", Palette.Green).FromZero();
        if (isLogarithmic) panel.LogarithmicX();
        return cap > 0 ? panel.Vertical(Place(cap.Value), "Cap", Palette.Red) : panel;
    }
}
