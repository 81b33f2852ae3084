using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Tables of samples on disk.</summary>
public static class DataFile
{
    /// <summary>Reads delimited text, GSLIB data, a workbook, Parquet or the points of OMF; the content says which. Columns of numbers come as doubles.</summary>
    public static Table Read(string path, DataFileOptions? options = null, RunContext? context = null) =>
        FileErrors.Reading(path, () => ReadAny(path, options ?? new(), context ?? RunContext.Default));

    /// <summary>Writes CSV, TSV, GSLIB data, a workbook or Parquet, as the extension says. The file appears whole or not at all.</summary>
    /// <param name="numbers">How to read numbers that the table holds as text. The first code for missing values is also the one that a GSLIB file gets.</param>
    /// <param name="textColumns">Columns that stay text whatever they hold.</param>
    public static void Write(Table table, string path, NumberFormat? numbers = null, IReadOnlyList<string>? textColumns = null, RunContext? context = null) =>
        TableWriter.Write(table, path, numbers ?? NumberFormat.Default, textColumns ?? [], context ?? RunContext.Default);

    /// <summary>What a file is by its first bytes, or failing that by an extension that names a delimiter; null for any other text.</summary>
    internal static FileKind? KindOf(string path)
    {
        using var stream = Disk.OpenRead(path);
        byte[] start = new byte[16];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (start.AsSpan().StartsWith(OmfProject.Magic) || extension == ".OMF") return FileKind.Omf;
        if (start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] || extension == ".PARQUET") return FileKind.Parquet;
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] || extension == ".XLSX") return FileKind.Workbook;
        if (start.AsSpan().StartsWith("# vtk DataFile"u8)) throw GeostatException.Of("UnknownFormat", $"VTK files are written for viewing, and are not read back. Keep block models as Parquet.");
        return extension is ".CSV" or ".TSV" ? FileKind.Csv : null;
    }

    private static Table ReadAny(string path, DataFileOptions options, RunContext context)
    {
        if (options.HeaderLine is { } line) Require.AtLeast(line, 1, "-HeaderLine");
        if (options.Header is not null) FileErrors.Refuse("a file that has no header", ("-HeaderLine", options.HeaderLine));
        FileLimits.RequireSize(new FileInfo(path).Length);
        var kind = KindOf(path);
        if (kind != FileKind.Omf) FileErrors.Refuse("a file that is not OMF", ("-Element", options.Element));
        if (kind is not (FileKind.Parquet or FileKind.Workbook or FileKind.Omf)) return ReadText(path, kind, options, context);

        using var stream = Disk.OpenRead(path);
        FileErrors.Refuse("a file that is not text", ("-Delimiter", options.Delimiter), ("-Encoding", options.Encoding));
        if (kind == FileKind.Workbook) return Typed(WorkbookReader.Read(stream, options, context), options, context);
        FileErrors.Refuse("a file that names its own columns", ("-Worksheet", options.Worksheet), ("-HeaderLine", options.HeaderLine), ("-Header", options.Header));
        if (kind == FileKind.Omf) return Typed(OmfFile.ReadTable(path, options, context), options, context);
        var (raw, text) = ParquetTable.Read(stream, options.CellBytes, context);
        return Typed(raw, options with { TextColumns = [.. options.TextColumns, .. text] }, context);
    }

    private static Table ReadText(string path, FileKind? kind, DataFileOptions options, RunContext context)
    {
        FileErrors.Refuse("a text file", ("-Worksheet", options.Worksheet));
        var file = new TextFile(path, options.Encoding, context);
        if (kind is null && options is { Delimiter: null, HeaderLine: null, Header: null } && GslibText.ReadHeader(file.Lines()) is { } gslib)
        {
            // GSLIB files number their holes, so a column's name does not make it text.
            var records = RawTable.Gather(gslib.Names, gslib.PlainRecords(file.Lines()), options.CellBytes, context);
            return ColumnTypes.Assign(records, options.TextColumns, gslib.WithOwnCode(options.Numbers), context);
        }

        int first = options.HeaderLine ?? 1;
        var lines = file.Lines().Skip(first - 1);
        char delimiter = options.Delimiter ?? DelimitedText.Detect(lines);
        int CountRecords() => lines.Count(line => line.AsSpan().ContainsAnyExcept(delimiter, ' '));
        var raw = RawTable.WithHeader(DelimitedText.Records(lines, delimiter, first), padded: delimiter != ' ', CountRecords, options, context);
        return Typed(raw, options, context);
    }

    private static Table Typed(RawTable raw, DataFileOptions options, RunContext context)
    {
        var labels = ColumnTypes.Labels(raw.Names).Concat(options.LabelColumns.Where(name => ColumnNames.Has(raw.Names, name)));
        return ColumnTypes.Assign(raw, options.TextColumns.Concat(labels), options.Numbers, context);
    }
}
