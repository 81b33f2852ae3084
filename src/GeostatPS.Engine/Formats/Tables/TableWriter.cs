using System.Collections;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes a table in the format that a file's extension names.</summary>
internal static class TableWriter
{
    /// <summary>What fills a row that has nothing in it, which readers would otherwise skip.</summary>
    public const string EmptyRowCell = "NaN";

    public static void Write(Table table, string path, NumberFormat format, IReadOnlyList<string> textColumns, RunContext context)
    {
        var kind = FileKinds.OfRows(path);
        if (table.Names.Count == 0) throw GeostatException.Of("NoSamples", $"There are no rows to write, so '{path}' is left as it was. Pipe in rows.");
        var raw = new RawTable([.. table.Names], [.. table.Columns], row => $"Row {row + 1}");
        RequireSingleValues(raw);
        var typed = ColumnTypes.Assign(raw, kind == FileKind.Gslib ? textColumns : textColumns.Concat(ColumnTypes.Labels(raw.Names)), format, context);
        if (kind == FileKind.Gslib)
        {
            double code = format.MissingValues.Select(text => NumberText.Parse(text, comma: false)).FirstOrDefault(double.IsFinite, GslibOutput.DefaultMissing);
            GslibOutput.Write(path, "GeostatPS samples", typed.Names, [.. typed.Columns.Select((column, i) => column as double[] ?? throw TextInGslib(raw.Names[i]))], context, code);
            return;
        }

        AtomicFile.Write(path, stream =>
        {
            if (kind == FileKind.Parquet) ParquetTable.Write(typed, stream, context);
            else if (kind == FileKind.Workbook) WorkbookWriter.Write(typed, stream, context);
            else WriteDelimited(typed, new(stream, kind == FileKind.Csv ? ',' : '\t'), context);
        });
    }

    public static bool IsEmpty(Array[] columns, int row) =>
        Array.TrueForAll(columns, column => column is double[] numbers ? double.IsNaN(numbers[row]) : column.GetValue(row) is null);

    private static void WriteDelimited(Table table, TextOutput output, RunContext context)
    {
        Array[] columns = [.. table.Columns];
        output.Header(table.Names, columns.OfType<object?[]>().SelectMany(cells => cells.OfType<string>()));
        for (int row = 0; row < table.RowCount; row++)
        {
            context.ThrowIfStopped();
            bool empty = IsEmpty(columns, row);
            foreach (var column in columns)
            {
                if (empty) output.Text(EmptyRowCell);
                else if (column is double[] numbers) output.Number(numbers[row]);
                else output.Cell(((object?[])column)[row]);
            }

            output.EndRecord();
        }

        output.Flush();
    }

    private static void RequireSingleValues(RawTable raw)
    {
        int column = Array.FindIndex(raw.Columns, cells => cells is object?[] items && Array.Exists(items, cell => cell is IEnumerable and not string));
        if (column >= 0)
        {
            throw GeostatException.Of("ListInCell", $"Column '{raw.Names[column]}' holds lists, and a cell holds one value. Leave it out with Select-Object -ExcludeProperty.");
        }
    }

    private static GeostatException TextInGslib(string name) => GeostatException.Of("TextInGslib",
        $"Column '{name}' holds text, and GSLIB programs read only numbers. Give it number codes, or leave it out with Select-Object -ExcludeProperty.");
}
