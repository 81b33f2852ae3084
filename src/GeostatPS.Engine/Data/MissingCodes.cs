using System.Globalization;

namespace GeostatPS.Engine.Data;

/// <summary>Finds the numbers in a column that stand for something else than a measurement, by how they stand apart from the rest.</summary>
internal static class MissingCodes
{
    private const int MostAtOneEnd = 3, MostLimits = 12, Sampled = 4096;

    /// <summary>The values, high or low, that are likely to mean "no data".</summary>
    public static double[] Find(double[] values)
    {
        var (lowest, highest) = Ends(values);
        if (lowest is [var only]) return only < 0 && StartsWithNines(only) ? [only] : [];

        // Each end is judged against what the other leaves, so that -999 does not hide 999999.
        double[] high = Peel(highest, (code, next) => IsHighCode(code, next, values));
        double top = highest.Skip(high.Length).FirstOrDefault();
        double[] low = Peel(lowest, (code, next) => IsLowCode(code, next, top, values));
        return [.. low, .. high];
    }

    /// <summary>The negative values, if they are few and round among positive ones, as detection limits written with a minus are.</summary>
    public static double[] NegativeLimits(double[] values, double[] codes)
    {
        HashSet<double> negative = [], positive = [];
        foreach (double value in values)
        {
            if (value > 0 && positive.Count < 4 * MostLimits) positive.Add(value);
            if (value < 0 && !codes.Contains(value) && negative.Add(value) && (negative.Count > MostLimits || Digits(value).Length > 2)) return [];
        }

        bool areFew = positive.Count >= (negative.Count > 2 ? 4 : 2) * negative.Count;
        return areFew ? [.. negative.OrderDescending()] : [];
    }

    /// <summary>The most values from one end of which the innermost stands apart from the next.</summary>
    private static double[] Peel(double[] end, Func<double, double, bool> standsApart)
    {
        int count = end.Length - 1;
        while (count > 0 && !standsApart(end[count - 1], end[count])) count--;
        return end[..Math.Max(0, count)];
    }

    /// <summary>Real grades have long upper tails, so a high value must be very far out, or look made up.</summary>
    private static bool IsHighCode(double code, double next, double[] values)
    {
        if (code < 99 || next <= 0) return code >= 999 && StartsWithNines(code);
        bool isRepeated = code > 1.5 * next && values.AsSpan().Count(code) >= 3;
        if (StartsWithNines(code)) return code > 3 * next || (isRepeated && code >= 999);
        return code > 1000 * next || (code > 30 * next && isRepeated && values.Distinct().Skip(10).Any());
    }

    private static bool IsLowCode(double code, double next, double top, double[] values)
    {
        if (code > -1 || next <= 0.6 * code) return false;
        if (StartsWithNines(code) || -code > 30 * Math.Max(Math.Abs(next), Math.Abs(top))) return top != 0 || next != 0 || code <= -9;

        // A dip of -90 among flatter ones is no code.
        if (next < -1) return code < -90 && next - code > 3 * (top - next);
        double[] rest = [.. values.Where((value, row) => row % (1 + values.Length / Sampled) == 0 && value > code).Order()];
        bool isEnough = rest.Length >= 10 && rest[rest.Length / 4] > 0 && Digits(code).Length > 2;
        return isEnough && (next - code > 3 * (rest[rest.Length / 4] - next) || (next >= 0 && values.AsSpan().Count(code) >= 3));
    }

    /// <summary>The lowest different values, rising, and the highest, falling.</summary>
    private static (double[] Lowest, double[] Highest) Ends(double[] values)
    {
        List<double> lowest = [], negated = [];
        foreach (double value in values)
        {
            if (double.IsNaN(value)) continue;
            if (lowest.Count <= MostAtOneEnd || value < lowest[^1]) Keep(lowest, value);
            if (negated.Count <= MostAtOneEnd || -value < negated[^1]) Keep(negated, -value);
        }

        return ([.. lowest], [.. negated.Select(value => -value)]);
    }

    private static void Keep(List<double> lowest, double value)
    {
        int place = lowest.BinarySearch(value);
        if (place < 0) lowest.Insert(~place, value);
        if (lowest.Count > MostAtOneEnd + 1) lowest.RemoveAt(lowest.Count - 1);
    }

    private static bool StartsWithNines(double value) => value == -9 || (Math.Abs(value) > 9 && Digits(value) is ['9', '9', ..] digits
        && (digits.Length == 2 || digits[2] == '9' || Math.Abs(value) > 1e5));

    /// <summary>The significant digits.</summary>
    private static string Digits(double value) =>
        Math.Abs(value).ToString("E6", CultureInfo.InvariantCulture).Split('E')[0].Replace(".", "", StringComparison.Ordinal).TrimEnd('0');
}
