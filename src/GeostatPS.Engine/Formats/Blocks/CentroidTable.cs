using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Makes block models of a table that has a row for each block.</summary>
internal sealed class CentroidTable(Table table, RunContext context)
{
    /// <summary>The columns that say where the blocks are, and so are not variables.</summary>
    private readonly List<string> placing = [];

    public IEnumerable<BlockModel> Read(CellLayout? given, IReadOnlyList<string>? coordinates, IReadOnlyList<string>? sizeColumns)
    {
        var places = new SampleColumns([]) { Coordinates = coordinates, Dimension = given?.Dimension ?? 3 }.Read(table, context.Quiet);
        if (places.Count < table.RowCount) throw Incomplete(Enumerable.Range(0, table.RowCount).Except(places.Rows).First(), "a coordinate");
        placing.AddRange(coordinates ?? CoordinateNames.Find(table.Names, []));

        double[][] sizes = Sizes(places, sizeColumns);
        double[]? indices = Placing(CentroidWriter.Index), azimuths = Placing(CentroidWriter.Azimuth), fractions = Placing(CentroidWriter.Fraction);

        // Some packages give each block an index of its own, which says nothing about realizations.
        if (indices is { Length: > 1 } && indices.Distinct().Count() == indices.Length && places.Locations[0] != places.Locations[1]) indices = null;
        var variables = Variables();

        var groups = Groups(indices);
        int[] first = groups[0].Rows;
        Point Size(int row) => new(sizes[0][row], sizes.ElementAtOrDefault(1)?[row] ?? 1, sizes.ElementAtOrDefault(2)?[row] ?? 1);
        var layout = given ?? CentroidLattice.Layout(Array.ConvertAll(first, row => places.Locations[row]), places.Dimension,
            sizes is [] ? null : Array.ConvertAll(first, Size), azimuths?[0] ?? 0, context);
        if (given is null && layout is Grid whole && fractions is not null)
        {
            layout = new Grid(whole.Count, whole.Size, whole.Origin, whole.Azimuth, Spread(fractions, first, Cells(whole, first, places.Locations), whole.CellCount, 0));
        }

        var masked = layout;
        foreach (var (index, rows) in groups)
        {
            context.ThrowIfStopped();
            int[] cells = Cells(layout, rows, places.Locations);
            double[][] values = [.. variables.Values.Select(column => Spread(column.ToArray(), rows, cells, layout.CellCount, double.NaN))];
            masked = BlockMasks.Fit(layout, values, masked);
            CellValues[] columns = [.. values.Zip(variables.Values, (own, column) => new CellValues(own) { Categories = column.Categories })];
            yield return new(masked, [.. variables.Keys], columns, index, recipe: null);
        }
    }

    private static double[] Spread(double[] column, int[] rows, int[] cells, int count, double elsewhere)
    {
        var values = new double[count];
        Array.Fill(values, elsewhere);
        for (int i = 0; i < rows.Length; i++) values[cells[i]] = column[rows[i]];
        return values;
    }

    private static int[] Cells(CellLayout layout, int[] rows, Point[] centres)
    {
        var taken = new bool[layout.CellCount];
        var cells = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            Point centre = centres[rows[i]];
            int cell = layout is Grid grid ? CentroidLattice.CellAt(grid, centre) : i < layout.CellCount && layout.Centre(i) == centre ? i : -1;
            if (cell < 0) throw GeostatException.Of("GridMismatch", $"Row {rows[i] + 1} is not at the centre of a cell of the grid ({layout}). Check -Grid, or leave it out.");
            if (taken[cell]) throw GeostatException.Of("InvalidBlocks", $"Row {rows[i] + 1} is at the same place as an earlier row. Remove one, or number the realizations in a column Index.");
            (taken[cell], cells[i]) = (true, cell);
        }

