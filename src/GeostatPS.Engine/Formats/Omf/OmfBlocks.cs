using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Makes block models of a volume or of points. In a file the cells run w fastest, and in a grid u fastest.</summary>
internal static partial class OmfBlocks
{
    private const double Rounding = 1e-9;

    public static IEnumerable<BlockModel> Read(string path, string? name, NumberFormat format, RunContext context) => OmfFile.Use(path, elements =>
    {
        var element = OmfFile.Choose(elements, name, prefersVolume: true, context);
        var (layout, order) = Cells(element, context);
        Require.Memory(8.0 * order.Length * (element.Attributes.Count + 2), $"A volume of {element.Attributes.Count:N0} variables", "Export fewer.");
        Dictionary<string, double[]> geometry = [];
        List<(int Index, string Name, CellValues Values)> variables = [];
        foreach (var (attribute, values) in OmfFile.Values(element, order, context))
        {
            var realization = Realization().Match(attribute.Description);
            string variable = realization.Success ? realization.Groups[2].Value : attribute.Name;
            int index = realization.Success ? int.Parse(realization.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
            if (attribute.Description == OmfWriter.GeometryNote) geometry[attribute.Name] = (double[])values.Cells;
            else if (Variable(variable, values, format, context) is { } own) variables.Add((index, variable, own));
            else context.Warn($"'{variable}' is neither numbers nor categories, and is left out. Import-GeostatData reads it.");
        }

        if (variables.Count == 0) throw GeostatException.Of("InvalidBlocks", $"'{element.Name}' has no values in its cells. Export it with its attributes.");
        var masked = layout = WithGeometry(layout, geometry);
        List<BlockModel> models = [];
        foreach (var model in variables.GroupBy(variable => variable.Index))
        {
            masked = BlockMasks.Fit(layout, [.. model.Select(variable => variable.Values.ToArray())], masked);
            string[] names = RawTable.Distinct(model.Select(variable => variable.Name), context);
            models.Add(new(masked, names, [.. model.Select(variable => variable.Values)], model.Key, recipe: null));
        }

        return models;
    });

    /// <returns>The layout, and for each of its cells where the file has its value.</returns>
    public static (CellLayout Layout, int[] Order) Cells(OmfElement element, RunContext context)
    {
        int dimension = Dimension().Match(element.Description) is { Success: true } own ? own.Groups[1].Value[0] - '0' : 3;
        if (element.Points?.Invoke() is { } points) return (new PointSet(points, dimension), [.. Enumerable.Range(0, points.Length)]);

        var volume = element.Volume!();
        int[] counts = Array.ConvertAll(volume.Widths, widths => widths.Length);
        int cells = Grid.CheckedCellCount([.. counts.Select(count => (double)count)]);
        Require.Memory(100.0 * cells, $"A volume of {cells:N0} cells", "Export a part of it.");
        int[] Steps(int cell) => [cell % counts[0], cell / counts[0] % counts[1], cell / counts[0] / counts[1]];
        int[] order = [.. Enumerable.Range(0, cells).Select(cell => Position(cell, counts))];

        double[][] edges = Array.ConvertAll(volume.Widths, OmfVolume.Edges);
        Point Centre(int cell) => Steps(cell).Select((step, axis) => volume.Axes[axis] * ((edges[axis][step] + edges[axis][step + 1]) / 2))
            .Aggregate(volume.Corner, (sum, along) => sum + along);
        bool isLevel = volume.Axes[2].Z > 1 - Rounding && volume.Axes[0].Cross(volume.Axes[1]).Z > 1 - Rounding;
        if (isLevel && volume.Widths.All(widths => widths.Max() - widths.Min() <= Rounding * widths[0]))
        {
            double azimuth = Math.Round(double.Atan2Pi(volume.Axes[1].X, volume.Axes[1].Y) * 180, 10);
            double[] origin = [.. Enumerable.Range(0, dimension).Select(axis => Math.Round(Centre(0)[axis], 8))];
            return (new Grid(counts[..dimension], [.. volume.Widths.Take(dimension).Select(widths => widths[0])], origin, azimuth), order);
        }

        context.Warn($"'{element.Name}' is tilted, or its cells differ in size, so they are read as scattered cells with their own volumes.");
        Point Size(int cell)
        {
            var steps = Steps(cell);
            return new(volume.Widths[0][steps[0]], volume.Widths[1][steps[1]], volume.Widths[2][steps[2]]);
        }

        return (new PointSet([.. Enumerable.Range(0, cells).Select(Centre)], 3, [.. Enumerable.Range(0, cells).Select(Size)]), order);
    }

    /// <summary>Where a file has the value of a grid's cell.</summary>
    public static int Position(int cell, ReadOnlySpan<int> counts)
    {
        var (row, u) = Math.DivRem(cell, counts[0]);
        var (w, v) = Math.DivRem(row, counts[1]);
        return (u * counts[1] + v) * counts[2] + w;
    }

    private static CellValues? Variable(string name, OmfValues values, NumberFormat format, RunContext context) => values switch
    {
        { Categories: { } categories } => new((double[])values.Cells) { Categories = categories },
        { Cells: double[] numbers } => new(NumberColumn.Read(numbers, name, format, context)),
        _ => Categories.Encode(values.Cells),
    };

    private static CellLayout WithGeometry(CellLayout layout, Dictionary<string, double[]> geometry)
    {
        if (layout is Grid grid) return geometry.TryGetValue(CentroidWriter.Fraction, out double[]? fractions) ? grid.WithFractions(fractions) : grid;
        if (!geometry.TryGetValue("DZ", out double[]? heights)) return layout;
        Point[] sizes = [.. heights.Select((height, i) => new Point(geometry["DX"][i], geometry["DY"][i], height))];
        return new PointSet(layout.ActiveCentres(), layout.Dimension, sizes);
    }

    [GeneratedRegex("^Realization ([0-9]{1,9}) of (.+)$", RegexOptions.Singleline)]
    private static partial Regex Realization();

    [GeneratedRegex("^GeostatPS block model, ([123])-D$")]
    private static partial Regex Dimension();
}
