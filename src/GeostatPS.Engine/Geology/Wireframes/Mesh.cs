using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Vertices, and three of their numbers for each triangle.</summary>
internal sealed record Mesh(Point[] Vertices, int[] Triangles)
{
    private const double Farthest = 1e12;

    public int Count => Triangles.Length / 3;

    /// <summary>The mesh with one vertex for each place that a triangle uses.</summary>
    public static Mesh Welded(IReadOnlyList<Point> vertices, IReadOnlyList<int> triangles)
    {
        Dictionary<Point, int> numbers = [];
        var corners = new int[triangles.Count];
        for (int i = 0; i < corners.Length; i++)
        {
            Point place = vertices[triangles[i]];
            if (!(place.Length < Farthest)) throw GeostatException.Of("InvalidWireframe", $"Triangle {i / 3 + 1:N0} has a corner at no real place. Export it again.");
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, place, out bool isKnown);
            if (!isKnown) number = numbers.Count - 1;
            corners[i] = number;
        }

        var places = new Point[numbers.Count];
        foreach (var (place, number) in numbers) places[number] = place;
        return new(places, corners);
    }

    /// <summary>Points from their coordinates, three after three.</summary>
    public static Point[] Points(double[] coordinates) =>
        [.. Enumerable.Range(0, coordinates.Length / 3).Select(i => new Point(coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]))];

    /// <summary>The triangles of a lattice of points, leaving out those with a corner that has no height.</summary>
    public static List<int> Lattice(IReadOnlyList<Point> points, int columns)
    {
        List<int> triangles = [];
        for (int first = 0; first + columns + 1 < points.Count; first++)
        {
            if (first % columns == columns - 1) continue;
            int[] known = Array.FindAll([first, first + 1, first + columns + 1, first + columns], corner => !double.IsNaN(points[corner].Z));
            for (int last = 2; last < known.Length; last++) triangles.AddRange(known[0], known[last - 1], known[last]);
        }

        return triangles;
    }

    public static double Area(Point a, Point b, Point c) => (b - a).Cross(c - a).Length / 2;

    public (Point A, Point B, Point C) Corners(int triangle) =>
        (Vertices[Triangles[3 * triangle]], Vertices[Triangles[3 * triangle + 1]], Vertices[Triangles[3 * triangle + 2]]);
}
