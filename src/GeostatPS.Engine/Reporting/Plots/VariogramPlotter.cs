using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>Lags and their models, one colour a direction. The vertical has a panel of its own, as its distances are far shorter.</summary>
[Plot("Variogram", typeof(VariogramLag), typeof(VariogramModel), typeof(CoregionalizationModel), Uses = PlotUses.Variogram, IsDefault = true)]
internal sealed class VariogramPlotter : Plotter
{
    public override Figure Draw(PlotRequest request)
    {
        var (lags, models) = (request.All<VariogramLag>(), request.All<VariogramModel>());
        if (request.Variograms.Any(model => model is not (VariogramModel or CoregionalizationModel))) throw Require.Invalid($"-Variogram takes variogram models here, such as '0.1 Nug + 0.9 Sph(100)'.");
        var joint = request.All<CoregionalizationModel>();
        if (lags.Length == 0)
        {
            var plain = models.SelectMany(model => model.FittedTo is { } samples
                ? AlongAxes(samples.Names[0], AxisLags.Measure(samples, model, request.Context), model)
                : Draw("Variogram model", model));
            return new([.. plain, .. joint.SelectMany(model => model.Property.SelectMany(name => Draw(name, model.GetVariogram(name))))]);
        }

        var series = lags.GroupBy(lag => (lag.Label, lag.Measure)).ToList();
        if (joint.Length > 0)
        {
            return joint.Length + models.Length > 1 ? throw Require.Invalid($"A coregionalization is drawn with its lags alone. Leave out the other models.")
                : new([.. series.SelectMany(one => Draw([.. one], [Curve.Of(joint[0], one.First())], null))]);
        }

        var modelled = series.Where(one => one.Key.Measure is not (VariogramMeasure.Cross or VariogramMeasure.Covariance or VariogramMeasure.Correlogram)).ToList();
        if (models.Length > 0 && modelled.Count != 1 && modelled.Count != models.Length)
        {
            throw Require.Invalid($"There are {models.Length} models for {modelled.Count} direct variograms. Give one for each, in the same order.");
        }

        return new([.. series.SelectMany(one => Draw([.. one], modelled.IndexOf(one) is >= 0 and int i ? modelled.Count == 1 ? models : [.. models.Skip(i).Take(1)] : []))]);
    }

    /// <summary>A model over the samples' lags, with a panel for each of its axes.</summary>
    public static IEnumerable<Panel> AlongAxes(string name, VariogramLag[][] byAxis, VariogramModel model)
    {
        foreach (var (lags, axis) in byAxis.Zip(AxisLags.Names).Where(along => along.First.Length > 0))
        {
            var panel = Draw(lags, [model]).Single();
            panel.Model.Title = $"{name}, {axis}";
            yield return panel;
        }
    }

    /// <summary>The panels of one measure of one property.</summary>
    public static IEnumerable<Panel> Draw(IReadOnlyList<VariogramLag> lags, IReadOnlyList<VariogramModel> models) =>
        Draw(lags, [.. models.Select(Curve.Of)], models is [var only] ? only.Text : null);

    private static IEnumerable<Panel> Draw(IReadOnlyList<VariogramLag> lags, Curve[] models, string? note)
    {
        foreach (var part in lags.GroupBy(lag => lag.Dip is 90 or -90).OrderBy(part => part.Key))
        {
            var panel = NewPanel(lags[0].Label + (part.Key ? ", vertical" : ""), lags[0].Measure.ToString(), note);
            double reach = part.Max(lag => lag.Distance);
            foreach (var (i, along) in part.GroupBy(lag => (lag.Azimuth, lag.Dip)).Index())
            {
                var color = Palette.Series(i);
                var (azimuth, dip) = along.Key;
                string name = part.Key ? "Vertical" : (azimuth is null ? "All azimuths" : $"Azimuth {Palette.Number(azimuth.Value)}") + (dip is null or 0 ? "" : $", dip {Palette.Number(dip.Value)}");
                foreach (var realization in along.Where(lag => lag.Index > 0).GroupBy(lag => lag.Index))
                {
                    panel.Line(realization.Select(lag => (lag.Distance, lag.Value)), color: OxyColor.FromAColor(60, color), width: 1);
                }

                panel.Points(along.Where(lag => lag.Index == 0).Select(lag => (lag.Distance, lag.Value)), name, color, 3.2);

                // Lags of every azimuth lie between the model's longest and shortest horizontal directions, so both are drawn.
                foreach (var (m, model) in models.Index())
                {
                    foreach (double angle in azimuth is not null || part.Key ? [azimuth ?? 0] : new[] { model.Azimuth, model.Azimuth + 90 })
                    {
                        panel.Line(model.Along(Frame.Rotated(angle, dip ?? 0).Major, reach), color: color, dashed: m > 0);
                    }
                }
            }

            if (part.All(lag => lag.Value >= 0)) panel.FromZero();
            if (models is [{ Sill: { } sill }]) panel.Horizontal(sill);
            yield return panel;
        }
    }

    /// <summary>A model alone, along the axes of its longest structure.</summary>
    private static IEnumerable<Panel> Draw(string title, VariogramModel model)
    {
        var curve = Curve.Of(model);
        var longest = model.Longest ?? new(StructureType.Spherical, 0, 1);
        var axes = Frame.Rotated(longest.Azimuth, longest.Dip, longest.Plunge);
        var panel = NewPanel(title, "Semivariogram", model.Text).FromZero();
        double reach = 1.25 * Math.Max(longest.MajorRange, longest.MinorRange);
        bool round = model.Structures.All(structure => structure.MinorRange == structure.MajorRange);
        panel.Line(curve.Along(axes.Major, reach), round ? null : "Major axis");
        yield return round ? panel : panel.Line(curve.Along(axes.Minor, reach), "Minor axis", Palette.Red);
        if (model.Structures.Any(structure => structure.VerticalRange != structure.MinorRange))
        {
            yield return NewPanel(title + ", third axis", "Semivariogram", model.Text).FromZero().Line(curve.Along(axes.Vertical, 1.25 * model.Structures.Max(structure => structure.VerticalRange)));
        }
    }

    private static Panel NewPanel(string title, string measure, string? note)
    {
        var panel = new Panel(title, "Distance", measure, note is { Length: < 95 } ? note : null);
        panel.X.Minimum = 0;
        return panel;
    }

    /// <summary>A direct or cross variogram model, as far as drawing goes.</summary>
    private sealed record Curve(Func<Point, double> Gamma, double Azimuth, double? Sill)
    {
        public static Curve Of(VariogramModel model) => new(model.Gamma, model.Longest?.Azimuth ?? 0, model.IsBounded ? model.Sill : null);

        public static Curve Of(CoregionalizationModel model, VariogramLag lag) =>
            new(h => model.Evaluate(lag.Property, lag.SecondProperty, h.X, h.Y, h.Z), model.Pooled.Longest?.Azimuth ?? 0, model.GetSill(lag.Property, lag.SecondProperty));

        /// <summary>It starts just off zero, so at the nugget.</summary>
        public IEnumerable<(double, double)> Along(Point direction, double reach) =>
            Enumerable.Range(0, 101).Select(step => reach * Math.Max(step, 1e-6) / 100).Select(h => (h, Gamma(direction * h)));
    }
}
