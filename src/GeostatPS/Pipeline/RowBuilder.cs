using System.Runtime.CompilerServices;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>The one maker of rows.</summary>
internal static class RowBuilder
{
    /// <summary>One row for each row of a table; NaN becomes null.</summary>
    public static IEnumerable<PSObject> Rows(Table table)
    {
        string[] names = [.. table.Names];
        Array[] columns = [.. table.Columns];
        return Enumerable.Range(0, table.RowCount).Select(row =>
            Row(names, column => columns[column] is double[] numbers ? Cell(numbers[row]) : ((object?[])columns[column])[row]));
    }

    public static PSObject Row(string[] names, Func<int, object?> cell)
    {
        var row = WithCapacity(names.Length);
        var properties = row.Properties;
        for (int column = 0; column < names.Length; column++) properties.Add(new PSNoteProperty(names[column], cell(column)), preValidated: true);
        return row;
    }

    public static object? Cell(double value) => double.IsNaN(value) ? null : value;

    /// <summary>PowerShell 7 has this constructor, but the reference assembly does not, and would wrap the number instead.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern PSObject WithCapacity(int members);
}
