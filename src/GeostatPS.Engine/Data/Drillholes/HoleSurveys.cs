using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Turns the collar and survey tables into the trace of each hole.</summary>
internal sealed class HoleSurveys
{
    /// <summary>Cosines of the angles within which two directions are the same, and a collar's agrees with the first survey's.</summary>
    private static readonly double Same = Math.Cos(double.DegreesToRadians(0.01)), Agreeing = Math.Cos(double.DegreesToRadians(45));

    private static readonly Point Down = new(0, 0, -1);
    private readonly Collars collars;

    /// <summary>Without a survey table, the collars are the surveys. Null when they have no angles either.</summary>
    private readonly HoleTable? surveys;
    private readonly Bearings? surveyed, atCollars;
    private readonly DipConvention convention, collarConvention;
    private readonly double[] depths = [];
    private readonly List<string> unsurveyed = [], reordered = [], incomplete = [], disagreeing = [];

    public HoleSurveys(Table collarTable, Table? surveyTable, CompositeOptions options, RunContext context)
    {
        collars = new(collarTable, options, context);
        surveys = surveyTable is not null ? new(surveyTable, "survey", options, context) : Collars.Has(Bearings.DipNames) ? Collars : null;
        if (options.SurveyColumns is not null && (surveyTable is null || options.SurveyColumns.Count != 3))
        {
            throw Require.Invalid($"-SurveyColumn names three columns of the -Survey table: depth, azimuth and dip.");
        }

        if (surveys is null) return;
        string Column(int i, string[] usual) => surveys.Find(options.SurveyColumns?[i], usual, "-SurveyColumn");
        depths = surveyTable is null ? new double[collarTable.RowCount] : surveys.Lengths(Column(0, UsualNames.Depth));
        surveyed = new(surveys, Column(1, UsualNames.Azimuth), Column(2, Bearings.DipNames));
        convention = options.DipConvention == DipConvention.Auto ? surveyed.Convention(depths, context) : options.DipConvention;
        if (surveyTable is null) return;

        atCollars = ReadCollarBearings(context);
        if (atCollars is not null) collarConvention = CollarConvention(atCollars, isGiven: options.DipConvention != DipConvention.Auto);
    }

    public HoleTable Collars => collars.Table;

    public IEnumerable<KeyValuePair<string, string>> Units => Collars.Units.Concat(surveys?.Units ?? []);

    /// <summary>The trace of a hole; null when it has a fault.</summary>
    public HoleTrace? Trace(string hole, HoleFaults faults)
    {
        if (collars.Of(hole, faults) is not { } collar || Stations(hole, faults) is not { } stations) return null;
        if (stations is [] or [{ Depth: > 0 }, ..] && CollarDirection(hole, collarConvention) is { } start)
        {
            if (stations is [var first, ..] && first.Direction.Dot(start) < Agreeing) disagreeing.Add(hole);
            else stations.Insert(0, new(0, start));
        }

        if (stations is [])
        {
            unsurveyed.Add(hole);
            stations.Add(new(0, Down));
        }

        return new(collar, [.. stations.Select(station => station.Depth)], [.. stations.Select(station => station.Direction)]);
    }

    /// <summary>Warns of what was assumed for the holes that were traced.</summary>
    /// <param name="logs">Further tables of intervals.</param>
    public void Report(IEnumerable<HoleTable> logs, RunContext context)
    {
        string[] Strays(HoleTable? table) => [.. table?.Rows.Select(hole => hole.Key).Where(hole => !Collars.Rows.Contains(hole)) ?? []];
        (IReadOnlyCollection<string> Holes, string Text)[] notes =
        [
            ([.. logs.SelectMany(Strays).Distinct()], "Some intervals are of holes that have no collar, and are not used. Check the spelling of"),
            (Strays(surveys), "Some surveys are of holes that have no collar, and are not used. Check the spelling of"),
            (unsurveyed, "Holes without a survey are taken as vertical:"),
            (reordered, "Surveys that are out of order are sorted by depth; check the depths in holes"),
            (incomplete, "Surveys that lack an azimuth or a dip are left out, in holes"),
            (disagreeing, "The collar's direction is over 45 degrees from the first survey's, and is not used, in holes"),
        ];
        foreach (var (holes, text) in notes.Where(note => note.Holes.Count > 0)) context.Warn($"{text} {HoleFaults.List(holes)}.");
    }

    private List<Station>? Stations(string hole, HoleFaults faults)
    {
        List<Station>? Fault(FormattableString fault)
        {
            faults.Add(hole, fault);
            return null;
        }

        int[] listed = [.. surveys?.Rows[hole] ?? []];
        int[] rows = [.. listed.OrderBy(row => depths[row])];
        if (!rows.SequenceEqual(listed)) reordered.Add(hole);
        if (Array.FindAll(rows, row => surveyed!.Has(row, convention)) is { Length: > 0 } whole && whole.Length < rows.Length)
        {
            incomplete.Add(hole);
            rows = whole;
        }

        List<Station> stations = [];
        foreach (int row in rows)
        {
            if (!(depths[row] >= 0) || surveyed!.Direction(row, convention) is not { } direction)
            {
                return Fault($"has a missing or impossible depth, azimuth or dip in survey row {row + 1} (depth {depths[row]}, {surveyed!.Describe(row)})");
            }

            if (stations is [.., var above])
            {
                bool isSameDepth = depths[row] - above.Depth < HoleIntervals.Rounding;
                if (isSameDepth && above.Direction.Dot(direction) > Same) continue;
                if (isSameDepth) return Fault($"has two different surveys at depth {above.Depth}");
                if (above.Direction.Dot(direction) < -0.5) return Fault($"turns back on itself between the surveys at {above.Depth} and {depths[row]}");
            }

            stations.Add(new(depths[row], direction));
        }

        return stations;
    }

    private Bearings? ReadCollarBearings(RunContext context)
    {
        if (!Collars.Has(Bearings.DipNames) || !Collars.Has(UsualNames.Azimuth)) return null;
        try
        {
            return new(Collars, Collars.Find(null, UsualNames.Azimuth, "a column Azimuth"), Collars.Find(null, Bearings.DipNames, "a column Dip"));
        }
        catch (GeostatException error)
        {
            context.Warn($"The collars' directions are not used. {error.Message}");
            return null;
        }
    }

    /// <summary>The two tables may differ in their signs, so the collars take the convention under which they best agree with the surveys.</summary>
    private DipConvention CollarConvention(Bearings bearings, bool isGiven)
    {
        var own = bearings.OwnSign == DipConvention.Auto || isGiven ? convention : bearings.OwnSign;
        double Agreement(DipConvention trial) => surveys!.Rows.Sum(hole =>
            CollarDirection(hole.Key, trial) is { } start && surveyed!.Direction(hole.MinBy(row => depths[row]), convention) is { } first
                ? start.Dot(first)
                : 0);
        return new[] { own, DipConvention.NegativeDown, DipConvention.PositiveDown }.MaxBy(Agreement);
    }

    private Point? CollarDirection(string hole, DipConvention trial) =>
        Collars.Rows[hole].Select(row => atCollars?.Direction(row, trial)).FirstOrDefault(direction => direction is not null);

    private sealed record Station(double Depth, Point Direction);
}
