using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>The from-to intervals of a table, hole by hole, with rounding taken as rounding.</summary>
internal sealed class HoleIntervals
{
    /// <summary>Depths closer than this are one depth. Single precision leaves a tenth of it at 2,000 m.</summary>
    public const double Rounding = 1e-3;

    private readonly List<string> repeating = [];

    public HoleIntervals(HoleTable table, string? from, string? to)
    {
        Table = table;
        From = table.Lengths(table.Find(from, UsualNames.From, "-From"));
        To = table.Lengths(table.Find(to, UsualNames.To, "-To"));
    }

    public HoleTable Table { get; }

    public double[] From { get; }

    public double[] To { get; }

    /// <summary>A hole's rows from the top, each starting where the last ended if rounding alone parts them; null when they have a fault.</summary>
    /// <param name="holds">What a row says of its interval; empty when that is nothing.</param>
    public int[]? InOrder(string hole, Func<int, IEnumerable<object>> holds, HoleFaults faults)
    {
        List<int> rows = [];
        foreach (int row in Table.Rows[hole].Where(row => From[row] != To[row] || holds(row).Any()).OrderBy(row => From[row]))
        {
            if (!(From[row] > -Rounding && To[row] > From[row] && To[row] < 1e9))
            {
                faults.Add(hole, $"has a missing or impossible interval, {From[row]} to {To[row]}, in {Table.Kind} row {row + 1}");
                return null;
            }

            int above = rows is [.., var last] ? last : -1;
            if (above >= 0 && IsSame(From[row], From[above]) && IsSame(To[row], To[above]) && holds(row).SequenceEqual(holds(above)))
            {
                repeating.Add(hole);
                continue;
            }

            double start = above < 0 ? 0 : To[above];
            if (IsSame(From[row], start) && To[row] > start) From[row] = start;
            if (From[row] < start && above >= 0)
            {
                faults.Add(hole, $"has overlapping intervals, {From[above]} to {To[above]} and {From[row]} to {To[row]}");
                return null;
            }

            rows.Add(row);
        }

        return [.. rows];
    }

    public void Report(RunContext context)
    {
        if (repeating.Count == 0) return;
        context.Warn($"{repeating.Count:N0} {Table.Kind} rows repeat another, and count once. They are in holes {HoleFaults.List([.. repeating.Distinct()])}.");
    }

    private static bool IsSame(double first, double second) => Math.Abs(first - second) < Rounding;
}
