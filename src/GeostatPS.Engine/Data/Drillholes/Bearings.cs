using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>The azimuths and dips of a survey or collar table, as directions down the hole.</summary>
internal sealed class Bearings
{
    /// <summary>A dip of 90.000002 is one of 90 that was stored in single precision.</summary>
    private const double Rounding = 0.01;

    private readonly HoleTable table;
    private readonly string dipColumn;
    private readonly double[] azimuths, dips, codes;

    public Bearings(HoleTable table, string azimuthColumn, string dipColumn)
    {
        (this.table, this.dipColumn) = (table, dipColumn);
        azimuths = table.Angles(azimuthColumn);
        dips = Array.ConvertAll(table.Angles(dipColumn), dip => Math.Abs(Math.Abs(dip) - 90) < Rounding ? Math.CopySign(90, dip) : dip);
        codes = Array.FindAll(MissingCodes.Find(azimuths), code => code < -90);
    }

    public static string[] DipNames { get; } = [.. UsualNames.Dip, .. UsualNames.Inclination];

    /// <summary>Whether a row has both angles, or needs no azimuth.</summary>
    public bool Has(int row, DipConvention convention) => !double.IsNaN(dips[row]) && (IsVertical(row, convention) || !double.IsNaN(azimuths[row]));

    /// <summary>Null when an angle is missing or impossible.</summary>
    public Point? Direction(int row, DipConvention convention)
    {
        double azimuth = IsVertical(row, convention) ? 0 : azimuths[row];
        double rise = Rise(row, convention);
        return Math.Abs(rise) <= 90 && Math.Abs(azimuth) <= 720 && !codes.Contains(azimuth) ? Frame.Rotated(azimuth, rise).Major : null;
    }

    public string Describe(int row) => FormattableString.Invariant($"azimuth {azimuths[row]}, dip {dips[row]}");

    /// <summary>The one sign that the dips have; Auto when they have both.</summary>
    public DipConvention OwnSign => (Holes(1).Length, Holes(-1).Length) switch
    {
        ( > 0, > 0) => DipConvention.Auto,
        ( > 0, _) => DipConvention.PositiveDown,
        _ => DipConvention.NegativeDown,
    };

    /// <summary>What the dips themselves say of the way that they were measured.</summary>
    /// <param name="depths">Of each row.</param>
    public DipConvention Convention(double[] depths, RunContext context)
    {
        if (OwnSign == DipConvention.Auto)
        {
            var (sign, fewer) = Holes(1).Length < Holes(-1).Length ? ("positive", Holes(1)) : ("negative", Holes(-1));
            throw GeostatException.Of("AmbiguousDip",
                $"The dips have both signs; they are {sign} in holes {HoleFaults.List(fewer)}. Correct them, or if some holes point up, give -DipConvention NegativeDown or PositiveDown.");
        }

        if (Holes(-1) is []) ReviewOrigin(depths, context);
        string down = OwnSign == DipConvention.PositiveDown ? "Positive" : "Negative";
        context.Verbose($"{down} dips are taken to point down, since no dip has the other sign. -DipConvention sets it.");
        return OwnSign;
    }

    /// <summary>Holes mostly start steep, so angles that start small are from the vertical.</summary>
    private void ReviewOrigin(double[] depths, RunContext context)
    {
        double[] starts = [.. table.Rows.Select(hole => dips[hole.MinBy(row => depths[row])]).Where(double.IsFinite)];
        bool startFlat = 2 * starts.Count(dip => dip < 40) > starts.Length || 2 * dips.Count(dip => dip < 30) > dips.Length;
        if (UsualNames.Is(dipColumn, UsualNames.Dip))
        {
            if (2 * starts.Count(dip => dip < 10) <= starts.Length) return;
            context.Warn($"Most holes start level, by column '{dipColumn}'. If it is measured from the vertical, give -DipConvention FromVertical.");
            return;
        }

        if (startFlat)
        {
            throw GeostatException.Of("AmbiguousDip",
                $"Column '{dipColumn}' may be measured from the vertical, and a dip is from the horizontal. Say which with -DipConvention FromVertical or PositiveDown.");
        }

        if (!UsualNames.Is(dipColumn, UsualNames.Inclination)) return;
        context.Warn($"Column '{dipColumn}' is taken as degrees below the horizontal. Confirm that with -DipConvention PositiveDown, or give FromVertical if it is from the vertical.");
    }

    private string[] Holes(int sign) => [.. table.Rows.Where(hole => hole.Any(row => dips[row] * sign is > 0 and <= 90)).Select(hole => hole.Key)];

    private bool IsVertical(int row, DipConvention convention) => Math.Abs(Rise(row, convention)) == 90;

    private double Rise(int row, DipConvention convention) => convention switch
    {
        DipConvention.FromVertical => dips[row] - 90,
        DipConvention.PositiveDown => -dips[row],
        _ => dips[row],
    };
}