        return cells;
    }

    private static GeostatException Incomplete(int row, string what) => GeostatException.Of("InvalidBlocks", $"Row {row + 1} lacks {what}. Complete it, or remove it.");

    private (int Index, int[] Rows)[] Groups(double[]? indices)
    {
        var groups = Enumerable.Range(0, table.RowCount).GroupBy(row => indices?[row] ?? 0).ToArray();
        if (!groups.All(group => double.IsInteger(group.Key) && group.Key is >= 0 and <= int.MaxValue && group.Count() == groups[0].Count()))
        {
            throw GeostatException.Of("InvalidBlocks", $"Column Index must number realizations that have equally many rows. The file is cut short, or the column means something else and needs another name.");
        }

        return Array.ConvertAll(groups, group => ((int)group.Key, group.ToArray()));
    }

    /// <summary>The numbers come first. Text becomes categories, and so do codes that have their names in a column beside them.</summary>
    private OrderedDictionary<string, CellValues> Variables()
    {
        OrderedDictionary<string, CellValues> variables = new(StringComparer.OrdinalIgnoreCase);
        List<string> leftOut = [];
        foreach (string name in table.Names.Where(name => !ColumnNames.Has(placing, name)).OrderBy(name => table.Cells(name) is not double[]))
        {
            string stem = name.EndsWith("_Name", StringComparison.Ordinal) ? name[..^"_Name".Length] : "";
            if (table.Cells(name) is double[] numbers) variables[name] = new(numbers);
            else if (variables.TryGetValue(stem, out var codes) && Named(codes.ToArray(), (object?[])table.Cells(name)) is { } named) variables[stem] = named;
            else if (!((object?[])table.Cells(name)).Any(IsMeasured) && Categories.Encode(table.Cells(name)) is { } coded) variables[name] = coded;
            else leftOut.Add(name);
        }

        if (leftOut.Count > 0) context.Warn($"The columns {ColumnNames.Quote(leftOut)} are neither numbers nor categories, and are left out. Import-GeostatData reads them.");
        return variables.Count > 0 ? variables : throw GeostatException.Of("InvalidBlocks", $"It has no column of values. {ColumnNames.Present(table.Names)}");
    }

    /// <summary>A grade that some stray word has kept as text must not pass for categories.</summary>
    private static bool IsMeasured(object? cell) => cell is string text && text.AsSpan().ContainsAny('.', ',') && NumberText.IsNumber(text);

    private static CellValues? Named(double[] codes, object?[] names)
    {
        var cells = codes.Zip(names, (code, name) => (Code: code, Name: NumberText.Write(name)));
        var pairs = cells.Where(pair => !double.IsNaN(pair.Code)).Distinct().Order().ToList();
        bool isOneToOne = pairs.Count is > 0 and <= Categories.Most && pairs.DistinctBy(pair => pair.Code).Count() == pairs.Count;
        if (!isOneToOne) return null;
        Categories categories = new([.. pairs.Select(pair => pair.Name)], [.. pairs.Select(pair => pair.Code)], KeepsCodes: true);
        return new(codes) { Categories = categories };
    }

    private double[][] Sizes(Samples places, IReadOnlyList<string>? named)
    {
        if (named is not null && named.Count != places.Dimension)
        {
            throw Require.Invalid($"-SizeColumn names {named.Count} columns for blocks with {places.Dimension} coordinates. Name one for each.");
        }

        var usual = new BlockSizeColumns(table, placing[..places.Dimension], places.Locations);
        double[][] sizes = [.. (named ?? usual.Find()).Select(name => Complete(table.Resolve(name)))];
        placing.AddRange(usual.Spare());
        return sizes;
    }

    private double[]? Placing(string wanted) => table.Names.FirstOrDefault(name => UsualNames.Stem(name) == UsualNames.Stem(wanted)) is { } found
        ? Complete(found)
        : null;

    private double[] Complete(string name)
    {
        placing.Add(name);
        double[] values = table.Numbers(name);
        return Array.FindIndex(values, double.IsNaN) is >= 0 and var row ? throw Incomplete(row, $"its '{name}'") : values;
    }
}
