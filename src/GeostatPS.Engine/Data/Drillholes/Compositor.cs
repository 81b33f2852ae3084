using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Averages assay intervals, weighted by length, into composites of one length at their places in three dimensions.</summary>
public sealed class Compositor
{
    /// <summary>Depths closer than this are the same depth, so that rounding makes neither an overlap nor a sliver.</summary>
    private const double Tolerance = 1e-6;

    private readonly double length;
    private readonly double[] from, to;
    private readonly double[][] grades;
    private readonly string?[]? domains;
    private readonly List<Piece> composites = [];
    private readonly RunContext context;

    private Compositor(HoleTable assays, CompositeOptions options, RunContext context)
    {
        (length, this.context) = (Require.Between(Require.Positive(options.Length, "-Length"), 1000 * Tolerance, 1e9, "-Length"), context);
        from = assays.Numbers(assays.Find(options.From, ["from", "depthfrom", "fromdepth", "mfrom", "fromm", "fromft", "sampfrom", "start", "top"], "-From"));
        to = assays.Numbers(assays.Find(options.To, ["to", "depthto", "todepth", "mto", "tom", "toft", "sampto", "end", "bottom"], "-To"));
        grades = [.. options.Properties.Select(name => assays.Numbers(name, coded: true))];
        domains = options.Domain is null ? null : assays.Labels(options.Domain);
        double count = Enumerable.Range(0, from.Length).Where(row => IsSampled(row) && to[row] > from[row]).Sum(row => (to[row] - from[row]) / length);
        Require.Memory(count * (300 + 32 * grades.Length), $"A table of {count:N0} composites", "Check -Length and the depths.");
    }

    /// <summary>Gives the columns Hole, From, To, X, Y, Z, the domain if there is one, and each property with its name_Length: how much of the composite was assayed for it.</summary>
    /// <param name="surveys">Left out, the holes follow the azimuth and dip in the collar table, or are vertical.</param>
    public static Table Composite(Table assays, Table collars, Table? surveys, CompositeOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var intervals = new HoleTable(assays, "assay", options, context);
        string[] properties = [.. options.Properties.Select(assays.Resolve)], domain = options.Domain is null ? [] : [assays.Resolve(options.Domain)];
        string[] names = ["Hole", "From", "To", "X", "Y", "Z", .. domain, .. properties.SelectMany(name => new[] { name, name.Trim() + "_Length" })];
        if (names.GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw Require.Invalid($"The composites would have two columns '{clash.Key}'. Check -Property and -Domain, or rename the column.");
        }

        var compositor = new Compositor(intervals, options, context);
        var traces = new HoleSurveys(collars, surveys, options, context);
        HoleFaults faults = new();
        foreach (var hole in intervals.Rows)
        {
            var trace = traces.Trace(hole.Key, faults);
            if (compositor.InOrder(hole, faults) is { } rows && trace is not null) compositor.AddHole(hole.Key, rows, trace);
        }

        traces.Report(context);
        faults.Report(options.SkipInvalidHoles, context);
        return compositor.ToTable(names, domain is [var name] ? assays.Cells(name) : null);
    }

    private bool IsSampled(int row) => grades.Any(grade => !double.IsNaN(grade[row]));

    /// <summary>A hole's intervals from the top; null when they have a fault.</summary>
    private int[]? InOrder(IGrouping<string, int> hole, HoleFaults faults)
    {
        int[] rows = [.. hole.Where(row => from[row] != to[row] || IsSampled(row)).OrderBy(row => from[row])];
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i], above = rows[Math.Max(0, i - 1)];
            if (!(from[row] >= 0 && to[row] > from[row] && to[row] < 1e9)) faults.Add(hole.Key, $"has a missing or impossible interval, {from[row]} to {to[row]}, in assay row {row + 1}");
            else if (i > 0 && from[row] < to[above] - Tolerance) faults.Add(hole.Key, $"has overlapping intervals, {from[above]} to {to[above]} and {from[row]} to {to[row]}");
            else continue;
            return null;
        }

        return rows;
    }

    private void AddHole(string hole, int[] rows, HoleTrace trace)
    {
        for (int start = 0, end = 1; start < rows.Length; start = end++)
        {
            while (end < rows.Length && (domains is null || string.Equals(domains[rows[end]], domains[rows[start]], StringComparison.OrdinalIgnoreCase))) end++;
            AddRun(hole, rows[start..end], trace);
        }
    }

    /// <summary>Cuts a run of one domain into lengths from its top, and shares out each interval among them.</summary>
    private void AddRun(string hole, int[] rows, HoleTrace trace)
    {
        double top = from[rows[0]], bottom = to[rows[^1]];
        Piece? piece = null;
        foreach (int row in rows.Where(IsSampled))
        {
            for (double depth = from[row]; depth < to[row];)
            {
                context.ThrowIfStopped();
                if (piece is null || depth >= piece.To - Tolerance)
                {
                    double step = Math.Floor((depth - top + 2 * Tolerance) / length);
                    double upper = Math.Round(top + step * length, 9), lower = Math.Min(bottom, Math.Round(top + (step + 1) * length, 9));
                    composites.Add(piece = new(hole, upper, lower, trace.At((upper + lower) / 2), row, new double[grades.Length], new double[grades.Length]));
                }

                double cut = to[row] <= piece.To + Tolerance ? to[row] : piece.To;
                for (int i = 0; i < grades.Length; i++)
                {
                    if (double.IsNaN(grades[i][row])) continue;

                    // As a running mean, a composite inside one interval has exactly its grade, and ties stay ties.
                    piece.Lengths[i] += cut - depth;
                    piece.Grades[i] += (grades[i][row] - piece.Grades[i]) * ((cut - depth) / piece.Lengths[i]);
                }

                depth = cut;
            }
        }
    }

    private Table ToTable(string[] names, Array? domainCells)
    {
        if (composites.Count == 0) throw GeostatException.Of("NoSamples", $"No hole has an assay to composite. Check -Property and -MissingValue.");
        double[] Column(Func<Piece, double> value) => [.. composites.Select(value)];
        List<Array> columns = [composites.Select(piece => (object?)piece.Hole).ToArray(), Column(piece => piece.From), Column(piece => piece.To)];
        columns.AddRange(Enumerable.Range(0, 3).Select(axis => Column(piece => piece.Middle[axis])));
        if (domainCells is not null) columns.Add(composites.Select(piece => domains![piece.Row] is null ? null : domainCells.GetValue(piece.Row)).ToArray());
        for (int i = 0; i < grades.Length; i++)
        {
            columns.Add(Column(piece => piece.Lengths[i] > 0 ? piece.Grades[i] : double.NaN));
            columns.Add(Column(piece => piece.Lengths[i]));
        }

        context.Verbose($"Made {composites.Count:N0} composites; {composites.Count(piece => piece.Lengths.Max() < length / 2):N0} are assayed over less than half of -Length.");
        return new(names, columns);
    }

    /// <param name="Row">An assay row in the composite, which gives its domain.</param>
    private sealed record Piece(string Hole, double From, double To, Point Middle, int Row, double[] Grades, double[] Lengths);
}
