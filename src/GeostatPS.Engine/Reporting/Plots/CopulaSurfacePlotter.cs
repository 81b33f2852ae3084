using GeostatPS.Engine.Copulas;
using OxyPlot;
using OxyPlot.Axes;

namespace GeostatPS.Engine.Reporting;

/// <summary>The reference and the estimated joint CDF of a bin test, as surfaces seen from the corner where both are least (Lan and Leuangthong, Fig. 4).</summary>
[Plot("CopulaSurface", typeof(CopulaComparison))]
internal sealed class CopulaSurfacePlotter : Plotter
{
    private const int MostLines = 20;

    public override Figure Draw(PlotRequest request) => new([.. request.All<CopulaComparison>().SelectMany(Draw)]) { Columns = 2 };

    private static Panel[] Draw(CopulaComparison test) =>
    [
        Surface(test, $"{test.Reference} reference", bin => bin.Reference, Palette.Blue),
        Surface(test, $"{test.Family} copula", bin => bin.Estimate, Palette.Red),
    ];

    /// <summary>From the unit cube to the page. The first variable runs to the right, and the second to the left.</summary>
    private static (double X, double Y) Project(double first, double second, double height) => (first - second, 0.25 * (first + second) + height);

    private static Panel Surface(CopulaComparison test, string title, Func<CopulaBin, double> height, OxyColor color)
    {
        int count = test.BinCount;
        var last = test.Bins[^1];
        string Span(int axis, double most) => $"{test.Property[axis]}, {Palette.Number(test.Minimum[axis], 3)} to {Palette.Number(most, 3)}";
        var panel = new Panel($"Joint CDF: {title}", $"To the left {Span(1, last.Y)}; to the right {Span(0, last.X)}", "Probability, at the front corner");
        (panel.X.TickStyle, panel.X.TextColor) = (TickStyle.None, OxyColors.Transparent);
        panel.X.MajorGridlineStyle = panel.Y.MajorGridlineStyle = LineStyle.None;
        panel.Y.LabelFormatter = value => value <= 1.001 ? Palette.Number(value, 2) : "";

        (double, double) At(int column, int row) => Project((column + 1.0) / count, (row + 1.0) / count, height(test.Bins[row * count + column]));
        int[] all = [.. Enumerable.Range(0, count)];
        int stride = (count + MostLines - 1) / MostLines;
        panel.Lines([[Project(0, 0, 0), Project(1, 0, 0), Project(1, 1, 0), Project(0, 1, 0), Project(0, 0, 0)], [Project(1, 1, 0), Project(1, 1, 1)]]);
        foreach (int line in all.Where(index => (count - 1 - index) % stride == 0))
        {
            panel.Line(all.Select(column => At(column, line)), null, color, 0.8);
            panel.Line(all.Select(row => At(line, row)), null, color, 0.8);
        }

        return panel;
    }
}
