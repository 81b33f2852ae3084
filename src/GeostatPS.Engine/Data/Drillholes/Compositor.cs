using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Averages assay intervals, weighted by length, into composites of one length at their places in three dimensions.</summary>
public sealed class Compositor
{
    /// <summary>Depths closer than this are the same depth, so that rounding makes no sliver.</summary>
    private const double Tolerance = 1e-6;

    private readonly double length;
    private readonly double[] unsampled;
    private readonly CoreLog log;
    private readonly List<Piece> composites = [];
    private readonly RunContext context;
    private readonly Func<Point, string?>? domainAt;

    private Compositor(CoreLog log, CompositeOptions options, RunContext context)
    {
        (this.log, this.context, domainAt) = (log, context, options.DomainAt);
        length = Require.Between(Require.Positive(options.Length, "-Length"), 1000 * Tolerance, 1e9, "-Length");
        int properties = log.PropertyNames.Length;
        unsampled = [.. options.Unsampled ?? [.. Enumerable.Repeat(double.NaN, properties)]];
        if (unsampled.Length != properties) throw Require.Invalid($"-Unsampled has {unsampled.Length} grades for {properties} properties.");
        Require.Between(options.MinimumLength, 0, length, "-MinimumLength");

        double count = log.MeasuredLength / length;
        Require.Memory(count * (300 + 32 * properties), $"A table of {count:N0} composites", "Check -Length and the depths.");
    }

    /// <summary>The first columns of the composites.</summary>
    internal static string[] Places { get; } = ["Hole", "From", "To", "X", "Y", "Z"];

    private bool Fills => !Array.TrueForAll(unsampled, double.IsNaN);

    /// <summary>
    /// Gives the columns Hole, From, To, X, Y, Z; the domain; the text columns of further intervals, by their commonest value; and
    /// each property with its name_Length, which is how much of the composite was assayed for it.
    /// </summary>
    /// <param name="surveys">Left out, the holes follow the azimuth and dip in the collar table, or are vertical.</param>
    public static Table Composite(Table assays, Table collars, Table? surveys, CompositeOptions options, RunContext? context = null) =>
        Measure(assays, collars, surveys, options, context ?? RunContext.Default).Composites;

    internal static (Table Composites, CoreLengths Core) Measure(Table assays, Table collars, Table? surveys, CompositeOptions options, RunContext context)
    {
        var log = new CoreLog(assays, options, context);
        string[] names = [.. Places, .. log.LabelNames, .. log.PropertyNames.SelectMany(name => new[] { name, name.Trim() + "_Length" })];
        if (names.GroupBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw Require.Invalid($"The composites would have two columns '{clash.Key}'. Check -Property and -Domain, or rename the column.");
        }

        var compositor = new Compositor(log, options, context);
        var core = compositor.AddHoles(new(collars, surveys, options, context), options.SkipInvalidHoles);
        compositor.DropShort(options.MinimumLength);
        return (compositor.ToTable(names), core);
    }

    private CoreLengths AddHoles(HoleSurveys traces, bool skipInvalid)
    {
        var holeLengths = HoleLengths.Read(traces.Collars, isNeeded: Fills);
        foreach (var table in log.Tables) TableAgreement.Require(table, traces);
        var listed = log.Holes.ToHashSet(StringComparer.OrdinalIgnoreCase);
        HoleFaults faults = new();
        double drilled = 0;
        var assayed = new double[unsampled.Length];
        foreach (string hole in log.Holes.Union(holeLengths.Keys, StringComparer.OrdinalIgnoreCase))
        {
            // A hole with no interval gives composites only if its core has a grade.
            double known = holeLengths.GetValueOrDefault(hole);
            if (!Fills && !listed.Contains(hole))
            {
                drilled += known;
                continue;
            }

            var trace = traces.Trace(hole, faults);
            if (log.Of(hole, trace, Fills ? known : null, faults) is not { } intervals || trace is null) continue;
            double depth = 0;
            foreach (var interval in intervals)
            {
                double own = InDomains(trace, interval.From, interval.To);
                drilled += InDomains(trace, depth, interval.From) + own;
                for (int i = 0; i < assayed.Length; i++) assayed[i] += double.IsNaN(interval.Grades[i]) ? 0 : own;
                depth = interval.To;
            }

            drilled += InDomains(trace, depth, Math.Max(depth, known));
            AddHole(hole, intervals, trace);
        }

        log.Report(context);
        traces.Report(log.Tables.Skip(1), context);
        faults.Report(skipInvalid, context);
        return new(drilled, assayed);
    }

