using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Averages assay intervals, weighted by length, into composites of one length at their places in three dimensions.</summary>
public sealed class Compositor
{
    /// <summary>Depths closer than this are the same depth, so that rounding makes neither an overlap nor a sliver.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The row of core that the assay table does not list.</summary>
    private const int NoRow = -1;

    private readonly double length;
    private readonly HoleIntervals listed;
    private readonly double[] from, to, unsampled;
    private readonly double[][] grades;
    private readonly string?[]? domains;
    private readonly List<Piece> composites = [];
    private readonly RunContext context;

    private Compositor(HoleTable assays, CompositeOptions options, RunContext context)
    {
        (length, this.context) = (Require.Between(Require.Positive(options.Length, "-Length"), 1000 * Tolerance, 1e9, "-Length"), context);
        listed = new(assays, options.From, options.To);
        (from, to) = (listed.From, listed.To);
        grades = [.. options.Properties.Select(assays.Grades)];
        unsampled = [.. options.Unsampled ?? [.. grades.Select(_ => double.NaN)]];
        if (unsampled.Length != grades.Length) throw Require.Invalid($"-Unsampled has {unsampled.Length} grades for {grades.Length} properties.");
        Require.Between(options.MinimumLength, 0, length, "-MinimumLength");
        domains = options.Domain is null ? null : assays.Labels(options.Domain);
        double count = Enumerable.Range(0, from.Length).Where(row => IsSampled(row) && to[row] > from[row]).Sum(row => (to[row] - from[row]) / length);
        Require.Memory(count * (300 + 32 * grades.Length), $"A table of {count:N0} composites", "Check -Length and the depths.");
    }

    /// <summary>Gives the columns Hole, From, To, X, Y, Z, the domain if there is one, and each property with its name_Length: how much of the composite was assayed for it.</summary>
    /// <param name="surveys">Left out, the holes follow the azimuth and dip in the collar table, or are vertical.</param>
    public static Table Composite(Table assays, Table collars, Table? surveys, CompositeOptions options, RunContext? context = null) =>
        Measure(assays, collars, surveys, options, context ?? RunContext.Default).Composites;

    internal static (Table Composites, CoreLengths Core) Measure(Table assays, Table collars, Table? surveys, CompositeOptions options, RunContext context)
    {
        var intervals = new HoleTable(assays, "assay", options, context);
        string[] properties = [.. options.Properties.Select(assays.Resolve)], domain = options.Domain is null ? [] : [assays.Resolve(options.Domain)];
        string[] names = ["Hole", "From", "To", "X", "Y", "Z", .. domain, .. properties.SelectMany(name => new[] { name, name.Trim() + "_Length" })];
        if (names.GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw Require.Invalid($"The composites would have two columns '{clash.Key}'. Check -Property and -Domain, or rename the column.");
        }

        var compositor = new Compositor(intervals, options, context);
        var traces = new HoleSurveys(collars, surveys, options, context);
        var core = compositor.AddHoles(intervals, traces, options.SkipInvalidHoles);
        compositor.DropShort(options.MinimumLength, properties);
        return (compositor.ToTable(names, domain is [var name] ? assays.Cells(name) : null), core);
    }

    private bool Fills => !Array.TrueForAll(unsampled, double.IsNaN);

    private CoreLengths AddHoles(HoleTable assays, HoleSurveys traces, bool skipInvalid)
    {
        var holeLengths = HoleLengths.Read(traces.Collars, isNeeded: Fills);
        TableAgreement.Require(assays, traces);
        HoleFaults faults = new();
        double drilled = 0;
        var assayed = new double[grades.Length];
        foreach (string hole in assays.Rows.Select(hole => hole.Key).Union(holeLengths.Keys, StringComparer.OrdinalIgnoreCase))
        {
            // A hole with no interval gives composites only if its core has a grade.
            bool givesNone = !Fills && !assays.Rows.Contains(hole);
            var trace = givesNone ? null : traces.Trace(hole, faults);
            if (listed.InOrder(hole, Holds, faults) is not { } rows || (trace is null && !givesNone)) continue;

            double end = Math.Max(holeLengths.GetValueOrDefault(hole), rows is [.., var last] ? to[last] : 0);
            drilled += end;
            for (int i = 0; i < grades.Length; i++) assayed[i] += rows.Where(row => !double.IsNaN(grades[i][row])).Sum(row => to[row] - from[row]);
            if (trace is not null) AddHole(hole, [.. Intervals(rows, end)], trace);
        }

        listed.Report(context);
        traces.Report(context);
        faults.Report(skipInvalid, context);
        return new(drilled, assayed);
    }

    private bool IsSampled(int row) => grades.Any(grade => !double.IsNaN(grade[row]));

    private IEnumerable<object> Holds(int row) => IsSampled(row) ? [.. grades.Select(grade => (object)grade[row]), DomainOf(row) ?? ""] : [];

