using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Tables of samples on disk.</summary>
public static class DataFile
{
    /// <summary>Reads delimited text, GSLIB data or a workbook; the content says which. Columns of numbers come as doubles.</summary>
    public static Table Read(string path, DataFileOptions? options = null, RunContext? context = null) =>
        FileErrors.Reading(path, () => ReadAny(path, options ?? new(), context ?? RunContext.Default));

    private static Table ReadAny(string path, DataFileOptions options, RunContext context)
    {
        if (options.HeaderLine is { } line) Require.AtLeast(line, 1, "-HeaderLine");
        using var stream = TextFile.Open(path);
        byte[] start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        FileLimits.RequireSize(stream.Length);
        if (start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0])
        {
            Refuse("a workbook", ("-Delimiter", options.Delimiter), ("-Encoding", options.Encoding));
            return Typed(WorkbookReader.Read(stream, zipped: start[0] == 0x50, options, context), options, context);
        }

        Refuse("a text file", ("-Worksheet", options.Worksheet));
        var file = new TextFile(path, options.Encoding, context);
        bool delimited = options.Delimiter is not null || options.HeaderLine is not null || Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV";
        if (!delimited && GslibText.ReadHeader(file.Lines()) is { } gslib)
        {
            return ColumnTypes.Assign(RawTable.Gather(gslib.Names, gslib.PlainRecords(file.Lines()), context), options.TextColumns, options.Numbers, context);
        }

        int first = options.HeaderLine ?? 1;
        var lines = file.Lines().Skip(first - 1);
        char delimiter = options.Delimiter ?? DelimitedText.Detect(lines);
        return Typed(RawTable.WithHeader(DelimitedText.Records(lines, delimiter, first), padded: delimiter != ' ', options, context), options, context);
    }

    private static Table Typed(RawTable raw, DataFileOptions options, RunContext context) =>
        ColumnTypes.Assign(raw, options.TextColumns.Concat(ColumnTypes.Labels(raw.Names)), options.Numbers, context);

    private static void Refuse(string kind, params (string Name, object? Value)[] parameters)
    {
        if (parameters.FirstOrDefault(parameter => parameter.Value is not null).Name is { } name)
        {
            throw GeostatException.Of("ConflictingParameters", $"{name} has no effect on {kind}. Leave it out.");
        }
    }
}
