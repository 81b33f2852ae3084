using System.IO.Compression;
using ExcelDataReader;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Reads one worksheet of an Excel workbook. Formulas give the values that were saved with them.</summary>
internal static class WorkbookReader
{
    public static RawTable Read(Stream stream, DataFileOptions options, RunContext context) => FileErrors.Decoding("an Excel workbook without a password", () =>
    {
        // The old .xls format is not a zip archive.
        if (stream.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            FileLimits.RequireSize(archive.Entries.Sum(entry => entry.Length));
        }

        stream.Position = 0;

        // The library asks for Windows-1252 as it starts, so the code pages must be registered before that.
        var fallback = TextEncodings.Western;
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { FallbackEncoding = fallback, LeaveOpen = true });
        MoveToSheet(reader, options.Worksheet, context);
        FileLimits.RequireColumns(reader.FieldCount);
        FileLimits.RequireCells((double)reader.RowCount * reader.FieldCount);
        return RawTable.WithHeader(Records(reader, context).Where(record => record.Line >= (options.HeaderLine ?? 1)), padded: true, options, context);
    });

    private static void MoveToSheet(IExcelDataReader reader, string? wanted, RunContext context)
    {
        List<(string Name, bool InUse)> sheets = [];
        do sheets.Add((reader.Name, reader.FieldCount > 0 && reader.VisibleState is null or "visible"));
        while (reader.NextResult());

        int index = wanted is null ? Math.Max(0, sheets.FindIndex(sheet => sheet.InUse)) : sheets.FindIndex(sheet => ColumnNames.Same(sheet.Name, wanted));
        string names = ColumnNames.Quote(sheets.Select(sheet => sheet.Name));
        if (index < 0) throw GeostatException.Of("UnknownWorksheet", $"It has no worksheet '{wanted}'. Give -Worksheet one of {names}.");
        if (wanted is null && sheets.Count(sheet => sheet.InUse) > 1) context.Warn($"Read '{sheets[index].Name}' of the worksheets {names}. Choose one with -Worksheet.");
        reader.Reset();
        for (int i = 0; i < index; i++) reader.NextResult();
    }

    private static IEnumerable<TableRecord> Records(IExcelDataReader reader, RunContext context)
    {
        for (int line = 1; reader.Read(); line++)
        {
            context.Progress("Reading the worksheet", (double)line / Math.Max(line, reader.RowCount));
            var cells = new object?[reader.FieldCount];
            for (int i = 0; i < cells.Length; i++) cells[i] = reader.GetValue(i) is var cell && cell is string text ? (text.Trim() is { Length: > 0 } trimmed ? trimmed : null) : cell;
            if (cells.Any(cell => cell is not null)) yield return new(line, cells);
        }
    }
}