    /// <summary>The listed intervals and, if unassayed core has a grade, the gaps. A gap within one domain is of that domain.</summary>
    private IEnumerable<Interval> Intervals(int[] rows, double end)
    {
        double depth = 0;
        int above = NoRow;
        foreach (int row in rows)
        {
            if (Fills && from[row] > depth + Tolerance) yield return new(depth, from[row], NoRow, IsSameDomain(above, row) ? row : NoRow);
            yield return new(from[row], to[row], row, row);
            (depth, above) = (to[row], row);
        }

        if (Fills && end > depth + HoleIntervals.Rounding) yield return new(depth, end, NoRow, NoRow);
    }

    private string? DomainOf(int row) => row == NoRow ? null : domains?[row];

    private bool IsSameDomain(int first, int second) => string.Equals(DomainOf(first), DomainOf(second), StringComparison.OrdinalIgnoreCase);

    private void AddHole(string hole, Interval[] intervals, HoleTrace trace)
    {
        for (int start = 0, end = 1; start < intervals.Length; start = end++)
        {
            while (end < intervals.Length && IsSameDomain(intervals[end].DomainRow, intervals[start].DomainRow)) end++;
            AddRun(hole, intervals[start..end], trace);
        }
    }

    /// <summary>Cuts a run of one domain into lengths from its top, and shares out each interval among them.</summary>
    private void AddRun(string hole, Interval[] intervals, HoleTrace trace)
    {
        var (top, bottom) = (intervals[0].From, intervals[^1].To);
        Piece? piece = null;
        foreach (var interval in intervals.Where(interval => Fills || IsSampled(interval.Row)))
        {
            for (double depth = interval.From; depth < interval.To;)
            {
                context.ThrowIfStopped();
                if (piece is null || depth >= piece.To - Tolerance)
                {
                    double step = Math.Floor((depth - top + 2 * Tolerance) / length);
                    double upper = Math.Round(top + step * length, 9);
                    double lower = Math.Min(bottom, Math.Round(top + (step + 1) * length, 9));
                    piece = new(hole, upper, lower, trace.At((upper + lower) / 2), interval.DomainRow, new double[grades.Length], new double[grades.Length]);
                    composites.Add(piece);
                }

                double cut = interval.To <= piece.To + Tolerance ? interval.To : piece.To;
                Share(piece, interval.Row, cut - depth);
                depth = cut;
            }
        }
    }

    private void Share(Piece piece, int row, double part)
    {
        for (int i = 0; i < grades.Length; i++)
        {
            double grade = row == NoRow || double.IsNaN(grades[i][row]) ? unsampled[i] : grades[i][row];
            if (double.IsNaN(grade)) continue;

            // As a running mean, a composite inside one interval has exactly its grade, and ties stay ties.
            piece.Lengths[i] += part;
            piece.Grades[i] += (grade - piece.Grades[i]) * (part / piece.Lengths[i]);
        }
    }

    private void DropShort(double minimum, string[] properties)
    {
        foreach (var (i, property) in properties.Index())
        {
            var shorter = composites.FindAll(piece => piece.Lengths[i] > 0 && piece.Lengths[i] < minimum - Tolerance);
            if (shorter.Count == 0) continue;
            double Metal(Piece piece) => Math.Abs(piece.Grades[i]) * piece.Lengths[i];
            double share = shorter.Sum(Metal) / Math.Max(double.Epsilon, composites.Sum(Metal));
            context.Warn($"Left out {shorter.Count:N0} composites of '{property}' that are shorter than {minimum}. They hold {100 * share:G2}% of the metal.");
            shorter.ForEach(piece => piece.Lengths[i] = 0);
        }

        composites.RemoveAll(piece => piece.Lengths.Max() == 0);
    }

    private Table ToTable(string[] names, Array? domainCells)
    {
        if (composites.Count == 0) throw GeostatException.Of("NoSamples", $"No hole has an assay to composite. Check -Property, -MissingValue and -MinimumLength.");
        double[] Column(Func<Piece, double> value) => [.. composites.Select(value)];
        List<Array> columns = [composites.Select(piece => (object?)piece.Hole).ToArray(), Column(piece => piece.From), Column(piece => piece.To)];
        columns.AddRange(Enumerable.Range(0, 3).Select(axis => Column(piece => piece.Middle[axis])));
        if (domainCells is not null) columns.Add(composites.Select(piece => DomainOf(piece.Row) is null ? null : domainCells.GetValue(piece.Row)).ToArray());
        for (int i = 0; i < grades.Length; i++)
        {
            columns.Add(Column(piece => piece.Lengths[i] > 0 ? piece.Grades[i] : double.NaN));
            columns.Add(Column(piece => piece.Lengths[i]));
        }

        context.Verbose($"Made {composites.Count:N0} composites; {composites.Count(piece => piece.Lengths.Max() < length / 2):N0} are assayed over less than half of -Length.");
        return new(names, columns);
    }

    /// <param name="DomainRow">The assay row that gives its domain.</param>
    private sealed record Interval(double From, double To, int Row, int DomainRow);

    /// <param name="Row">An assay row in the composite, which gives its domain.</param>
    private sealed record Piece(string Hole, double From, double To, Point Middle, int Row, double[] Grades, double[] Lengths);
}
