using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>The one maker of rows.</summary>
internal static class RowBuilder
{
    /// <summary>Column names that PowerShell was last told of. It must see each name once by the public route, or scripts miss the column.</summary>
    [ThreadStatic]
    private static List<string>? announced;

    /// <summary>One row for each row of a table; NaN becomes null.</summary>
    public static IEnumerable<PSObject> Rows(Table table)
    {
        string[] names = [.. table.Names];
        Array[] columns = [.. table.Columns];
        return Enumerable.Range(0, table.RowCount).Select(row => Row(names, column => Cell(columns[column], row)));
    }

    public static PSObject Row(IReadOnlyList<string> names, Func<int, object?> cell)
    {
        var row = RowInternals.WithCapacity(names.Count);
        var members = announced?.SequenceEqual(names) == true ? RowInternals.Members(row) : null;
        for (int column = 0; column < names.Count; column++) (members ?? row.Members).Add(new PSNoteProperty(names[column], cell(column)), preValidated: true);
        if (members is null) announced = [.. names];
        return row;
    }

    public static object? Cell(Array column, int row) => column is double[] numbers ? Cell(numbers[row]) : ((object?[])column)[row];

    public static object? Cell(double value) => double.IsNaN(value) ? null : value;
}
