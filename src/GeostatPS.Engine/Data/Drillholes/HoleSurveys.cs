using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Turns the collar and survey tables into the trace of each hole.</summary>
internal sealed class HoleSurveys
{
    private static readonly string[] DepthNames = ["depth", "at", "distance", "md", "measureddepth", "surveydepth", "from"];
    private static readonly string[] AzimuthNames = ["azimuth", "az", "azi", "azm", "azim", "bearing", "brg"];
    private static readonly string[] DipNames = ["dip", "inclination", "incl"];
    private static readonly Point Down = new(0, 0, -1);

    private readonly HoleTable collars;
    private readonly HoleTable? surveys;
    private readonly double[][] axes;
    private readonly double[] depths = [], azimuths = [], dips = [];
    private readonly double rise;
    private readonly List<string> unsurveyed = [], reordered = [];

    public HoleSurveys(Table collarTable, Table? surveyTable, CompositeOptions options, RunContext context)
    {
        collars = new(collarTable, "collar", options, context);
        var coordinates = options.Coordinates ?? ColumnNames.Coordinates(collarTable.Names, []);
        axes = coordinates.Count == 3 ? [.. coordinates.Select(name => collars.Numbers(name))] : throw GeostatException.Of("NoCoordinates",
            $"The collar table needs three coordinates, such as X, Y and Z. Name them with -Coordinate. {ColumnNames.Present(collarTable.Names)}");

        // Holes that were never surveyed often have their direction in the collar table.
        surveys = surveyTable is not null ? new(surveyTable, "survey", options, context) : collars.Has(DipNames) ? collars : null;
        if (options.SurveyColumns is not null && (surveyTable is null || options.SurveyColumns.Count != 3))
        {
            throw Require.Invalid($"-SurveyColumn names three columns of the -Survey table: depth, azimuth and dip.");
        }

        if (surveys is null) return;
        string Column(int i, string[] usual) => surveys.Find(options.SurveyColumns?[i], usual, "-SurveyColumn");
        depths = surveyTable is null ? new double[collarTable.RowCount] : surveys.Numbers(Column(0, DepthNames));
        (azimuths, dips) = (surveys.Numbers(Column(1, AzimuthNames)), surveys.Numbers(Column(2, DipNames)));
        if (options.DipConvention == DipConvention.Auto && ColumnNames.Stem(Column(2, DipNames)) != "dip" && dips.All(dip => !(dip < 0)) && dips.Count(dip => dip < 30) > dips.Length / 2)
        {
            throw GeostatException.Of("AmbiguousDip", $"Column '{Column(2, DipNames)}' may be measured from the vertical, and a dip is from the horizontal. Subtract it from 90, or confirm it with -DipConvention.");
        }

        rise = (options.DipConvention == DipConvention.Auto ? Convention(context) : options.DipConvention) == DipConvention.NegativeDown ? 1 : -1;
    }

    public HoleTable Collars => collars;

    /// <summary>The trace of a hole; null when it has a fault.</summary>
    public HoleTrace? Trace(string hole, HoleFaults faults)
    {
        HoleTrace? Fault(FormattableString fault)
        {
            faults.Add(hole, fault);
            return null;
        }

        Point[] places = [.. collars.Rows[hole].Select(row => new Point(axes[0][row], axes[1][row], axes[2][row])).Distinct()];
        if (places is not [var collar]) return places.Length == 0 ? Fault($"has no collar") : Fault($"has {places.Length} different collars");
        if (double.IsNaN(collar.Length)) return Fault($"lacks a coordinate of its collar");

        int[] listed = [.. surveys?.Rows[hole] ?? []], rows = [.. listed.OrderBy(row => depths[row])];
        if (!rows.SequenceEqual(listed)) reordered.Add(hole);
        if (rows.Length == 0)
        {
            unsurveyed.Add(hole);
            return new(collar, [0], [Down]);
        }

        List<(double Depth, Point Direction)> stations = [];
        foreach (int row in rows)
        {
            // A vertical hole has no azimuth.
            double azimuth = Math.Abs(dips[row]) == 90 ? 0 : azimuths[row];
            if (!(depths[row] >= 0 && Math.Abs(dips[row]) <= 90 && Math.Abs(azimuth) <= 720)) return Fault($"has a missing or impossible depth, azimuth or dip in survey row {row + 1}");
            Point direction = Frame.Rotated(azimuth, rise * dips[row]).Major;
            if (stations is [.., var above])
            {
                if (above.Depth == depths[row] && (above.Direction - direction).Length < 1e-9) continue;
                if (above.Depth == depths[row]) return Fault($"has two different surveys at depth {above.Depth}");
                if (above.Direction.Dot(direction) < -0.5) return Fault($"turns back on itself between the surveys at {above.Depth} and {depths[row]}");
            }

            stations.Add((depths[row], direction));
        }

        return new(collar, [.. stations.Select(station => station.Depth)], [.. stations.Select(station => station.Direction)]);
    }

    /// <summary>Warns of what was assumed for the holes that were traced.</summary>
    public void Report(RunContext context)
    {
        if (unsurveyed.Count > 0) context.Warn($"Holes without a survey are taken as vertical: {HoleFaults.List(unsurveyed)}.");
        if (reordered.Count > 0) context.Warn($"Surveys that are out of order are sorted by depth; check the depths in holes {HoleFaults.List(reordered)}.");
    }

    private DipConvention Convention(RunContext context)
    {
        string[] Holes(int sign) => [.. surveys!.Rows.Where(hole => hole.Any(row => dips[row] * sign is > 0 and <= 90)).Select(hole => hole.Key)];
        string[] positive = Holes(1), negative = Holes(-1);
        if (positive.Length > 0 && negative.Length > 0)
        {
            var (sign, fewer) = positive.Length < negative.Length ? ("positive", positive) : ("negative", negative);
            throw GeostatException.Of("AmbiguousDip",
                $"The dips have both signs; they are {sign} in holes {HoleFaults.List(fewer)}. Correct them, or if some holes point up, give -DipConvention NegativeDown or PositiveDown.");
        }

        context.Verbose($"{(positive.Length > 0 ? "Positive" : "Negative")} dips are taken to point down, since no dip has the other sign. -DipConvention sets it.");
        return positive.Length > 0 ? DipConvention.PositiveDown : DipConvention.NegativeDown;
    }
}
