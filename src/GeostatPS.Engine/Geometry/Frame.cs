using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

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

    public static Frame FromRows(Matrix<double> rows)
    {
        Point Row(int row) => new(rows[row, 0], rows[row, 1], rows[row, 2]);
        return new(Row(0), Row(1), Row(2));
    }

    /// <summary>The azimuth, from 0 to 360, and the dip of a unit vector.</summary>
    public static (double Azimuth, double Dip) Bearing(Point direction) =>
        ((double.Atan2Pi(direction.X, direction.Y) * 180 + 360) % 360, double.AsinPi(Math.Clamp(direction.Z, -1, 1)) * 180);

    /// <summary>The angles of the frame with a major and a minor axis, which are unit vectors at right angles. The major one then points down.</summary>
    public static (double Azimuth, double Dip, double Plunge) Angles(Point major, Point minor)
    {
        var (azimuth, dip) = Bearing(major.Z > 0 ? major * -1 : major);
        Point second = Rotated(azimuth, dip).Apply(minor);
        double plunge = double.Atan2Pi(second.Z, second.Y) * 180;
        return (azimuth, dip, plunge - 180 * Math.Round(plunge / 180));
    }

    public Point this[int axis] => axis == 0 ? Major : axis == 1 ? Minor : Vertical;

    public Matrix<double> ToMatrix()
    {
        var frame = this;
        return Matrix<double>.Build.Dense(3, 3, (row, column) => frame[row][column]);
    }

    /// <summary>The frame in which the ellipsoid with these radii is the unit sphere.</summary>
    public Frame Scaled(double major, double minor, double vertical) => new(Major * (1 / major), Minor * (1 / minor), Vertical * (1 / vertical));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Apply(Point separation) => new(Major.Dot(separation), Minor.Dot(separation), Vertical.Dot(separation));
}
