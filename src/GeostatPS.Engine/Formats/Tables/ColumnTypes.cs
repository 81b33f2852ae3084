using System.Text;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Decides which columns of a file are numbers, and which are text.</summary>
internal static partial class ColumnTypes
{
    private static readonly string[] LabelNames = [.. ColumnNames.Hole, "sampleid", "sampleno", "samplenumber"];

    /// <summary>The columns that are labels by their names alone: those of holes and samples.</summary>
    public static IEnumerable<string> Labels(IEnumerable<string> names) => names.Where(name => LabelNames.Contains(ColumnNames.Stem(name)));

    /// <param name="text">The columns that stay text whatever they hold.</param>
    public static Table Assign(RawTable raw, IEnumerable<string> text, NumberFormat format, RunContext context)
    {
        HashSet<int> kept = [.. text.Select(name => ColumnNames.Find(raw.Names, name))];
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

    private static bool IsMeantAsNumbers(NumberColumn reading, Array column, string name, NumberFormat format, RunContext context)
    {
        if (reading.IsNumeric) return true;
        object?[] cells = (object?[])column;
        if (new NumberColumn(cells, name, format with { BelowDetection = BelowDetection.Half }).IsNumeric) return true;
        object[] sample = [.. cells.OfType<object>().Where(cell => !(cell is string text && NumberText.IsMissing(text, format))).Take(1000)];
        if (2 * sample.Count(NumberText.IsNumber) >= sample.Length)
        {
            context.Warn($"{reading.FirstText}, which is not a number like the others, so the column stays text. Correct it, name it in -MissingValue, or name the column in -TextColumn.");
        }

        return false;
    }

    private static object?[] AsText(Array column, NumberFormat format) =>
    [
        .. column.Cast<object?>().Select(cell => cell is DateTime or bool ? cell
            : NumberText.Write(cell) is var text && NumberText.IsMissing(text, format) ? null
            : Composed(text)),
    ];

    [GeneratedRegex("^[0-9]+[eE][0-9]+$")]
    private static partial Regex BareExponent();
}
