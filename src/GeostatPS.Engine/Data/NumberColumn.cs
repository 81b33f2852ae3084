using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A column's cells read as numbers with each decimal mark, and the choice between the two readings.</summary>
internal sealed class NumberColumn
{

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

    /// <summary>Why the column is not numbers, with the remedy.</summary>
    public string Objection => NotANumber(badRow).Message;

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

        if (cells is object?[] items) TreatWords(items, values, context);
        Review(values, context);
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

    /// <summary>Words that mean "below detection" take the column's own limit: the lowest that it states, or else its lowest value.</summary>
    private void TreatWords(object?[] items, double[] values, RunContext context)
    {
        bool IsWord(int row) => double.IsNaN(values[row]) && items[row] is string text && !NumberText.IsMissing(text, format);
        int[] rows = [.. Enumerable.Range(0, items.Length).Where(IsWord)];
        int[] unsampled = Array.FindAll(rows, row => LabWords.IsNotSampled((string)items[row]!));
        if (unsampled is [var first, ..])
        {
            context.Warn($"{Holds(first)}. It is taken as 'not sampled' in {unsampled.Length:N0} rows; name it in -MissingValue to confirm that.");
        }

        int[] undetected = Array.FindAll(rows, row => LabWords.IsNotDetected((string)items[row]!));
        if (undetected.Length == 0 || format.BelowDetection == BelowDetection.Missing) return;

        var stated = items.OfType<string>().Select(text => NumberText.DetectionLimit(text, comma: text.Contains(','))).Where(limit => limit > 0);
        double limit = (stated.Any() ? stated : values.Where(value => value > 0)).DefaultIfEmpty(double.NaN).Min();
        foreach (int row in undetected) values[row] = format.Below(limit)!.Value;
        if (format.BelowDetection == BelowDetection.Zero) return;
        context.Warn($"{Holds(undetected[0])}, which gives no limit. In {undetected.Length:N0} rows the limit is taken as the column's lowest, {limit}.");
    }

    private void Review(double[] values, RunContext context)
    {
        if (context.OnWarning is null && !format.NegativeBelowDetection) return;
        double[] codes = MissingCodes.Find(values);

        // A survey at a huge depth only says that the hole goes on as it is.
        foreach (double code in codes.Where(code => code < 0 || !UsualNames.Is(name, UsualNames.Depth)))
        {
            string side = code < 0 ? "below" : "above";
            int count = values.AsSpan().Count(code);
            context.Warn($"Column '{name}' holds {code} in {count:N0} rows, far {side} its other values. If that means 'not measured', add -MissingValue {code}.");
        }

        if (format.NegativeBelowDetection)
        {
            if (!UsualNames.IsGeometry(name)) TreatNegatives(values, codes);
        }
        else if (MissingCodes.NegativeLimits(values, codes) is [var limit, ..] limits && !UsualNames.IsGeometry(name))
        {
            int count = values.Count(limits.Contains);
            context.Warn($"Column '{name}' is negative in {count:N0} rows, as in {limit}. If that means below detection, add -NegativeBelowDetection; if 'not measured', -MissingValue {limit}.");
        }
    }

    private void TreatNegatives(double[] values, double[] codes)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] < 0 && !codes.Contains(values[row])) values[row] = format.Below(-values[row]) ?? throw Undetected(row);
        }
    }

    private string Holds(int row) => $"{place(row)} of column '{name}' holds '{Excerpt.Of(NumberText.Write(cells.GetValue(row)))}'";

    private bool IsUntreatedLow(object? cell) => format.BelowDetection == BelowDetection.Error
        && (NumberText.IsBelowDetection(cell) || (cell is string text && LabWords.IsNotDetected(text)));

    private GeostatException Undetected(int row) => GeostatException.Of("NotANumber",
        $"{Holds(row)}, a value below detection. Say what such values become with -BelowDetection Half, Limit, Zero or Missing.");

    private GeostatException NotANumber(int row)
    {
        if (IsUntreatedLow(cells.GetValue(row))) return Undetected(row);
        if (format.AboveDetection == AboveDetection.Error && cells.GetValue(row) is string text && LabWords.IsAboveLimit(text))
        {
            return GeostatException.Of("NotANumber",
                $"{Holds(row)}, a value above the assay's limit. Say what such values become with -AboveDetection Limit or Missing.");
        }

        string units = row == 0 && cells.Length > 1 && NumberText.IsNumber(cells.GetValue(1)) ? " If the row holds units, read the file with Import-GeostatData." : "";
        return GeostatException.Of("NotANumber", $"{Holds(row)}, which is not a number like the others. Correct it, or name it in -MissingValue if it means 'not measured'.{units}");
    }
}
