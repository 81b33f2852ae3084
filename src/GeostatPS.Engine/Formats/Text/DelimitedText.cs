using System.Text;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>Splits lines into cells. A space as the delimiter means any run of spaces and tabs; spaces around a cell do not count.</summary>
internal static class DelimitedText
{
    /// <summary>A table of one column is split at a character that no line holds.</summary>
    private const char None = '\n';

    // Commas come late because they also mark decimals, and spaces last because they also part words.
    private const string Candidates = "\t;|, ";

    // Fixed-width exports pad with NUL, and DOS programs end a file with Ctrl+Z.
    private const string Padding = " \t\u00A0\u3000\uFEFF\0\u001A";

    /// <summary>The first delimiter that splits every line alike; failing that, the first that splits most lines and a header as wide as they are.</summary>
    public static char Detect(IEnumerable<string> lines)
    {
        string[] sample = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(TableHeader.RecordsSampled)];
        char? withHeader = null, without = null;
        foreach (char delimiter in Candidates)
        {
            var records = delimiter == ' ' && withHeader is not null ? [] : Sample(sample, delimiter);
            if (records.Length == 0) continue;
            int header = TableHeader.Find(records), width = records[Math.Max(header, 0)].Cells.Length;
            var body = records[Math.Min(header + 1, records.Length - 1)..];
            if (width < 2 || 2 * body.Count(record => record.Cells.Length > 1) < body.Length) continue;
            if (header == 0 && body.All(record => record.Cells.Length == width)) return delimiter;
            if (header >= 0 && 2 * body.Count(record => record.Width <= width) > body.Length) withHeader ??= delimiter;
            without ??= delimiter;
        }

        return withHeader ?? without ?? None;
    }

    /// <summary>The records that are not empty.</summary>
    public static IEnumerable<TableRecord> Records(IEnumerable<string> lines, char delimiter, int firstLine = 1)
    {
        using var next = lines.GetEnumerator();
        List<object?> cells = [];
        for (int number = firstLine; next.MoveNext(); number++)
        {
            int start = number;
            cells.Clear();
            number += Split(next, delimiter, cells, start);
            if (cells.Exists(cell => cell is not null)) yield return new(start, [.. cells]);
        }
    }

    /// <summary>The records up to the first that this delimiter cannot split.</summary>
    private static TableRecord[] Sample(string[] lines, char delimiter)
    {
        List<TableRecord> records = [];
        try
        {
            foreach (var record in Records(lines, delimiter)) records.Add(record);
            return [.. records];
        }
        catch (GeostatException error) when (error.Id == "UnclosedQuote" || delimiter == ' ')
        {
            return [.. records];
        }
    }

    /// <returns>How many more lines the record's quoted cells took.</returns>
    private static int Split(IEnumerator<string> lines, char delimiter, List<object?> cells, int number)
    {
        var rest = delimiter == ' ' ? lines.Current.AsSpan().Trim(Padding) : lines.Current;
        for (int extra = 0; ;)
        {
            while (rest is [' ' or '\t', ..] && (delimiter == ' ' || rest[0] != delimiter)) rest = rest[1..];
            string? quoted = rest is ['"', ..] ? Unquote(lines, ref rest, ref extra, number) : null;
            int end = delimiter == ' ' ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(delimiter);
            var text = end < 0 ? rest : rest[..end];
            text = (quoted is null ? text : string.Concat(quoted, text)).Trim(Padding);
            cells.Add(text.IsEmpty ? null : FormulaGuard.Remove(text).ToString());
            FileLimits.RequireColumns(cells.Count);
            if (end < 0) return extra;
            rest = rest[(end + 1)..];
        }
    }

    private static string Unquote(IEnumerator<string> lines, ref ReadOnlySpan<char> rest, ref int extra, int number)
    {
        StringBuilder text = new();
        for (rest = rest[1..]; ;)
        {
            int quote = rest.IndexOf('"');
            if (quote >= 0)
            {
                text.Append(rest[..quote]);
                rest = rest[(quote + 1)..];
                if (rest is not ['"', ..]) return text.ToString();
                text.Append('"');
                rest = rest[1..];
            }
            else if (text.Append(rest).Append('\n').Length <= FileLimits.LineLength && lines.MoveNext())
            {
                rest = lines.Current;
                extra++;
            }
            else
            {
                throw GeostatException.Of("UnclosedQuote", $"Line {number} opens a quote that is never closed. Close it, or check that the file is not cut short.");
            }
        }
    }
}
