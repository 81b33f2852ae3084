using System.Globalization;
using System.Text.RegularExpressions;

namespace GeostatPS.Engine.Data;

/// <summary>What one cell says, the same way under every culture.</summary>
internal static partial class NumberText
{
    private static readonly string[] MissingWords = ["NA", "NaN", "N/A", "#N/A"];

    /// <summary>A cell's number: NaN when it is missing, and null when it is something else.</summary>
    /// <param name="comma">Whether the decimal mark is a comma.</param>
    public static double? Read(object? cell, NumberFormat format, bool comma) => cell switch
    {
        string text when Parse(text, comma) is var parsed && double.IsFinite(parsed) => parsed,
        string text when IsMissing(text, format) => double.NaN,
        string text when DetectionLimit(text, comma) is > 0 and < double.PositiveInfinity and var limit => format.Below(limit),
        string text when LabWords.UpperLimit(text, comma) is > 0 and < double.PositiveInfinity and var limit => format.Above(limit),
        string text when LabWords.IsDash(text) || LabWords.IsNotSampled(text) => double.NaN,

        // The column gives these their limit afterwards.
        string text when LabWords.IsNotDetected(text) => format.Below(double.NaN),
        null or DBNull => double.NaN,
        double number => number,
        float single => double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        decimal or int or long or short or byte or uint or ulong or ushort or sbyte => Convert.ToDouble(cell, CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>A number with optional thousands separators; NaN for any other text.</summary>
    public static double Parse(ReadOnlySpan<char> text, bool comma)
    {
        if (!(comma && text.Contains('.')) && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)) return plain;
        text = text.Trim();
        if (text.Length > 64) return double.NaN;
        if (text is ['\u2212', .. var magnitude]) return Parse($"-{magnitude}", comma);
        if (!(comma ? WithDecimalComma() : WithDecimalPoint()).IsMatch(text)) return double.NaN;

        Span<char> digits = stackalloc char[text.Length];
        int count = 0;
        foreach (char c in text)
        {
            if (c == (comma ? ',' : '.')) digits[count++] = '.';
            else if (char.IsAsciiLetterOrDigit(c) || c is '+' or '-') digits[count++] = c;
        }

        return double.Parse(digits[..count], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>Whether a cell is a number with either decimal mark, or a value below detection.</summary>
    public static bool IsNumber(object? cell) => cell is string text
        ? double.IsFinite(Parse(text, comma: false)) || double.IsFinite(Parse(text, comma: true)) || IsBelowDetection(text)
        : Read(cell, NumberFormat.Default, comma: false) is { } number && !double.IsNaN(number);

    public static bool IsBelowDetection(object? cell) => cell is string text && (DetectionLimit(text, comma: false) > 0 || DetectionLimit(text, comma: true) > 0);

    public static bool IsMissing(string text, NumberFormat format)
    {
        foreach (string word in MissingWords)
        {
            if (ColumnNames.Same(word, text)) return true;
        }

        return string.IsNullOrWhiteSpace(text) || (format.MissingValues.Count > 0 && ColumnNames.Has(format.MissingValues, text));
    }

    /// <summary>Whether a cell of a column of text is missing. There NA is a code like any other, unless it is declared.</summary>
    public static bool IsMissingText(string text, NumberFormat format) =>
        IsMissing(text, format) && (!ColumnNames.Same(text, "NA") || ColumnNames.Has(format.MissingValues, text));

    /// <summary>A cell as text that reads back to the same value; empty when it is missing.</summary>
    public static string Write(object? cell) => cell switch
    {
        double.NaN => "",
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public static double DetectionLimit(string text, bool comma) =>
        text.AsSpan().TrimStart() is ['<', .. var limit] ? Parse(limit, comma) : double.NaN;

    [GeneratedRegex(@"^[+-]?([1-9][0-9]{0,2}([, '\u2019\u00A0\u202F][0-9]{3})+|[0-9]+)(\.[0-9]*)?$")]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([. '\u2019\u00A0\u202F][0-9]{3})+)(,[0-9]*)?|,[0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithDecimalComma();
}
