using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using Parquet;
using Parquet.Schema;

namespace GeostatPS.Engine.Formats;

/// <summary>Flat tables in Parquet files, whichever program wrote them.</summary>
internal static class ParquetTable
{
    public const string Kind = "a Parquet file";
    private const int RowsPerGroup = 1 << 17;

    public static void Write(Table table, Stream stream, RunContext context)
    {
        Array[] columns = [.. table.Columns];
        DataField[] fields = [.. columns.Select((column, i) => new DataField(table.Names[i], TypeOf(column), isNullable: true))];
        var writer = ParquetWriter.CreateAsync(new(fields), stream).Done();
        for (int start = 0; start < table.RowCount; start += RowsPerGroup)
        {
            context.Progress("Writing rows", (double)start / table.RowCount);
            Range rows = start..Math.Min(table.RowCount, start + RowsPerGroup);
            using var group = writer.CreateRowGroup();
            foreach (var (field, column) in fields.Zip(columns))
            {
                if (column is double[] numbers) group.WriteAsync<double>(field, Array.ConvertAll(numbers[rows], value => double.IsNaN(value) ? null : (double?)value)).Done();
                else if (field.ClrType == typeof(bool)) group.WriteAsync<bool>(field, Array.ConvertAll(((object?[])column)[rows], cell => (bool?)cell)).Done();
                else group.WriteAsync(field, Array.ConvertAll(((object?[])column)[rows], cell => cell is null ? null : NumberText.Write(cell))).Done();
            }
        }

        writer.DisposeAsync().Done();
    }

    /// <returns>The cells, and the columns that the file stores as text.</returns>
    public static (RawTable Table, string[] Text) Read(Stream stream, int cellBytes, RunContext context) => FileErrors.Decoding(Kind, () =>
    {
        var file = new ParquetColumns(ParquetOpening.Open(stream));
        FileLimits.RequireColumns(file.Fields.Count);
        FileLimits.RequireCells(file.RowCount * file.Fields.Count, cellBytes);
        List<(string Name, object?[] Cells)> columns = [];
        foreach (var (position, field) in file.Fields.Index())
        {
            context.Progress("Reading columns", (double)position / file.Fields.Count);
            if (file.TryRead(field, out string reason) is { } cells) columns.Add((field.Name.Trim(), cells));
            else context.Warn($"Column '{field.Name}' is left out: it {reason}.");
        }

        string[] names = RawTable.Distinct(columns.Select(column => column.Name), context);
        string[] text = [.. names.Where((_, i) => columns[i].Cells.Any(cell => cell is string))];
        return (new RawTable(names, [.. columns.Select(column => column.Cells)], row => $"Row {row + 1}"), text);
    });

    private static Type TypeOf(Array column) => column is not object?[] cells ? typeof(double) : cells.All(cell => cell is bool or null) ? typeof(bool) : typeof(string);
}
