using System.Text;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Decides which columns of a file are numbers, and which are text.</summary>
internal static partial class ColumnTypes
{
    private static readonly string[] LabelNames = [.. UsualNames.Hole, .. UsualNames.Sample];

    /// <summary>The columns that are labels by their names alone: those of holes and samples.</summary>
    public static IEnumerable<string> Labels(IEnumerable<string> names) => names.Where(IsLabelName);

    public static bool IsLabelName(string name) => LabelNames.Contains(UsualNames.Stem(name));

    /// <param name="text">The columns that stay text whatever they hold.</param>
    public static Table Assign(RawTable raw, IEnumerable<string> text, NumberFormat format, RunContext context)
    {
        HashSet<int> kept = [.. text.Select(name => ColumnNames.Find(raw.Names, name))];
        if (raw.Columns is [object?[] first, _, ..] && !UsualNames.IsGeometry(raw.Names[0]) && NamesRunsAlike(first)) kept.Add(0);
        var readings = new NumberColumn?[raw.Names.Length];
        context.For(readings.Length, i => readings[i] = kept.Contains(i) || IsLabels(raw.Columns[i]) ? null : new(raw.Columns[i], raw.Names[i], format, raw.Place));

        var marks = readings.OfType<NumberColumn>().Select(reading => reading.Proven).Where(mark => mark != DecimalSeparator.Auto).Distinct().ToArray();
        var mark = marks is [var only] ? only : DecimalSeparator.Auto;
        return new(raw.Names, [.. readings.Select(Array (reading, i) => reading is not null && IsMeantAsNumbers(reading, raw.Columns[i], raw.Names[i], format, context)
            ? reading.Values(mark, context)
            : AsText(raw.Columns[i], format))]);
    }

    /// <summary>Text with each accent joined to its letter, so that names typed on different systems match.</summary>
    public static string Composed(string text) =>
        Ascii.IsValid(text) || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') || text.Contains('\uFFFE') ? text : text.Normalize();

    /// <summary>Whether the cells are codes such as 007 and 1E5, which would change if they were read as numbers.</summary>
    private static bool IsLabels(Array column)
    {
        bool changes = false;
        foreach (string text in (column as object?[] ?? []).OfType<string>())
        {
            if (!text.AsSpan().ContainsAnyExceptInRange('0', '9')) changes |= text is ['0', _, ..] or { Length: > 15 };
            else if (BareExponent().IsMatch(text)) changes = true;
            else if (NumberText.IsNumber(text)) return false;
        }

        return changes;
    }

    /// <summary>Whether the cells name runs of rows, as holes do, and two of the names are one number, as 1.1 and 1.10 are.</summary>
    private static bool NamesRunsAlike(object?[] cells)
    {
        HashSet<string> names = [];
        for (int row = 0; row < cells.Length; row++)
        {
            if (cells[row] is not string { Length: < 9 } text) return false;
            if (row > 0 && text.Equals(cells[row - 1])) continue;
            if (!names.Add(text)) return false;
        }

        double[] numbers = [.. names.Select(name => NumberText.Parse(name, comma: false))];
        return numbers.All(double.IsFinite) && numbers.Distinct().Count() < numbers.Length;
    }

    private static bool IsMeantAsNumbers(NumberColumn reading, Array column, string name, NumberFormat format, RunContext context)
    {
        if (column is not object?[] cells) return true;

        // Without a number beside them, words such as NS and TR are codes.
        bool IsSomeNumber(object? cell) => NumberText.IsNumber(cell) || (cell is string text && LabWords.IsAboveLimit(text));
        bool IsMissing(object? cell) => cell is null || (cell is string text && NumberText.IsMissing(text, format));
        if (reading.IsNumeric) return cells.Any(IsSomeNumber) || !cells.Any(cell => !IsMissing(cell) && LabWords.IsOne(cell));

        bool hasLabWords = cells.Any(cell => !IsMissing(cell) && LabWords.IsOne(cell));
        if (!hasLabWords && new NumberColumn(cells, name, format with { BelowDetection = BelowDetection.Half }).IsNumeric) return true;

        object?[] sample = [.. cells.Where(cell => !IsMissing(cell)).Take(1000)];
        int numbers = sample.Count(IsSomeNumber);
        if (numbers == 0 || 2 * (numbers + sample.Count(LabWords.IsOne)) < sample.Length) return false;

        context.Warn($"{reading.Objection} The column stays text; naming it in -TextColumn confirms that.");
        return false;
    }

    private static object?[] AsText(Array column, NumberFormat format) =>
    [
        .. column.Cast<object?>().Select(cell => cell is DateTime or bool ? cell
            : NumberText.Write(cell) is var text && NumberText.IsMissingText(text, format) ? null
            : Composed(text)),
    ];

    [GeneratedRegex("^[0-9]+[eE][0-9]+$")]
    private static partial Regex BareExponent();
}
