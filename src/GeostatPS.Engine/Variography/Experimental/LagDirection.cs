using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>One direction of an experimental variogram, with GSLIB's tolerances and bandwidths, and its lags.</summary>
/// <param name="Azimuth">Null for every azimuth.</param>
/// <param name="Dip">Null for every direction.</param>
internal sealed record LagDirection(double? Azimuth, double? Dip)
{
    public const double UsualTolerance = 22.5;

    public double AzimuthTolerance { get; init; } = UsualTolerance;

    public double DipTolerance { get; init; } = UsualTolerance;

    public double Bandwidth { get; init; } = double.PositiveInfinity;

    public double VerticalBandwidth { get; init; } = double.PositiveInfinity;

    public double LagSize { get; init; }

    public int LagCount { get; init; }

    public double LagTolerance { get => field > 0 ? field : LagSize / 2; init; }

    public double Reach => LagCount * LagSize + LagTolerance;

    public bool IsVertical => Dip is 90 or -90;

    /// <summary>Whether a pair points both ways, so that neither end is its tail.</summary>
    public bool IsSymmetric => !IsVertical && (Azimuth is null || AzimuthTolerance >= 90);

    /// <summary>The most that a pair can span along each coordinate axis.</summary>
    public Point Span
    {
        get
        {
            double level = IsVertical ? Math.Min(VerticalBandwidth, Reach * double.SinPi(DipTolerance / 180)) : Reach;
            double height = Dip == 0 ? Math.Min(VerticalBandwidth, Reach * double.SinPi(DipTolerance / 180)) : Reach;
            return new(level, level, height);
        }
    }

    public string Name => FormattableString.Invariant((Azimuth, Dip) switch
    {
        (_, null) => $"all directions",
        _ when IsVertical => $"the vertical",
        (null, _) => $"the horizontal",
        (_, 0) => $"azimuth {Azimuth}",
        _ => (FormattableString)$"azimuth {Azimuth}, dip {Dip}",
    });
}
