using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A table of collars, surveys or assays, with its rows grouped by hole.</summary>
internal sealed class HoleTable
{
    private readonly Table table;
    private readonly NumberFormat format;
    private readonly RunContext context;

    /// <param name="kind">The table's name in messages.</param>
    public HoleTable(Table table, string kind, CompositeOptions options, RunContext context)
    {
        (this.table, Kind, format, this.context) = (table, kind, options.Format, context);
        if (table.RowCount == 0) throw GeostatException.Of("NoSamples", $"The {kind} table has no rows. Read it with Import-GeostatData or Import-Csv.");

        // The three tables often come from different hands, so -Hole need not fit them all.
        string? given = options.Hole is { } hole && (kind == "assay" || ColumnNames.Has(table.Names, hole)) ? hole : null;
        string column = Find(given, [.. UsualNames.Hole, "id"], "-Hole");
        string?[] holes = Labels(column);
        HasNumberedHoles = table.Cells(column).Cast<object?>().Any(cell => cell is double);
        Array[] columns = holes.Contains(null) ? [.. table.Columns] : [];
        for (int row = 0; row < holes.Length; row++)
        {
            if (holes[row] is null && columns.Any(column => NumberText.Write(column.GetValue(row)).Trim().Length > 0))
            {
                throw GeostatException.Of("InvalidDrillholes", $"Row {row + 1} of the {kind} table names no hole. Complete it, or remove it.");
            }
        }

        Rows = Enumerable.Range(0, holes.Length).Where(row => holes[row] is not null).ToLookup(row => holes[row]!, StringComparer.OrdinalIgnoreCase);
    }

    public string Kind { get; }

    /// <summary>The rows of each hole, in the order of the table.</summary>
    public ILookup<string, int> Rows { get; }

    /// <summary>Whether the holes' names came as numbers, which have lost any zeros at their ends.</summary>
    public bool HasNumberedHoles { get; }

    /// <summary>The unit of length that the name of each column that was read gives.</summary>
    public Dictionary<string, string> Units { get; } = [];

    public bool Has(string[] usual) => UsualNames.Find(table.Names, usual) is not null;

    /// <summary>The column that was named, or else the one with the first of the usual names.</summary>
    public string Find(string? given, string[] usual, string parameter)
    {
        string Unsettled(string[] rivals) => throw GeostatException.Of("AmbiguousColumn",
            $"The {Kind} table has {ColumnNames.Quote(rivals)}, and one of them is needed. Name it with {parameter}.");
        return given ?? UsualNames.Find(table.Names, usual, Unsettled) ?? throw GeostatException.Of("UnknownColumn",
            $"The {Kind} table has no column such as '{usual[0]}'. Name it with {parameter}. {ColumnNames.Present(table.Names)}");
    }

    public double[] Grades(string name) => table.Numbers(name, format, context);

    /// <summary>A column of angles. Its codes for no data are faults of their holes, and draw no warning here.</summary>
    public double[] Angles(string name) => table.Numbers(name, format.ForGeometry, context.Quiet);

    public double[] Lengths(string name)
    {
        if (UsualNames.UnitOf(name) is { } unit) Units[name] = unit;
        return Angles(name);
    }

    public string?[] Labels(string name) => [.. table.Cells(name).Cast<object?>().Select(cell => NumberText.Write(cell).Trim() is { Length: > 0 } label ? label : null)];
}
