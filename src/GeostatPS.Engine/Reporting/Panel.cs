using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GeostatPS.Engine.Reporting;

/// <summary>One chart in the house style. A mark with a label gets a legend entry; points that are not finite are left out.</summary>
internal sealed class Panel
{
    public const int Width = 540, Height = 400;

    /// <summary>More markers than this cannot be told apart, and make a file slow to open.</summary>
    private const int MostPoints = 12_000;

    public Panel(string title, string x, string y, string? note = null)
    {
        Model = new()
        {
            Title = title,
            Subtitle = note,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            TextColor = Palette.Ink,
            TitleFontSize = 14,
            SubtitleFontSize = 11,
            SubtitleColor = OxyColor.Parse("#52606D"),
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            PlotAreaBorderColor = Palette.Grey,
            PlotAreaBorderThickness = new(1, 0, 0, 1),
            Padding = new(12, 10, 22, 12),
        };
        Model.Axes.Add(X = Styled(new LinearAxis { Position = AxisPosition.Bottom, Title = x, Key = "x", IntervalLength = 60 }));
        Model.Axes.Add(Y = Styled(new LinearAxis { Position = AxisPosition.Left, Title = y, IntervalLength = 45 }));
        Model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 11,
            LegendMargin = 2,
            LegendPadding = 6,
        });
    }

    /// <summary>For what the methods here do not cover.</summary>
    public PlotModel Model { get; }

    public Axis X { get; }

    public Axis Y { get; }

    /// <summary>The axes must reach these values, though no series does.</summary>
    public List<(Axis Axis, double Value)> Included { get; } = [];

    public Panel Line(IEnumerable<(double X, double Y)> points, string? label = null, OxyColor? color = null, double width = 2, bool dashed = false) => Add(new LineSeries
    {
        ItemsSource = Finite(points),
        Title = label,
        Color = color ?? Palette.Blue,
        StrokeThickness = width,
        LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    });

    /// <summary>Thin grey lines, one for each realization, under one legend entry.</summary>
    public Panel Lines(IEnumerable<IEnumerable<(double X, double Y)>> lines, string? label = null)
    {
        foreach (var (i, line) in lines.Index()) Line(line, i == 0 ? label : null, Palette.Faint, 1);
        return this;
    }

    /// <param name="size">The radius in pixels; left out, it shrinks as the points grow in number.</param>
    public Panel Points(IEnumerable<(double X, double Y)> points, string? label = null, OxyColor? color = null, double? size = null)
    {
        var all = Thinned(Finite(points));
        var fill = color ?? Palette.Blue;
        var series = new ScatterSeries { Title = label, MarkerType = MarkerType.Circle, MarkerSize = size ?? MarkerSize(all.Length), MarkerFill = all.Length > 150 ? OxyColor.FromAColor(140, fill) : fill };
        series.Points.AddRange(all.Select(point => new ScatterPoint(point.X, point.Y)));
        return Add(series);
    }

    /// <summary>Points coloured by a value, on the scale given to <see cref="ColorBar"/>.</summary>
    public Panel ColoredPoints(IEnumerable<(double X, double Y, double Value)> points, ColorScale scale, bool outlined = false)
    {
        var all = Thinned([.. points.Where(point => double.IsFinite(point.X + point.Y + point.Value))]);
        foreach (var shade in all.GroupBy(point => scale.Step(point.Value)).OrderBy(shade => shade.Key))
        {
            var series = new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = MarkerSize(all.Length),
                MarkerFill = Palette.Ramp.Colors[shade.Key],
                MarkerStroke = OxyColors.White,
                MarkerStrokeThickness = outlined ? 0.6 : 0,
            };
            series.Points.AddRange(shade.Select(point => new ScatterPoint(point.X, point.Y)));
            Add(series);
        }

        return this;
    }

    public Panel ColorBar(ColorScale scale)
    {
        var axis = Styled(new LinearColorAxis { Position = AxisPosition.Right, Palette = Palette.Ramp, AxisDistance = 6 });
        (axis.Minimum, axis.Maximum) = (scale.Place(scale.Low), scale.Place(scale.High));
        if (scale.IsLogarithmic) LabelPowers(axis);
        (axis.MajorGridlineStyle, axis.MajorTickSize, axis.TicklineColor) = (LineStyle.None, 11, OxyColors.Transparent);
        Model.Axes.Add(axis);
        return this;
    }

    /// <summary>Pixels that fill the plot area, under the marks.</summary>
    /// <param name="pixel">The index of the colour at a column and a row, the top row first.</param>
    public Panel Image(int columns, int rows, IReadOnlyList<OxyColor> colors, Func<int, int, int> pixel)
    {
        PlotLength middle = new(0.5, PlotLengthUnit.RelativeToPlotArea), whole = new(1, PlotLengthUnit.RelativeToPlotArea);
        Model.Annotations.Add(new ImageAnnotation { ImageSource = new(Png.Encode(columns, rows, colors, pixel)), X = middle, Y = middle, Width = whole, Height = whole, Layer = AnnotationLayer.BelowSeries });
        return this;
    }

    /// <summary>A shaded range, such as P10 to P90.</summary>
    public Panel Band(IEnumerable<(double X, double Low, double High)> range, string? label = null, OxyColor? color = null)
    {
        var fill = OxyColor.FromAColor(55, color ?? Palette.Blue);
        var series = new AreaSeries { Title = label, Fill = fill, Color = OxyColors.Transparent, Color2 = OxyColors.Transparent, StrokeThickness = 0 };
        foreach (var (x, low, high) in range.Where(at => double.IsFinite(at.X + at.Low + at.High)))
        {
            series.Points.Add(new(x, low));
            series.Points2.Add(new(x, high));
        }

        return Add(series);
    }

    public Panel Bars(IEnumerable<(double From, double To, double Height)> bars, string? label = null, OxyColor? color = null)
    {
        var series = new RectangleBarSeries { Title = label, FillColor = OxyColor.FromAColor(170, color ?? Palette.Blue), StrokeColor = OxyColors.White, StrokeThickness = 0.5, LabelFormatString = null };
        foreach (var (from, to, height) in bars.Where(bar => bar.Height != 0)) series.Items.Add(new(from, 0, to, height));
        Y.MinimumPadding = 0;
        return Add(series);
    }

    /// <summary>A dashed line across the panel at an x, which the axis is stretched to include.</summary>
    public Panel Vertical(double x, string? label = null, OxyColor? color = null) => Rule(new() { Type = LineAnnotationType.Vertical, X = x }, label, color, X, x);

    public Panel Horizontal(double y, string? label = null, OxyColor? color = null) => Rule(new() { Type = LineAnnotationType.Horizontal, Y = y }, label, color, Y, y);

    /// <summary>The line y = x.</summary>
    public Panel Diagonal() => Rule(new() { Type = LineAnnotationType.LinearEquation, Slope = 1 }, null, null, null, 0);

    /// <summary>Starts the y axis at zero, and the x axis too if asked.</summary>
    public Panel FromZero(bool x = false)
    {
        Y.Minimum = 0;
        if (x) X.Minimum = 0;
        return this;
    }

    /// <summary>Labels the x axis as powers of ten. The marks must be given as logarithms.</summary>
    public Panel LogarithmicX()
    {
        LabelPowers(X);
        return this;
    }

    public Panel Add(Series series)
    {
        // Markers would take their colour from the colour bar, unless they are sent to an axis that is not one.
        if (series is ScatterSeries scatter) scatter.ColorAxisKey = X.Key;
        Model.Series.Add(series);
        return this;
    }

    /// <summary>Half a decade is labelled 3, which is within a few pixels of it.</summary>
    private static void LabelPowers(Axis axis)
    {
        axis.MinimumMajorStep = 0.5;
        axis.LabelFormatter = power => Palette.Number(Math.Pow(10, power), 1);
    }

    private static T Styled<T>(T axis) where T : Axis
    {
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize) = (LineStyle.Solid, Palette.Rule, Palette.Grey, 0, 4);
        (axis.AxisTitleDistance, axis.FontSize, axis.TitleFontSize, axis.MinimumPadding, axis.MaximumPadding) = (12, 11, 12, 0.02, 0.04);
        axis.LabelFormatter = value => Math.Abs(value) < 1e-9 * axis.ActualMajorStep ? "0"
            : axis.ActualMajorStep >= 1e7 ? Palette.Number(value / 1e6, 10) + "M"
            : Palette.Number(value, 10);
        return axis;
    }

    private static DataPoint[] Finite(IEnumerable<(double X, double Y)> points) => [.. points.Where(point => double.IsFinite(point.X + point.Y)).Select(point => new DataPoint(point.X, point.Y))];

    private static double MarkerSize(int count) => Math.Clamp(70 / Math.Sqrt(count + 1), 1.3, 3.5);

    private T[] Thinned<T>(T[] all)
    {
        if (all.Length <= MostPoints) return all;
        Model.Subtitle = string.Join("; ", new[] { Model.Subtitle, FormattableString.Invariant($"{MostPoints:N0} of {all.Length:N0} points shown") }.OfType<string>());
        return [.. EvenSample.Indices(all.Length, MostPoints).Select(i => all[i])];
    }

    private Panel Rule(LineAnnotation line, string? label, OxyColor? color, Axis? axis, double value)
    {
        (line.Color, line.LineStyle, line.StrokeThickness) = (color ?? Palette.Grey, LineStyle.Dash, 1.3);
        Model.Annotations.Add(line);
        if (axis is not null) Included.Add((axis, value));
        return label is null ? this : Line([], label, line.Color, 1.3, dashed: true);
    }
}
