using System.IO.Compression;
using System.Xml;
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
            if (archive.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal)).Select(entry => FirstError(entry, context)).OfType<string>().FirstOrDefault() is { } cell)
            {
                context.Warn($"The workbook has cells with errors such as #DIV/0!, or formulas without a saved value, first at {cell} of one of its sheets. They are read as missing.");
            }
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

    /// <summary>The library gives a cell with an error, or a formula that was never calculated, as an empty one, so the sheet's XML is searched for them.</summary>
    private static string? FirstError(ZipArchiveEntry sheet, RunContext context)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        string? cell = null, type = null;
        bool awaitsValue = false;
        while (xml.Read())
        {
            context.ThrowIfStopped();
            if (xml is { LocalName: "c", NodeType: XmlNodeType.Element }) (cell, type) = (xml.GetAttribute("r") ?? "a cell", xml.GetAttribute("t"));
            else if (xml is { LocalName: "f", NodeType: XmlNodeType.Element }) awaitsValue = cell is not null && type is null or "n";
            else if (xml is { LocalName: "v", NodeType: XmlNodeType.Element }) awaitsValue &= xml.IsEmptyElement || (xml.Read() && !xml.HasValue);
            else if (xml.LocalName == "c" && (awaitsValue || type == "e")) return cell;
        }

        return null;
    }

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
