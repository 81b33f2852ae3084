using System.Reflection;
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
    public static (RawTable Table, string[] Text) Read(Stream stream, RunContext context) => FileErrors.Decoding(Kind, () =>
    {
        var reader = ParquetOpening.Open(stream);
        DataField[] fields = [.. reader.Schema.Fields.Select(field => field is DataField { IsArray: false } flat ? flat : throw GeostatException.Of("ListInCell",
            $"Column '{field.Name}' holds lists or records, and a cell holds one value. Save the file without it."))];
        FileLimits.RequireColumns(fields.Length);
        FileLimits.RequireCells(reader.RowGroups.Sum(group => (double)group.RowCount) * fields.Length);
        var columns = new Array[fields.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            context.Progress("Reading columns", (double)i / fields.Length);
            columns[i] = reader.RowGroups.SelectMany(group => Cells(group, fields[i])).ToArray();
        }

        string[] names = RawTable.Distinct(fields.Select(field => field.Name.Trim()), context);
        return (new RawTable(names, columns, row => $"Row {row + 1}"), names.Where((_, i) => IsText(fields[i])).ToArray());
    });

    private static Type TypeOf(Array column) => column is not object?[] cells ? typeof(double) : cells.All(cell => cell is bool or null) ? typeof(bool) : typeof(string);

    private static bool IsText(DataField field) => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static object?[] Cells(ParquetRowGroupReader group, DataField field)
    {
        if (IsText(field))
        {
            var text = new string?[group.RowCount];
            group.ReadAsync(field, text.AsMemory()).Done();
            return text;
        }

        if (field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            throw GeostatException.Of("ListInCell", $"Column '{field.Name}' holds raw bytes, which are neither numbers nor text. Save the file without it.");
        }

        var read = typeof(ParquetTable).GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(field.ClrType);
        return read.CreateDelegate<Func<ParquetRowGroupReader, DataField, object?[]>>()(group, field);
    }

    private static object?[] Values<T>(ParquetRowGroupReader group, DataField field) where T : struct
    {
        if (field.IsNullable)
        {
            var cells = new T?[group.RowCount];
            group.ReadAsync(field, cells.AsMemory()).Done();
            return Array.ConvertAll(cells, cell => (object?)cell);
        }

        var values = new T[group.RowCount];
        group.ReadAsync(field, values.AsMemory()).Done();
        return Array.ConvertAll(values, value => (object?)value);
    }
}
