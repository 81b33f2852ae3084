using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>A location or a separation: east, north, up. Coordinates that the data lack are zero.</summary>
[TableView("X:R", "Y:R", "Z:R")]
public readonly record struct Point(double X, double Y = 0, double Z = 0)
{
    internal double Length => Math.Sqrt(Dot(this));

    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    internal double Dot(Point other) => X * other.X + Y * other.Y + Z * other.Z;

    internal Point Cross(Point other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Keeps the first <paramref name="dimension"/> coordinates, and takes the others from <paramref name="rest"/>.</summary>
    internal Point Keep(int dimension, Point rest = default) => new(X, dimension > 1 ? Y : rest.Y, dimension > 2 ? Z : rest.Z);

    /// <summary>An order that depends on location alone: by elevation, then north, then east.</summary>
    internal static int Compare(Point a, Point b) =>
        a.Z != b.Z ? a.Z.CompareTo(b.Z) : a.Y != b.Y ? a.Y.CompareTo(b.Y) : a.X.CompareTo(b.X);
}
