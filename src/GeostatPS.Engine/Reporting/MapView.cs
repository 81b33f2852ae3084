using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GeostatPS.Engine.Reporting;

/// <summary>A plan or a section of one variable, reduced to what a panel can show.</summary>
internal sealed class MapView
{
    private const int MostPixels = 600;

    /// <summary>A map more drawn out than this is stretched across to the second ratio, and says so.</summary>
    private const double LongestAspect = 4, StretchedAspect = 2.5;

    private readonly (double X, double Y, double Value)[] points = [];
    private readonly int columns, rows;
    private readonly string across, up;
    private readonly string? place;
    private readonly Box box;

    /// <summary>Null for points, which are projected and not sliced.</summary>
    private readonly Func<Point, Point>? toView;

    /// <summary>Points in three dimensions are projected on the plane.</summary>
    public MapView(Point[] locations, double[] values, SectionPlane plane)
    {
        var (h, v) = Axes(plane);
        (across, up, Values) = (AxisNames[h], AxisNames[v], values);
        points = [.. locations.Select((location, i) => (location[h], location[v], values[i]))];
        var tight = Box.Around([.. points.Select(point => new Point(point.X, point.Y))]);
        double longest = Math.Max(tight.Size.X, tight.Size.Y) is > 0 and var side ? side : 1;
        Point margin = new Point(tight.Size.X > 0 ? tight.Size.X : longest * 5, tight.Size.Y > 0 ? tight.Size.Y : longest * 5) * 0.03;
        box = new(tight.Low - margin, tight.High + margin);
    }

    /// <param name="slice">From 1; left out, the one through the middle of the active cells.</param>
    public MapView(Grid grid, double[] values, SectionPlane plane, int? slice = null)
    {
        var (h, v) = Axes(plane);
        int cut = 3 - h - v;
        int[] count = [grid.Nx, grid.Ny, grid.Nz], stride = [1, grid.Nx, grid.Nx * grid.Ny];
        int layer = (int)Require.Between(slice ?? MiddleSlice(grid, count[cut], stride[cut]), 1, count[cut], "-Slice") - 1;
        Point first = grid.Centre(layer * stride[cut]), size = grid.Spacing;
        bool turned = grid.Azimuth != 0;
        (across, up) = (turned && v == 2 ? $"Distance along the grid's {"XY"[h]}" : AxisNames[h], AxisNames[v]);
        if (count[cut] > 1) place = $"slice {layer + 1} of {count[cut]}" + (turned && cut < 2 ? "" : $", {AxisNames[cut].ToLowerInvariant()} {Palette.Number(first[cut], 8)}");

        Func<double, double, int> cell;
        if (turned && v < 2)
        {
            double[] xs = [-0.5, grid.Nx - 0.5], ys = [-0.5, grid.Ny - 0.5];
            box = Box.Around([.. xs.SelectMany(x => ys.Select(y => first + grid.Offset(x, y, 0)))]);
            (columns, rows) = (MostPixels, MostPixels);
            cell = (x, y) => grid.Locate(new(box.Low.X + x * box.Size.X, box.Low.Y + y * box.Size.Y, first.Z));
        }
        else
        {
            Point low = new(turned ? 0 : first[h] - size[h] / 2, first[v] - size[v] / 2);
            box = new(low, low + new Point(count[h] * size[h], count[v] * size[v]));
            (columns, rows) = (Math.Min(count[h], MostPixels), Math.Min(count[v], MostPixels));
            cell = (x, y) => layer * stride[cut] + (int)(x * count[h]) * stride[h] + (int)(y * count[v]) * stride[v];
        }

        toView = location =>
        {
            Point at = grid.ToCells(location);
            double off = 2 * (at[cut] - layer);
            return turned && v < 2
                ? new((location.X - box.Low.X) / box.Size.X, (location.Y - box.Low.Y) / box.Size.Y, off)
                : new((at[h] + 0.5) / count[h], (at[v] + 0.5) / count[v], off);
        };
        Values = [.. Enumerable.Range(0, columns * rows).Select(pixel => cell((pixel % columns + 0.5) / columns, 1 - (pixel / columns + 0.5) / rows)).Select(at => at < 0 ? double.NaN : values[at])];
    }

    public static IReadOnlyList<string> AxisNames { get; } = ["East", "North", "Elevation"];

    /// <summary>The values on view, from which to choose a colour scale.</summary>
    public double[] Values { get; }

    public MapOverlay? Overlay { get; set; }

    private double ShownAspect => (box.Size.X / box.Size.Y) switch
    {
        > LongestAspect => StretchedAspect,
        < 1 / LongestAspect => 1 / StretchedAspect,
        var aspect => aspect,
    };

