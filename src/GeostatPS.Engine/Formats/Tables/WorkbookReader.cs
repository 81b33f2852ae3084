using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Reads one worksheet of an Excel workbook. Formulas give the values that were saved with them.</summary>
internal static partial class WorkbookReader
{
    public static RawTable Read(Stream stream, DataFileOptions options, RunContext context) => FileErrors.Decoding("an Excel workbook without a password", () =>
    {
        var scan = new WorkbookScan(stream, context);
        if (scan.FirstError is { } cell)
        {
            context.Warn($"The workbook has cells with errors such as #DIV/0!, or formulas without a saved value, first at {cell} of one of its sheets. They are read as missing.");
        }

        stream.Position = 0;

        // The library asks for Windows-1252 as it starts, so the code pages must be registered before that.
        var fallback = TextEncodings.Western;
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { FallbackEncoding = fallback, LeaveOpen = true });
        MoveToSheet(reader, options.Worksheet, context);
        int rows = Math.Min(scan.Rows, reader.RowCount);
        int columns = Math.Min(scan.Columns, reader.FieldCount);
        FileLimits.RequireColumns(columns);
        var records = Records(reader, rows, columns, context).Where(record => record.Line >= (options.HeaderLine ?? 1));
        return RawTable.WithHeader(records, padded: true, () => rows, options, context);
    });

    private static void MoveToSheet(IExcelDataReader reader, string? wanted, RunContext context)
    {
        List<(string Name, bool IsTable)> sheets = [];
        do sheets.Add((reader.Name, reader.FieldCount > 1 && reader.RowCount > 1 && reader.VisibleState is null or "visible"));
        while (reader.NextResult());

        int index = wanted is null ? Math.Max(0, sheets.FindIndex(sheet => sheet.IsTable)) : sheets.FindIndex(sheet => ColumnNames.Same(sheet.Name, wanted));
        string names = ColumnNames.Quote(sheets.Select(sheet => sheet.Name));
        if (index < 0) throw GeostatException.Of("UnknownWorksheet", $"It has no worksheet '{wanted}'. Give -Worksheet one of {names}.");
        if (wanted is null && sheets.Where((sheet, i) => sheet.IsTable && i != index).Any()) context.Warn($"Read '{sheets[index].Name}' of the worksheets {names}. Choose one with -Worksheet.");
        reader.Reset();
        for (int i = 0; i < index; i++) reader.NextResult();
    }

    private static IEnumerable<TableRecord> Records(IExcelDataReader reader, int rows, int columns, RunContext context)
    {
        var merged = (reader.MergeCells ?? []).Where(range => range.FromColumn < columns).ToLookup(range => range.FromRow);
        var carried = new (int LastRow, object? Value)[columns];
        var isLabels = new bool[columns];
        for (int row = 0; row < rows && reader.Read(); row++)
        {
            context.Progress("Reading the worksheet", (double)row / rows);
            var cells = new object?[columns];
            for (int column = 0; column < columns; column++)
            {
                cells[column] = Cell(reader, column, isLabels[column]);
                isLabels[column] |= row < TableHeader.RecordsSampled && cells[column] is string name && ColumnTypes.IsLabelName(name);
            }

            // A merged cell holds its value in its first row alone. Names merged over a row of units are not carried down.
            foreach (var range in merged[row]) carried[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
            bool isData = merged.Count > 0 && cells.Any(cell => NumberText.IsNumber(cell) || LabWords.IsOne(cell));
            for (int column = 0; isData && column < columns; column++)
            {
                cells[column] ??= row <= carried[column].LastRow ? carried[column].Value : null;
            }

            if (cells.Any(cell => cell is not null)) yield return new(row + 1, cells);
        }
    }

    /// <summary>A number is a code when its format pads it with zeros or adds letters, and is then read as it is shown.</summary>
    private static object? Cell(IExcelDataReader reader, int column, bool isLabel)
    {
        object? cell = reader.GetValue(column);
        if (cell is string text) return text.Trim() is { Length: > 0 } trimmed ? trimmed : null;
        if (cell is not (double or int) || reader.GetNumberFormatString(column) is not (not "General" and { } format)) return cell;

        double number = Convert.ToDouble(cell, CultureInfo.InvariantCulture);
        bool isCode = double.IsInteger(number) && number >= 0 && CodeFormat().IsMatch(format);
        bool keepsZeros = isLabel && DecimalFormat().IsMatch(format) && number == Math.Round(number, format.Length - format.IndexOf('.') - 1);
        return isCode || keepsZeros ? number.ToString(format, CultureInfo.InvariantCulture) : cell;
    }

    [GeneratedRegex("""^(0{2,}|("[A-Za-z][A-Za-z0-9_-]*"|(\\[A-Za-z_-])+)(\\-)?0+)$""")]
    private static partial Regex CodeFormat();

    [GeneratedRegex(@"^0+\.0{1,9}$")]
    private static partial Regex DecimalFormat();
}
