using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>GSLIB's data layout: a title, the number of columns, a name a line, and then the records.</summary>
/// <param name="Extra">The numbers after the count of columns, where many programs describe their grid.</param>
internal sealed partial record GslibText(string Title, string[] Names, double[] Extra)
{
    /// <summary>In the title of a file that GeostatPS wrote, the words before its code for missing values.</summary>
    public const string MissingNote = "missing values are";

    private static readonly char[] Blanks = [' ', '\t', '\u00A0', '\u001A'], Separators = [.. Blanks, ','];

    /// <summary>For each column; null where it holds numbers.</summary>
    public Categories?[] Categories { get; private init; } = [];

    /// <summary>The lines between the title and the number of columns.</summary>
    private int ExtraLines { get; init; }

    /// <summary>The header, or null when the lines are not in this layout.</summary>
    public static GslibText? ReadHeader(IEnumerable<string> lines)
    {
        string[] top = [.. lines.Take(2)];
        if (top is [var title, var kind] && kind.Trim() is "grid" or "pset") return ReadExtended(title, [.. lines.Skip(1).Take(5)], lines);
        if (top.Length < 2 || Words(top[1]) is not [var first, .. var others] || !int.TryParse(first, CultureInfo.InvariantCulture, out int count) || count < 1) return null;

        // The rows of a table that is parted by spaces can also start with a whole number, but then the "names" look like rows too.
        string[] names = [.. lines.Skip(2).Take(Math.Min(count, FileLimits.Columns + 1)).TakeWhile(IsName).Select(name => name.Trim())];
        bool IsRow(string[] words) => double.IsFinite(Number(words[0])) || (words.Length == others.Length + 1 && words.Any(word => double.IsFinite(Number(word))));
        if (names.Length < Math.Min(count, FileLimits.Columns + 1) || names.Select(Words).All(IsRow)) return null;
        FileLimits.RequireColumns(count);
        var noted = Array.ConvertAll(names, CategoryNote.Split);
        return new(top[0].Replace('\u00A0', ' ').Trim(), [.. noted.Select(one => one.Name)], [.. others.Select(Number).TakeWhile(double.IsFinite)])
        {
            Categories = [.. noted.Select(one => one.Categories)],
        };
    }

    /// <summary>The words of a line, as Fortran's free format parts them.</summary>
    public static string[] Words(string line) => line.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A number as Fortran writes it, such as 1.5D+03 or 0.15-101; NaN for anything else.</summary>
    public static double Number(string word) => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        ? value
        : FortranExponent().Match(word) is { Success: true } parts ? NumberText.Parse($"{parts.Groups[1]}e{parts.Groups[2]}", comma: false) : double.NaN;

    /// <summary>Adds the code for missing values that the title declares, if it does.</summary>
    public NumberFormat WithOwnCode(NumberFormat format) =>
        Title.Split(MissingNote) is [_, .., var code] && double.IsFinite(Number(code)) ? format with { MissingValues = [.. format.MissingValues, code.Trim()] } : format;

    /// <summary>The records after the header, as text. A record may wrap over lines, if all wrap alike.</summary>
    public IEnumerable<TableRecord> Records(IEnumerable<string> lines)
    {
        int number = Names.Length + 2 + ExtraLines, start = 0, firstWidth = 0, filled = 0;
        object?[] cells = [];
        foreach (string line in lines.Skip(number))
        {
            number++;
            string[] words = Cells(line);
            if (words.Length == 0) continue;
            if (filled == 0) (start, cells) = (number, new object?[Names.Length]);
            if (firstWidth == 0) firstWidth = words.Length;
            if (filled + words.Length > Names.Length || (filled == 0 && words.Length != firstWidth)) throw WrongCount(start, filled > 0 ? filled : words.Length);
            foreach (string word in words) cells[filled++] = word;
            if (filled < Names.Length) continue;
            yield return new(start, cells);
            filled = 0;
        }

        if (filled > 0) throw WrongCount(start, filled);
    }

    /// <summary>The records with Fortran's own exponents respelled, for the reader of all tables.</summary>
    public IEnumerable<TableRecord> PlainRecords(IEnumerable<string> lines)
    {
        foreach (var record in Records(lines))
        {
            for (int i = 0; i < record.Cells.Length; i++)
            {
                if (FortranExponent().IsMatch((string)record.Cells[i]!)) record.Cells[i] = Number((string)record.Cells[i]!);
            }

            yield return record;
        }
    }

    /// <summary>
    /// The extended layout of GslibIO.jl has more lines after the title: "pset" and the coordinates' names, or "grid" and
    /// the counts, the low corner and the cell sizes.
    /// </summary>
    private static GslibText? ReadExtended(string title, string[] next, IEnumerable<string> lines)
    {
        bool isGrid = next[0].Trim() == "grid";
        int extraLines = isGrid ? 4 : Array.FindIndex(next, line => !IsName(line));
        if (extraLines < 2 || ReadHeader(lines.Skip(extraLines + 1).Prepend(title)) is not { } header) return null;
        if (!isGrid) return header with { ExtraLines = extraLines };

        double[][] geometry = [.. next[1..4].Select(line => Array.ConvertAll(Words(line), Number))];
        if (geometry.Any(line => line.Length != geometry[0].Length || line.Length > 3 || !line.All(double.IsFinite))) return null;
        IEnumerable<double> Padded(IEnumerable<double> values, double rest) => values.Concat([rest, rest, rest]).Take(3);
        var centre = geometry[1].Zip(geometry[2], (corner, size) => corner + size / 2);
        return header with { ExtraLines = extraLines, Extra = [.. Padded(geometry[0], 1), .. Padded(centre, 0), .. Padded(geometry[2], 1)] };
    }

    private static bool IsName(string line) => Words(line).Any(word => !double.IsFinite(Number(word)));

    [GeneratedRegex(@"^([+-]?(?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[dD][+-])))(?:[dD]|(?=[+-][0-9]{3}$))([+-]?[0-9]{1,3})$")]
    private static partial Regex FortranExponent();

    /// <summary>Commas part cells too, unless spaces alone give a whole record: then they mark decimals.</summary>
    private string[] Cells(string line)
    {
        string[] words = line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        return !line.Contains(',') || (words.Length == Names.Length && !words.Any(word => word.EndsWith(','))) ? words : Words(line);
    }

    private GeostatException WrongCount(int line, int count) => GeostatException.Of("WrongCellCount",
        $"Line {line} has {count} values, and the header names {Names.Length} columns. Correct the line, or check that the file is not cut short.");
}
