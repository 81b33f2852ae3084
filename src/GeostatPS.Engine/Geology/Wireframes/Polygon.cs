using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Cuts a face into triangles by clipping ears, so that none of them lies across a notch.</summary>
internal static class Polygon
{
    /// <summary>Adds three corners for each triangle. A face that crosses itself has no ear, and is cut where the search ends.</summary>
    public static void Triangulate(ReadOnlySpan<Point> face, List<Point> corners)
    {
        Point normal = default;
        for (int last = 2; last < face.Length; last++) normal += (face[last - 1] - face[0]).Cross(face[last] - face[0]);

        List<Point> left = [.. face];
        List<Point> notches = [.. left.Where((_, corner) => Turn(Around(left, corner), normal) < 0)];
        for (int corner = 1, tried = 0; left.Count > 3; corner %= left.Count)
        {
            var ear = Around(left, corner);
            bool isEar = Turn(ear, normal) > 0 && !notches.Exists(notch => Holds(ear, notch, normal));
            if (!isEar && ++tried < left.Count)
            {
                corner++;
                continue;
            }

            corners.AddRange(ear.A, ear.B, ear.C);
            left.RemoveAt(corner);
            if (isEar) tried = 0;
        }

        corners.AddRange(left);
    }

    private static (Point A, Point B, Point C) Around(List<Point> face, int corner) =>
        (face[(corner + face.Count - 1) % face.Count], face[corner], face[(corner + 1) % face.Count]);

    private static double Turn((Point A, Point B, Point C) path, Point normal) => (path.B - path.A).Cross(path.C - path.B).Dot(normal);

    private static bool Holds((Point A, Point B, Point C) ear, Point place, Point normal)
    {
        var (a, b, c) = ear;
        if (place == a || place == b || place == c) return false;
        return Turn((a, b, place), normal) >= 0 && Turn((b, c, place), normal) >= 0 && Turn((c, a, place), normal) >= 0;
    }
}
