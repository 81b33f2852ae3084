using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Turns a column's cells into numbers, the same way under every culture.</summary>
internal static partial class NumberColumn
{
    private static readonly double[] UsualCodes = [-9, -99, -999, -9999];

    public static double[] Read(Array cells, string name, NumberFormat format, RunContext context)
    {
        double[] values = cells is double[] numbers ? [.. numbers] : Parse((object?[])cells, name, format);
        double[] codes = [.. format.MissingValues.Select(code => ParseText(code, comma: false)).Where(double.IsFinite)];
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsInfinity(values[row])) throw NotANumber(name, row, values[row]);
            if (codes.Contains(values[row])) values[row] = double.NaN;
        }

        WarnOfCodes(values, name, context);
        return values;
    }

    private static double[] Parse(object?[] cells, string name, NumberFormat format)
    {
        var separator = format.DecimalSeparator;
        var point = separator == DecimalSeparator.Comma ? default : TryParse(cells, format, comma: false);
        if (point.Values is not null && (separator == DecimalSeparator.Point || !cells.Any(HasComma))) return point.Values;
        var comma = separator == DecimalSeparator.Point ? default : TryParse(cells, format, comma: true);
        if (point.Values is null || comma.Values is null)
        {
            // The reading that went further is the likelier one, so its failure is the one to report.
            int bad = Math.Max(point.BadRow, comma.BadRow);
            return point.Values ?? comma.Values ?? throw NotANumber(name, bad, cells[bad]);
        }

        int row = Array.FindIndex(cells, HasComma);
        return point.Values.AsSpan().SequenceEqual(comma.Values) ? point.Values : throw GeostatException.Of("AmbiguousNumber",
            $"Row {row + 1} of column '{name}' holds '{cells[row]}', whose comma could mark decimals or thousands. Say which with -DecimalSeparator Comma or Point.");
    }

    private static (double[]? Values, int BadRow) TryParse(object?[] cells, NumberFormat format, bool comma)
    {
        var values = new double[cells.Length];
        for (int row = 0; row < cells.Length; row++)
        {
            double? value = cells[row] switch
            {
                null or DBNull => double.NaN,
                string text when ParseText(text, comma) is var parsed && double.IsFinite(parsed) => parsed,
                string text when IsMissing(text, format) => double.NaN,
                double number => number,
                float single => double.Parse(single.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                decimal or int or long or short or byte or uint or ulong or ushort or sbyte => Convert.ToDouble(cells[row], CultureInfo.InvariantCulture),
                _ => null,
            };
            if (value is null) return (null, row);
            values[row] = value.Value;
        }

        return (values, 0);
    }

    private static double ParseText(string text, bool comma)
    {
        if (!comma && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)) return plain;
        text = text.Trim();
        if (!(comma ? WithDecimalComma() : WithDecimalPoint()).IsMatch(text)) return double.NaN;
        char mark = comma ? ',' : '.';
        string digits = string.Concat(text.Where(c => c == mark || char.IsAsciiLetterOrDigit(c) || c is '+' or '-'));
        return double.Parse(digits.Replace(mark, '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private static bool HasComma(object? cell) => cell is string text && text.Contains(',');

    private static bool IsMissing(string text, NumberFormat format) =>
        string.IsNullOrWhiteSpace(text) || ColumnNames.Has(["NA", "NaN"], text) || ColumnNames.Has(format.MissingValues, text);

    private static void WarnOfCodes(double[] values, string name, RunContext context)
    {
        double least = double.PositiveInfinity;
        foreach (double value in values)
        {
            if (value < least && !UsualCodes.Contains(value)) least = value;
        }

        foreach (double code in UsualCodes.Where(code => least > 0.6 * code))
        {
            int count = values.AsSpan().Count(code);
            if (count > 0)
            {
                context.Warn($"Column '{name}' holds {code} in {count:N0} rows, far below its other values. If that means 'not measured', add -MissingValue {code}.");
            }
        }
    }

    private static GeostatException NotANumber(string name, int row, object? cell) => GeostatException.Of("NotANumber",
        $"Row {row + 1} of column '{name}' holds '{cell}', which is not a number like the others. Correct it, or name it in -MissingValue if it means 'not measured'.");

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '\u00A0\u202F][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex WithDecimalPoint();

    [GeneratedRegex(@"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([. '\u00A0\u202F][0-9]{3})+)(,[0-9]*)?|,[0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithDecimalComma();
}