    public static MapView Of(CellLayout layout, double[] values, SectionPlane plane = SectionPlane.XY, int? slice = null) => layout switch
    {
        Grid grid => new(grid, values, plane, slice),
        _ when slice is null => new(layout.ActiveCentres(), values, plane),
        _ => throw Require.Invalid($"-Slice counts the cells of a grid, and this block model is on scattered points. Leave it out."),
    };

    public static (int Across, int Up) Axes(SectionPlane plane) => (plane == SectionPlane.YZ ? 1 : 0, plane == SectionPlane.XY ? 1 : 2);

    /// <summary>A panel at true scale, with a colour bar.</summary>
    public Panel Draw(string title, ColorScale? scale = null, string? note = null)
    {
        var colors = scale ?? ColorScale.Of(Values);
        var panel = Frame(title, note).ColorBar(colors);
        return columns == 0 ? panel.ColoredPoints(points, colors) : Paint(panel, Palette.Ramp.Colors, colors.Step);
    }

    /// <summary>Categories, with a legend of their names. Ranked ones get shades of one colour, darkest first.</summary>
    public Panel DrawCodes(string title, Categories categories, bool ranked = false)
    {
        string[] names = categories.Names;
        var panel = Frame(title, null);
        OxyColor[] colors = [.. names.Select((_, i) => ranked ? OxyColor.Interpolate(Palette.Blue, Palette.Rule, i / (names.Length - 0.85))
            : names.Length <= 6 ? Palette.Series(i) : OxyColor.FromHsv((double)i / names.Length, 0.6, i % 2 == 0 ? 0.9 : 0.65))];
        foreach (var (name, color) in names.Zip(colors)) panel.Add(new ScatterSeries { Title = name, MarkerType = MarkerType.Square, MarkerSize = 5, MarkerFill = color });
        var legend = panel.Model.Legends[0];
        (legend.LegendPlacement, legend.LegendPosition, legend.LegendOrientation, legend.LegendBackground) =
            (LegendPlacement.Inside, LegendPosition.TopRight, LegendOrientation.Vertical, OxyColor.FromAColor(220, OxyColors.White));
        if (columns > 0) return Paint(panel, colors, code => categories.IndexOf(code) is >= 0 and var known ? known : colors.Length);
        foreach (var (code, color) in categories.Codes.Zip(colors))
        {
            panel.Points(points.Where(point => point.Value == code).Select(point => (point.X, point.Y)), null, color);
        }

        return panel;
    }

    private static int MiddleSlice(Grid grid, int count, int stride)
    {
        if (count == 1 || grid.ActiveCount == grid.CellCount) return (count + 1) / 2;
        int[] slices = [.. EvenSample.Indices(grid.CellCount, 100_000).Where(grid.IsActive).Select(cell => cell / stride % count).Order()];
        return slices.Length == 0 ? (count + 1) / 2 : slices[(slices.Length - 1) / 2] + 1;
    }

    private Panel Frame(string title, string? note)
    {
        const double Left = 84, Right = 64, Bottom = 42, Across = Panel.Width - 34 - Left - Right, Up = Panel.Height - 58 - Bottom;
        double aspect = box.Size.X / box.Size.Y, shown = ShownAspect;
        string? stretch = aspect == shown ? null : $"{(aspect > shown ? "height" : "width")} stretched {Palette.Number(Math.Max(aspect / shown, shown / aspect), 2)} times";
        string notes = string.Join("; ", new[] { note, place, stretch }.OfType<string>());

        // A blank note keeps its line, so that the room left for the map is always the same.
        var panel = new Panel(title, across, up, notes.Length > 0 ? notes : " ");
        double width = Math.Min(Across, Up * shown), spareX = (Across - width) / 2, spareY = Up - width / shown;
        panel.Model.PlotMargins = new(Left + spareX, 0, Right + spareX, Bottom + spareY);
        panel.Model.PlotAreaBorderThickness = new(1);
        (panel.X.Minimum, panel.X.Maximum, panel.Y.Minimum, panel.Y.Maximum) = (box.Low.X, box.High.X, box.Low.Y, box.High.Y);
        panel.X.MajorGridlineStyle = panel.Y.MajorGridlineStyle = LineStyle.None;
        return panel;
    }

    private Panel Paint(Panel panel, IList<OxyColor> colors, Func<double, int> color)
    {
        panel.Image(columns, rows, [.. colors, OxyColors.Transparent], (x, y) => Values[x + y * columns] is var value && double.IsNaN(value) ? colors.Count : color(value));
        Overlay?.Draw(panel, toView!, ShownAspect);
        return panel;
    }
}
