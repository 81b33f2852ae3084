using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A column's cells read as numbers with each decimal mark, and the choice between the two readings.</summary>
internal sealed class NumberColumn
{
    private static readonly double[] UsualCodes = [-9, -99, -999, -9999];

    private readonly Array cells;
    private readonly string name;
    private readonly NumberFormat format;
    private readonly Func<int, string> place;
    private readonly double[]? point, comma;
    private int badRow;

    /// <param name="place">Names a row in messages, such as "Line 7".</param>
    public NumberColumn(Array cells, string name, NumberFormat format, Func<int, string>? place = null)
    {
        (this.cells, this.name, this.format, this.place) = (cells, name, format, place ?? (row => $"Row {row + 1}"));
        if (cells is not object?[] items)
        {
            point = comma = [.. (double[])cells];
            return;
        }

        if (format.DecimalSeparator != DecimalSeparator.Comma) point = TryRead(items, withComma: false);
        if (format.DecimalSeparator == DecimalSeparator.Point) return;
        comma = point is null || items.Any(HasMark) ? TryRead(items, withComma: true) : point;
        if (point is not null && comma is not null && point.AsSpan().SequenceEqual(comma)) comma = point;
    }

    public bool IsNumeric => point is not null || comma is not null;

    /// <summary>The decimal mark that the cells prove; Auto when they fit both or neither.</summary>
    public DecimalSeparator Proven => (point, comma) switch
    {
        (not null, null) => DecimalSeparator.Point,
        (null, not null) => DecimalSeparator.Comma,
        _ => DecimalSeparator.Auto,
    };

    /// <summary>Where the column stops being numbers, in words.</summary>
    public string FirstText => Holds(badRow);

    public static double[] Read(Array cells, string name, NumberFormat format, RunContext context) =>
        new NumberColumn(cells, name, format).Values(DecimalSeparator.Auto, context);

    /// <summary>The numbers, with NaN for missing cells.</summary>
    /// <param name="elsewhere">The decimal mark of the file's other columns, which settles a column that reads both ways.</param>
    public double[] Values(DecimalSeparator elsewhere, RunContext context)
    {
        double[] values = point is not null && comma is not null && point != comma ? Settle(elsewhere, context) : point ?? comma ?? throw NotANumber(badRow);
        double[] codes = [.. format.MissingValues.Select(code => NumberText.Parse(code, comma: false)).Where(double.IsFinite)];
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsInfinity(values[row])) throw NotANumber(row);
            if (codes.Length > 0 && codes.Contains(values[row])) values[row] = double.NaN;
        }

        WarnOfCodes(values, context);
        return values;
    }

    private static bool HasMark(object? cell) => cell is string text && text.AsSpan().ContainsAny('.', ',');

    private double[]? TryRead(object?[] items, bool withComma)
    {
        double[]? values = null;
        for (int row = 0; row < items.Length; row++)
        {
            if (NumberText.Read(items[row], format, withComma) is not { } value)
            {
                // The reading that went further is the likelier one, so its failure is the one to report.
                badRow = Math.Max(badRow, row);
                return null;
            }

            (values ??= new double[items.Length])[row] = value;
        }

        return values ?? [];
    }

    private double[] Settle(DecimalSeparator elsewhere, RunContext context)
    {
        int row = Array.FindIndex((object?[])cells, cell => cell is string text && text.Contains(','));
        if (elsewhere == DecimalSeparator.Comma)
        {
            if (row < 0)
            {
                context.Warn($"{Holds(point.AsSpan().CommonPrefixLength(comma))}. Its point is read as a thousands separator, because other columns have decimal commas. -DecimalSeparator settles it.");
            }

            return comma!;
        }

        return row < 0 || elsewhere == DecimalSeparator.Point ? point! : throw GeostatException.Of("AmbiguousNumber",
            $"{Holds(row)}, whose comma could mark decimals or thousands. Say which with -DecimalSeparator Comma or Point.");
    }

    private void WarnOfCodes(double[] values, RunContext context)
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

    private string Holds(int row) => $"{place(row)} of column '{name}' holds '{Excerpt.Of(NumberText.Write(cells.GetValue(row)))}'";

    private GeostatException NotANumber(int row)
    {
        if (format.BelowDetection == BelowDetection.Error && NumberText.IsBelowDetection(cells.GetValue(row)))
        {
            return GeostatException.Of("NotANumber", $"{Holds(row)}, a value below detection. Say what such values become with -BelowDetection Half, Limit, Zero or Missing.");
        }

        string units = row == 0 && cells.Length > 1 && NumberText.IsNumber(cells.GetValue(1)) ? " If the row holds units, read the file with Import-GeostatData." : "";
        return GeostatException.Of("NotANumber", $"{Holds(row)}, which is not a number like the others. Correct it, or name it in -MissingValue if it means 'not measured'.{units}");
    }
}
