using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Tells the column names from the titles above them and the units below them.</summary>
internal static partial class TableHeader
{
    public const int RecordsSampled = 200;

    /// <summary>Which record holds the names: the first of the fullest that have no numbers. It is -1 when there is none.</summary>
    public static int Find(TableRecord[] records)
    {
        // A title can split into more cells than the table has, above all where spaces part them.
        int widest = records[(records.Length / 2)..].Max(record => record.Cells.Length);
        var (best, isFull) = FindWithin(records, widest);
        if (isFull && (best == 0 || records.Skip(best).Any(record => record.Cells.Any(NumberText.IsNumber)))) return best;
        (best, isFull) = FindWithin(records, int.MaxValue);

        // Some names may be numbers, such as sieve sizes or years; then nothing tells a title from the header.
        var top = records[0];
        bool topIsNames = top.Filled == records.Max(record => record.Filled) && 2 * top.Cells.Count(NumberText.IsNumber) <= top.Filled && !NumberText.IsNumber(top.Cells[0]);
        return !isFull && topIsNames ? 0 : best;
    }

    /// <summary>The header, and how many of the sampled records come before the data.</summary>
    public static (TableRecord Header, int Skipped) Choose(TableRecord[] records, DataFileOptions options, RunContext context)
    {
        if (records.Length == 0)
        {
            throw GeostatException.Of("EmptyFile", $"It holds nothing{(options.HeaderLine > 1 ? " from -HeaderLine on" : "")}. Check the path, or export the file again.");
        }

        int index = options.HeaderLine is null ? Find(records) : 0;
        if (index < 0)
        {
            throw GeostatException.Of("NoHeader", $"Line {records[0].Line} holds numbers where the column names should be. Give the names with -Header, or their line with -HeaderLine.");
        }

        if (index > 0) context.Verbose($"The column names are on line {records[index].Line}; the lines above are taken as a title. -HeaderLine names another.");
        if (index + 2 >= records.Length || !IsUnits(records[index + 1], records[(index + 2)..], options.Numbers)) return (records[index], index + 1);

        var units = records[index + 1];
        string[] words = [.. units.Cells.OfType<string>()];
        bool known = 2 * words.Count(Unit().IsMatch) >= words.Length;
        if (!known && options.HeaderLine is null && words.Distinct().Count() >= records[index].Filled)
        {
            throw GeostatException.Of("AmbiguousHeader", $"Line {records[index].Line} and line {units.Line} could each hold the column names. Say which with -HeaderLine.");
        }

        FormattableString message = $"Line {units.Line} ({Excerpt.Of(string.Join(", ", words))}) is taken as units, and left out. If it holds the column names, give -HeaderLine {units.Line}.";
        if (known) context.Verbose(message);
        else context.Warn(message);
        return (records[index], index + 2);
    }

    /// <returns>The best of the records that are no wider than given, and whether it names most of the columns.</returns>
    private static (int Best, bool IsFull) FindWithin(TableRecord[] records, int width)
    {
        int fullest = records.Where(record => record.Width <= width).Max(record => record.Filled), best = -1, most = 0;
        for (int i = 0; i < records.Length; i++)
        {
            object?[] cells = records[i].Cells;
            if (records[i].Width > width) continue;
            if (cells.Any(NumberText.IsNumber) || (best >= 0 && 2 * most > fullest && cells.Any(LabWords.IsOne)))
            {
                // A row with numbers is the start of the data, unless it is as short as "Samples: 470" above a table.
                if (records[i].Filled == fullest || 2 * most > fullest) break;
            }
            else if (cells.OfType<object>().Distinct().Count() is var names && names > most)
            {
                (best, most) = (i, names);
            }
        }

        return (best, 2 * most > fullest);
    }

    /// <summary>Whether a record has no numbers, and has words above columns that do.</summary>
    private static bool IsUnits(TableRecord record, TableRecord[] below, NumberFormat format)
    {
        // A dash stands for no unit among units, and for no value beside the name of a sample.
        bool areUnits = record.Cells.OfType<string>().All(Unit().IsMatch);
        bool IsWord(object? cell) => cell is string text
            && !NumberText.IsMissing(text, format) && !NumberText.IsNumber(text) && (areUnits || !LabWords.IsOne(text));
        bool IsNumeric(int column) => below.Select(row => row.Cells.ElementAtOrDefault(column)).ToArray() is var cells && cells.Count(NumberText.IsNumber) > 4 * cells.Count(IsWord);
        bool isAssayed = record.Cells.OfType<string>().Any(text => LabWords.IsOne(text) && !LabWords.IsDash(text));
        return !isAssayed && !record.Cells.Any(NumberText.IsNumber) && record.Cells.Where((cell, column) => IsWord(cell) && IsNumeric(column)).Any();
    }

    [GeneratedRegex(@"^([\[(].*[\])]|-|%|°|[ck]?m|ft|feet|met(er|re)s?|deg(rees)?|pp[mb]|pct|wt ?%|[a-z]{1,3}/[a-z]{1,2}[3³]?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();
}
