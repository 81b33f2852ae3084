using GeostatPS.Engine.Statistics;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>Tonnage, grade and metal against the cutoff, each with the band that holds eight realizations in ten.</summary>
[Plot("GradeTonnage", typeof(GradeTonnage), IsDefault = true)]
internal sealed class GradeTonnagePlotter : Plotter
{
    public override Figure Draw(PlotRequest request) =>
        new([.. request.All<GradeTonnage>().GroupBy(row => row.Property).SelectMany(rows => Draw([.. rows], rows.Key))]) { Columns = 3 };

    /// <param name="cutoffOf">The property that the cutoffs apply to.</param>
    public static Panel[] Draw(IReadOnlyList<GradeTonnage> curve, string cutoffOf)
    {
        var rows = curve.OrderBy(row => row.Cutoff).ToList();

        // Cutoffs that grow by ratios need a logarithmic axis, on which a cutoff of zero has no place.
        var positive = rows.FindAll(row => row.Cutoff > 0);
        bool isLogarithmic = positive.Count > 4 && rows[0].Cutoff >= 0 && positive[^1].Cutoff > 2 * positive.Count * positive[0].Cutoff;
        if (isLogarithmic) rows = positive;
        double Place(GradeTonnage row) => isLogarithmic ? Math.Log10(row.Cutoff) : row.Cutoff;
        Panel Band(string quantity, OxyColor color, Func<GradeTonnage, (double? Low, double? Mean, double? High)> of)
        {
            var points = rows.Select(row => (X: Place(row), Y: of(row).Mean ?? double.NaN)).ToList();
            var panel = new Panel($"{quantity} above cutoff", $"Cutoff on {cutoffOf}", quantity == "Tonnage" ? quantity : $"{quantity} of {rows[0].Property}");
            if (isLogarithmic) panel.LogarithmicX();
            if (rows[0].Count > 1) panel.Band(rows.Select(row => (Place(row), of(row).Low ?? double.NaN, of(row).High ?? double.NaN)), "P10 to P90", color);

            // One cutoff makes no band, so its range is a bar.
            if (rows is [var only]) panel.Line([(only.Cutoff, of(only).Low ?? double.NaN), (only.Cutoff, of(only).High ?? double.NaN)], null, OxyColor.FromAColor(55, color), 24);
            return panel.Line(points, rows[0].Count > 1 ? $"Mean of {rows[0].Count} realizations" : null, color).Points(points, null, color, 2.8);
        }

        return
        [
            Band("Tonnage", Palette.Blue, row => (row.TonnageP10, row.Tonnage, row.TonnageP90)).FromZero(),
            Band("Grade", Palette.Red, row => (row.GradeP10, row.Grade, row.GradeP90)),
            Band("Metal", Palette.Green, row => (row.MetalP10, row.Metal, row.MetalP90)),
        ];
    }
}
