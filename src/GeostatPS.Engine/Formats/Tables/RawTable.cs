using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>A file's cells by column, before they have types, with the line that each row came from.</summary>
internal sealed record RawTable(string[] Names, Array[] Columns, Func<int, string> Place)
{
    /// <summary>Reads records that start with their header, or with a title above it.</summary>
    /// <param name="padded">Whether a row may leave out the empty cells at its end.</param>
    public static RawTable WithHeader(IEnumerable<TableRecord> records, bool padded, DataFileOptions options, RunContext context)
    {
        using var next = records.GetEnumerator();
        IEnumerable<TableRecord> Rest()
        {
            while (next.MoveNext()) yield return next.Current;
        }

        TableRecord[] sample = [.. Rest().Take(TableHeader.RecordsSampled)];
        var (header, skipped) = TableHeader.Choose(sample, options, context);
        string[] names = Array.ConvertAll(header.Cells, NumberText.Write);
        return Gather(names, Checked(WithoutTotal(sample.Skip(skipped).Concat(Rest()), context), header, padded, context), context);
    }

    public static RawTable Gather(string[] names, IEnumerable<TableRecord> records, RunContext context)
    {
        List<object?>[] columns = [.. names.Select(_ => new List<object?>())];
        List<int> lines = [];
        foreach (var (line, cells) in records)
        {
            if (int.IsPow2(lines.Count)) FileLimits.RequireCells((double)lines.Count * names.Length);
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

    /// <summary>A spreadsheet's last row of sums would pass for a sample with a huge grade.</summary>
    private static IEnumerable<TableRecord> WithoutTotal(IEnumerable<TableRecord> records, RunContext context)
    {
        TableRecord? held = null;
        foreach (var record in records)
        {
            if (held is { } earlier) yield return earlier;
            held = record;
        }

        if (held is not { } last) yield break;
        if (Array.Find(last.Cells, cell => cell is not null) is string label && ColumnNames.Has(["Total", "Totals", "Grand Total", "Sum"], label.TrimEnd(':')))
        {
            context.Warn($"Line {last.Line} starts with '{label}', so it is taken as a row of sums and left out.");
        }
        else
        {
            yield return last;
        }
    }

    private static IEnumerable<TableRecord> Checked(IEnumerable<TableRecord> records, TableRecord header, bool padded, RunContext context)
    {
        GeostatException Wrong(TableRecord record, int count, string remedy) => GeostatException.Of("WrongCellCount",
            $"Line {record.Line} has {count} cells, and the header on line {header.Line} has {header.Width}. {remedy}");

        int width = header.Width, shortRows = 0, rows = 0;
        TableRecord firstShort = default, last = default;
        foreach (var record in records)
        {
            if (record.Cells.Length > header.Cells.Length && record.Width > header.Cells.Length)
            {
                throw Wrong(record, record.Width, "Put quotes around cells that hold the delimiter, such as decimal commas, or give -Delimiter or -HeaderLine.");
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
