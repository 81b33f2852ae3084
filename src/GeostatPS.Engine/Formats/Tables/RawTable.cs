using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>A file's cells by column, before they have types, with the line that each row came from.</summary>
internal sealed record RawTable(string[] Names, Array[] Columns, Func<int, string> Place)
{
    private const int ManyColumns = 100;

    /// <summary>Reads records that start with their header, or with a title above it.</summary>
    /// <param name="padded">Whether a row may leave out the empty cells at its end.</param>
    /// <param name="countRecords">Counts them, or a few more, without splitting them.</param>
    public static RawTable WithHeader(
        IEnumerable<TableRecord> records, bool padded, Func<int> countRecords, DataFileOptions options, RunContext context)
    {
        using var next = records.GetEnumerator();
        IEnumerable<TableRecord> Rest()
        {
            while (next.MoveNext()) yield return next.Current;
        }

        TableRecord[] sample = [.. Rest().Take(TableHeader.RecordsSampled)];
        var (header, skipped) = options.Header is { } given ? (GivenHeader(given, sample), 0) : TableHeader.Choose(sample, options, context);
        string[] names = Array.ConvertAll(header.Cells, NumberText.Write);

        // Short rows are filled out, so a small file can make a huge table.
        if (names.Length > ManyColumns) FileLimits.RequireCells((double)countRecords() * names.Length, options.CellBytes);
        var rows = Checked(sample.Skip(skipped).Concat(Rest()), header, padded, context);
        var table = Gather(names, rows, options.CellBytes, context);
        foreach (var (name, cells) in table.Names.Zip(table.Columns)) DittoMarks.Fill((object?[])cells, name, table.Place, context);
        return table.WithoutSummaries(context);
    }

    public static RawTable Gather(string[] names, IEnumerable<TableRecord> records, int cellBytes, RunContext context)
    {
        List<object?>[] columns = [.. names.Select(_ => new List<object?>())];
        List<int> lines = [];
        foreach (var (line, cells) in records)
        {
            if (lines.Count % 4096 == 0) FileLimits.RequireCells((double)lines.Count * names.Length, cellBytes);
            lines.Add(line);
            for (int i = 0; i < columns.Length; i++)
            {
                // Hole names and codes repeat down a column, and one copy serves them all.
                object? cell = i < cells.Length ? cells[i] : null;
                columns[i].Add(cell is string text && columns[i] is [.., string above] && above == text ? above : cell);
            }
        }

        int[] kept = [.. Enumerable.Range(0, names.Length).Where(i => names[i].Length > 0 || columns[i].Exists(cell => cell is not null))];
        return new(Distinct(kept.Select(i => names[i].Length > 0 ? names[i] : $"Column{i + 1}"), context), [.. kept.Select(i => columns[i].ToArray())], row => $"Line {lines[row]}");
    }

    /// <summary>Names that differ even without regard to case, as the columns of a row must.</summary>
    public static string[] Distinct(IEnumerable<string> names, RunContext context)
    {
        string[] given = [.. names.Select(ColumnTypes.Composed)];
        HashSet<string> taken = new(given, StringComparer.OrdinalIgnoreCase);
        Dictionary<string, int> seen = new(StringComparer.OrdinalIgnoreCase);
        return Array.ConvertAll(given, name =>
        {
            if (seen.TryAdd(name, 1)) return name;
            string free;
            do free = $"{name}_{++seen[name]}";
            while (!taken.Add(free));
            context.Warn($"More than one column is called '{name}'. The later ones get a number, as in '{name}_2'.");
            return free;
        });
    }

    private static TableRecord GivenHeader(IReadOnlyList<string> names, TableRecord[] sample)
    {
        if (names.Count == 0 || names.Any(string.IsNullOrWhiteSpace)) throw Require.Invalid($"-Header takes a name for each column.");
        bool hasOwn = sample is [var first, var second, ..] && !first.Cells.Any(cell => NumberText.IsNumber(cell) || LabWords.IsOne(cell))
            && first.Filled > 1 && second.Cells.Count(NumberText.IsNumber) > 1;
        return !hasOwn ? new(0, [.. names]) : throw GeostatException.Of("AmbiguousHeader",
            $"Line {sample[0].Line} holds names, not data. Leave out -Header, or remove that line.");
    }

    private RawTable WithoutSummaries(RunContext context)
    {
        if (Columns is []) return this;
        var labels = new object?[Columns[0].Length];
        for (int row = 0; row < labels.Length; row++)
        {
            for (int column = 0; column < Columns.Length && labels[row] is null; column++) labels[row] = ((object?[])Columns[column])[row];
        }

        if (SummaryRows.Others(labels, new(Names, Columns), Place, context) is not { } kept) return this;
        return new(Names, [.. Columns.Select(cells => Array.ConvertAll(kept, cells.GetValue))], row => Place(kept[row]));
    }

    private static IEnumerable<TableRecord> Checked(IEnumerable<TableRecord> records, TableRecord header, bool padded, RunContext context)
    {
        string names = header.Line == 0 ? "-Header" : FormattableString.Invariant($"the header on line {header.Line}");
        GeostatException Wrong(TableRecord record, int count, string remedy) => GeostatException.Of("WrongCellCount",
            $"Line {record.Line} has {count} cells, and {names} has {header.Width}. {remedy}");

        int width = header.Width, shortRows = 0, rows = 0;
        TableRecord firstShort = default, last = default;
        foreach (var record in records)
        {
            if (record.Cells.Length > header.Cells.Length && record.Width > header.Cells.Length)
            {
                throw Wrong(record, record.Width, "Put quotes around cells that hold the delimiter, such as decimal commas, or give -Delimiter or -HeaderLine.");
            }

            if (record.Cells.Length < width && SummaryRows.IsSum(Array.Find(record.Cells, cell => cell is not null)))
            {
                yield return record;
                continue;
            }

            if (record.Cells.Length < width && !padded) throw Wrong(record, record.Cells.Length, "Write NA in empty cells, or give -Delimiter or -HeaderLine.");
            if (record.Cells.Length < width && shortRows++ == 0) firstShort = record;
            rows++;
            yield return last = record;
        }

        if (shortRows == 1 && rows > 1 && firstShort == last) throw Wrong(last, last.Cells.Length, "The file seems to be cut short. Copy it again, or complete or remove its last line.");
        if (shortRows > 0) context.Warn($"{shortRows:N0} rows have fewer cells than the header, first on line {firstShort.Line}. Their last columns are taken as missing.");
    }
}
