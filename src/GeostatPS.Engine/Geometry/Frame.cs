using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Geometry;

/// <summary>Three axes on which separations are measured: the one rotation, with the ranges divided out if wanted.</summary>
internal readonly record struct Frame(Point Major, Point Minor, Point Vertical)
{
    public static Frame Identity { get; } = new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    /// <summary>
    /// GSLIB's angles, in degrees. The major axis points along the azimuth (clockwise from north) and rises by the
    /// dip (negative is down); the plunge turns the other two axes about it.
    /// </summary>
    public static Frame Rotated(double azimuth, double dip = 0, double plunge = 0)
    {
        var (sinA, cosA) = double.SinCosPi(azimuth / 180);
        var (sinD, cosD) = double.SinCosPi(dip / 180);
        var (sinP, cosP) = double.SinCosPi(plunge / 180);
        Point left = new(-cosA, sinA, 0), up = new(-sinA * sinD, -cosA * sinD, cosD);
        return new(new(sinA * cosD, cosA * cosD, sinD), left * cosP + up * sinP, up * cosP - left * sinP);
    }

    /// <summary>The frame in which the ellipsoid with these radii is the unit sphere.</summary>
    public Frame Scaled(double major, double minor, double vertical) => new(Major * (1 / major), Minor * (1 / minor), Vertical * (1 / vertical));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Apply(Point separation) => new(Major.Dot(separation), Minor.Dot(separation), Vertical.Dot(separation));
}
