using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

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
        using var source = lines.GetEnumerator();
        var next = new LineQueue(source);
        List<object?> cells = [];
        int width = 0;
        for (int number = firstLine; next.MoveNext(); number++)
        {
            int start = number;
            cells.Clear();
            bool hasDittos = HasDittoMarks(next, delimiter, width);
            number += Split(next, delimiter, cells, start, quoting: !hasDittos);
            if (!cells.Exists(cell => cell is not null)) continue;
            width = cells.Count;
            yield return new(start, [.. cells]);
        }
    }

    /// <summary>
    /// Whether a line's quotation marks each stand alone in a row as wide as the one above. Taken as quotes, they would
    /// swallow cells, or the next row.
    /// </summary>
    private static bool HasDittoMarks(LineQueue lines, char delimiter, int width)
    {
        string line = lines.Current;
        if (width < 2 || !line.Contains('"') || line.AsSpan().Count('"') > width) return false;
        string[] Cells(string text) => delimiter == ' ' ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : text.Split(delimiter);
        bool IsPlainRow(string text) => Cells(text) is var cells && cells.Length == width
            && Array.TrueForAll(cells, cell => !cell.Contains('"') || cell.Trim() == DittoMarks.Mark);

        // A real quote may open at the end of a line, but then the next line is no row of its own.
        return IsPlainRow(line) && (lines.Peek() is not { } below || string.IsNullOrWhiteSpace(below) || Cells(below).Length >= width);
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
    private static int Split(LineQueue lines, char delimiter, List<object?> cells, int number, bool quoting)
    {
        var rest = delimiter == ' ' ? lines.Current.AsSpan().Trim(Padding) : lines.Current;
        for (int extra = 0; ;)
        {
            while (rest is [' ' or '\t', ..] && (delimiter == ' ' || rest[0] != delimiter)) rest = rest[1..];
            string? quoted = quoting && rest is ['"', ..] ? Unquote(lines, ref rest, ref extra, number) : null;
            int end = delimiter == ' ' ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(delimiter);
            var text = end < 0 ? rest : rest[..end];
            text = (quoted is null ? text : string.Concat(quoted, text)).Trim(Padding);
            cells.Add(text.IsEmpty ? null : FormulaGuard.Remove(text).ToString());
            FileLimits.RequireColumns(cells.Count);
            if (end < 0) return extra;
            rest = rest[(end + 1)..];
        }
    }

    private static string Unquote(LineQueue lines, ref ReadOnlySpan<char> rest, ref int extra, int number)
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

    /// <summary>Lines of which the next can be seen before it is taken.</summary>
    private sealed class LineQueue(IEnumerator<string> source)
    {
        private string? ahead;

        public string Current { get; private set; } = "";

        public string? Peek() => ahead ??= source.MoveNext() ? source.Current : null;

        public bool MoveNext()
        {
            if (Peek() is not { } line) return false;
            (Current, ahead) = (line, null);
            return true;
        }
    }
}
