using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Tests;

/// <summary>Solids whose volumes are known, as lists of triangles that a test can spoil.</summary>
internal static class Shapes
{
    public static readonly Point Utm = new(512_340, 6_771_230, 1200);

    private static readonly int[][] BoxFaces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

    public static List<Point[]> Box(Point low, Point size)
    {
        Point Corner(int bits) => low + new Point((bits & 1) * size.X, (bits >> 1 & 1) * size.Y, (bits >> 2) * size.Z);
        return [.. BoxFaces.SelectMany(face => Halves(Array.ConvertAll(face, Corner)))];
    }

    /// <summary>Its triangles face outwards.</summary>
    public static List<Point[]> Ball(Point centre, double radius, int rings = 24)
    {
        Point At(int ring, int step)
        {
            var (outward, up) = double.SinCosPi((double)ring / rings);
            var (north, east) = double.SinCosPi((double)step / rings);
            return centre + new Point(outward * east, outward * north, up) * radius;
        }

        var quads =
            from ring in Enumerable.Range(0, rings)
            from step in Enumerable.Range(0, 2 * rings)
            select new[] { At(ring, step), At(ring + 1, step), At(ring + 1, step + 1), At(ring, step + 1) };
        return [.. quads.SelectMany(Halves).Where(triangle => triangle.Distinct().Count() == 3)];
    }

    /// <summary>By the divergence theorem, which needs a closed mesh whose triangles all face one way.</summary>
    public static double SignedVolume(List<Point[]> triangles)
    {
        Point apex = triangles[0][0];
        return triangles.Sum(corners => (corners[0] - apex).Dot((corners[1] - apex).Cross(corners[2] - apex))) / 6;
    }

    public static Wireframe Named(this IEnumerable<Point[]> triangles, string name = "Lode")
    {
        Point[] corners = [.. triangles.SelectMany(triangle => triangle)];
        return new(name, corners, [.. Enumerable.Range(0, corners.Length)]);
    }

    public static double Volume(this Grid grid) => Enumerable.Range(0, grid.CellCount).Where(grid.IsActive).Sum(grid.Fraction)
        * grid.Spacing.X * grid.Spacing.Y * grid.Spacing.Z;

    private static Point[][] Halves(Point[] quad) => [[quad[0], quad[1], quad[2]], [quad[0], quad[2], quad[3]]];
}
