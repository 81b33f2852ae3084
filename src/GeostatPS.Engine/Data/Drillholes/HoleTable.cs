using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A table of collars, surveys or assays, with its rows grouped by hole.</summary>
internal sealed class HoleTable
{
    private readonly Table table;
    private readonly string kind;
    private readonly NumberFormat format;
    private readonly RunContext context;

    /// <param name="kind">The table's name in messages.</param>
    public HoleTable(Table table, string kind, CompositeOptions options, RunContext context)
    {
        (this.table, this.kind, format, this.context) = (table, kind, options.Format, context);
        if (table.RowCount == 0) throw GeostatException.Of("NoSamples", $"The {kind} table has no rows. Read it with Import-GeostatData or Import-Csv.");

        // The three tables often come from different hands, so -Hole need not fit them all.
        string? given = options.Hole is { } hole && (kind == "assay" || ColumnNames.Has(table.Names, hole)) ? hole : null;
        string?[] holes = Labels(Find(given, [.. ColumnNames.Hole, "id"], "-Hole"));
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

    /// <summary>The rows of each hole, in the order of the table.</summary>
    public ILookup<string, int> Rows { get; }

    public bool Has(string[] usual) => table.Names.Any(name => usual.Contains(ColumnNames.Stem(name)));

    /// <summary>The column that was named, or else the one with the first of the usual names.</summary>
    public string Find(string? given, string[] usual, string parameter) => given
        ?? usual.SelectMany(stem => table.Names.Where(name => ColumnNames.Stem(name) == stem)).FirstOrDefault()
        ?? throw GeostatException.Of("UnknownColumn", $"The {kind} table has no column such as '{usual[0]}'. Name it with {parameter}. {ColumnNames.Present(table.Names)}");

    /// <summary>Codes for missing values apply only where asked for, since -9 is also a dip and an elevation.</summary>
    public double[] Numbers(string name, bool coded = false) => coded
        ? table.Numbers(name, format, context)
        : table.Numbers(name, format with { MissingValues = [.. format.MissingValues.Where(code => !NumberText.IsNumber(code) || NumberText.Parse(code, comma: false) < -90)] }, context.Quiet);

    public string?[] Labels(string name) => [.. table.Cells(name).Cast<object?>().Select(cell => NumberText.Write(cell).Trim() is { Length: > 0 } label ? label : null)];
}
