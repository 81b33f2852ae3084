using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Named columns of equal length, as they came from a file or a pipeline.</summary>
public sealed class Table
{
    private readonly Func<int, Array> read;

    /// <param name="columns">Each a <c>double[]</c> (NaN is missing) or an <c>object?[]</c> of text, numbers and nulls.</param>
    public Table(IReadOnlyList<string> names, IReadOnlyList<Array> columns)
        : this(names, columns.Count == 0 ? 0 : columns[0].Length, i => columns[i])
    {
        if (names.Count != columns.Count || columns.Any(column => column.Length != RowCount || column is not (double[] or object?[])))
        {
            throw Require.Invalid($"A table needs one name for each column, and columns of doubles or objects of equal length.");
        }
    }

    /// <summary>A table that fetches a column only when it is asked for.</summary>
    internal Table(IReadOnlyList<string> names, int rowCount, Func<int, Array> read) => (Names, RowCount, this.read) = ([.. names], rowCount, read);

    public IReadOnlyList<string> Names { get; }

    public int RowCount { get; }

    /// <summary>The cells of each column, in the order of the names.</summary>
    internal IEnumerable<Array> Columns => Enumerable.Range(0, Names.Count).Select(read);

    /// <summary>The cells of a column: a <c>double[]</c> or an <c>object?[]</c>.</summary>
    public Array Cells(string name) => read(ColumnNames.Find(Names, name));

    /// <summary>A column's name as the table spells it.</summary>
    internal string Resolve(string name) => Names[ColumnNames.Find(Names, name)];

    /// <summary>A column as numbers, with NaN for missing cells.</summary>
    public double[] Numbers(string name, NumberFormat? format = null, RunContext? context = null) =>
        NumberColumn.Read(Cells(name), Resolve(name), format ?? NumberFormat.Default, context ?? RunContext.Default);
}
