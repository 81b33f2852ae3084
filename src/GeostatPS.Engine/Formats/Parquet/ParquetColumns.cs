using System.Reflection;
using System.Text;
using System.Text.Unicode;
using GeostatPS.Engine.Core;
using Parquet;
using Parquet.Schema;
using Encodings = Parquet.Meta.Encoding;

namespace GeostatPS.Engine.Formats;

/// <summary>Reads the columns of a Parquet file as cells, and tells a column that cannot be used from a damaged one.</summary>
internal sealed class ParquetColumns
{
    /// <summary>The library reads these without fail, so a failure in one of them is damage.</summary>
    private static readonly Encodings[] Common =
        [Encodings.PLAIN, Encodings.PLAIN_DICTIONARY, Encodings.RLE, Encodings.RLE_DICTIONARY, Encodings.BIT_PACKED];

    private readonly ParquetRowGroupReader[] groups;
    private readonly HashSet<string> halves = [];

    public ParquetColumns(ParquetReader reader)
    {
        // The library refuses a whole file for one column of half-precision numbers, so they are read as bytes.
        foreach (var element in reader.Metadata!.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
        {
            halves.Add(element.Name);
            element.LogicalType = null;
        }

        Fields = reader.Schema.Fields;
        groups = [.. reader.RowGroups.Where(group => group.RowCount > 0)];
    }

    public IReadOnlyList<Field> Fields { get; }

    public double RowCount => groups.Sum(group => (double)group.RowCount);

    /// <param name="reason">Why the result is null.</param>
    public object?[]? TryRead(Field field, out string reason)
    {
        reason = "holds lists or records, and a cell holds one value";
        if (field is not DataField { IsArray: false } flat) return null;
        try
        {
            object?[] cells = [.. groups.SelectMany(group => Cells(group, flat))];
            reason = "holds raw bytes, which are neither numbers nor text";
            return cells.Any(cell => cell is byte[]) ? null : cells;
        }
        catch (Exception error) when (error is not (GeostatException or OperationCanceledException) && IsUncommon(flat))
        {
            reason = "is stored in a way that cannot be read here. Save it as plain numbers or text if it is needed";
            return null;
        }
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

    private bool IsUncommon(DataField field) =>
        field.ClrType == typeof(bool) || groups.Any(group => group.GetMetadata(field)?.MetaData?.Encodings.Except(Common).Any() == true);

    private object?[] Cells(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var text = new string?[group.RowCount];
            group.ReadAsync(field, text.AsMemory()).Done();
            return text;
        }

        if (field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            var bytes = new byte[]?[group.RowCount];
            group.ReadAsync(field, bytes.AsMemory()).Done();
            return Array.ConvertAll(bytes, cell => cell is null ? null : FromBytes(cell, field));
        }

        var read = typeof(ParquetColumns).GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(field.ClrType);
        return read.CreateDelegate<Func<ParquetRowGroupReader, DataField, object?[]>>()(group, field);
    }

    /// <summary>Older writers do not mark their text as text.</summary>
    private object FromBytes(byte[] cell, DataField field) => halves.Contains(field.Name) ? (double)BitConverter.ToHalf(cell)
        : Utf8.IsValid(cell) && !cell.AsSpan().ContainsAnyInRange((byte)0, (byte)8) ? Encoding.UTF8.GetString(cell)
        : cell;
}