    /// <summary>How much of a stretch of core counts. Where solids give the domains, what lies outside them all has no bearing on the model.</summary>
    private double InDomains(HoleTrace trace, double from, double to)
    {
        if (domainAt is null || to <= from) return to - from;
        int steps = (int)Math.Min(1000, Math.Ceiling((to - from) / length));
        double step = (to - from) / steps;
        return step * Enumerable.Range(0, steps).Count(i => domainAt(trace.At(from + (i + 0.5) * step)) is not null);
    }

    private void AddHole(string hole, CoreInterval[] intervals, HoleTrace trace)
    {
        bool IsSameDomain(int first, int second) =>
            Enumerable.Range(0, log.DomainCount).All(i => CoreLog.IsSame(intervals[first].Labels[i], intervals[second].Labels[i]));
        for (int start = 0, end = 1; start < intervals.Length; start = end++)
        {
            while (end < intervals.Length && IsSameDomain(start, end)) end++;
            AddRun(hole, intervals[start..end], trace);
        }
    }

    /// <summary>Cuts a run of one domain into lengths from its top, and shares out each interval among them.</summary>
    private void AddRun(string hole, CoreInterval[] intervals, HoleTrace trace)
    {
        var (top, bottom) = (intervals[0].From, intervals[^1].To);
        Piece? piece = null;
        foreach (var interval in intervals.Where(interval => Fills || !interval.Grades.All(double.IsNaN)))
        {
            for (double depth = interval.From; depth < interval.To;)
            {
                context.ThrowIfStopped();
                if (piece is null || depth >= piece.To - Tolerance)
                {
                    double step = Math.Floor((depth - top + 2 * Tolerance) / length);
                    double upper = Math.Round(top + step * length, 9);
                    double lower = Math.Min(bottom, Math.Round(top + (step + 1) * length, 9));
                    piece = new(hole, upper, lower, trace.At((upper + lower) / 2), new double[unsampled.Length], new double[unsampled.Length]);
                    composites.Add(piece);
                }

                double cut = interval.To <= piece.To + Tolerance ? interval.To : piece.To;
                Share(piece, interval, cut - depth);
                depth = cut;
            }
        }
    }

    private void Share(Piece piece, CoreInterval interval, double part)
    {
        if (interval.Labels.Length > 0) piece.Logged.Add((interval.Labels, part));
        for (int i = 0; i < unsampled.Length; i++)
        {
            double grade = double.IsNaN(interval.Grades[i]) ? unsampled[i] : interval.Grades[i];
            if (double.IsNaN(grade)) continue;

            // As a running mean, a composite inside one interval has exactly its grade, and ties stay ties.
            piece.Lengths[i] += part;
            piece.Grades[i] += (grade - piece.Grades[i]) * (part / piece.Lengths[i]);
        }
    }

    private void DropShort(double minimum)
    {
        foreach (var (i, property) in log.PropertyNames.Index())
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

    private Table ToTable(string[] names)
    {
        if (composites.Count == 0) throw GeostatException.Of("NoSamples", $"No hole has an assay to composite. Check -Property, -MissingValue and -MinimumLength.");

        double[] Column(Func<Piece, double> value) => [.. composites.Select(value)];
        List<Array> columns = [composites.Select(piece => (object?)piece.Hole).ToArray(), Column(piece => piece.From), Column(piece => piece.To)];
        columns.AddRange(Enumerable.Range(0, 3).Select(axis => Column(piece => piece.Middle[axis])));
        columns.AddRange(log.LabelNames.Select((_, label) => composites.Select(piece => piece.Commonest(label)).ToArray()));
        for (int i = 0; i < unsampled.Length; i++)
        {
            columns.Add(Column(piece => piece.Lengths[i] > 0 ? piece.Grades[i] : double.NaN));
            columns.Add(Column(piece => piece.Lengths[i]));
        }

        int thin = composites.Count(piece => piece.Lengths.Max() < length / 2);
        context.Verbose($"Made {composites.Count:N0} composites; {thin:N0} are assayed over less than half of -Length.");
        return new(names, columns);
    }

    private sealed record Piece(string Hole, double From, double To, Point Middle, double[] Grades, double[] Lengths)
    {
        public List<(object?[] Labels, double Length)> Logged { get; } = [];

        public object? Commonest(int label) => Logged.GroupBy(part => part.Labels[label], part => part.Length).MaxBy(same => same.Sum())!.Key;
    }
}
