using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Delaunay triangulation in plan. Points are added from west to east, each joined to the hull that it sees, and edges are then flipped.</summary>
internal sealed class Triangulation
{
    public const int MostPoints = 1_000_000;

    private readonly Point[] points;

    /// <summary>For each edge of a triangle, taken anticlockwise, the corner across from it.</summary>
    private readonly Dictionary<(int From, int To), int> across = [];
    private readonly Stack<(int From, int To)> doubtful = [];

    private Triangulation(Point[] points, RunContext context)
    {
        this.points = points;
        List<int> south = [], north = [];
        for (int point = 0; point < points.Length; point++)
        {
            context.Progress("Triangulating", (double)point / points.Length);
            for (; south is [.., var before, var last] && Turn(before, last, point) < 0; south.RemoveAt(south.Count - 1)) Add(last, before, point);
            for (; north is [.., var before, var last] && Turn(before, last, point) > 0; north.RemoveAt(north.Count - 1)) Add(before, last, point);
            south.Add(point);
            north.Add(point);
            while (doubtful.TryPop(out var edge)) Flip(edge.From, edge.To, point);
        }
    }

    /// <summary>Points at one place in plan take their mean elevation.</summary>
    public static Mesh Of(IReadOnlyList<Point> given, RunContext context)
    {
        if (given.Count > MostPoints) throw GeostatException.Of("TooLarge", $"There are {given.Count:N0} points, and {MostPoints:N0} can be triangulated. Thin them.");
        var places = given.GroupBy(point => (point.X, point.Y), point => point.Z).OrderBy(place => place.Key).ToList();
        if (places.Count(place => place.Max() > place.Min()) is > 0 and var shared)
        {
            context.Warn($"At {shared:N0} places in plan, points differ in elevation. The surface passes through their means.");
        }

        Point[] points = [.. places.Select(place => new Point(place.Key.X, place.Key.Y, place.Average()))];
        var corners = new Triangulation(points, context).across.Where(edge => edge.Key.From < Math.Min(edge.Key.To, edge.Value));
        int[] triangles = [.. corners.SelectMany(edge => new[] { edge.Key.From, edge.Key.To, edge.Value })];
        return triangles.Length > 0 ? new(points, triangles)
            : throw GeostatException.Of("InvalidWireframe", $"A surface needs three points that are not in one line in plan. Check -Coordinate.");
    }

    /// <summary>Above zero for a turn to the left; zero for one that rounding could explain.</summary>
    private double Turn(int first, int second, int third)
    {
        Point one = points[second] - points[first], other = points[third] - points[first];
        double turn = one.Cross(other).Z;
        return Math.Abs(turn) > 1e-14 * (Math.Abs(one.X * other.Y) + Math.Abs(one.Y * other.X)) ? turn : 0;
    }

    private void Add(int from, int to, int newest)
    {
        across[(from, to)] = newest;
        across[(to, newest)] = from;
        across[(newest, from)] = to;
        doubtful.Push((from, to));
    }

    private void Flip(int from, int to, int newest)
    {
        if (across.GetValueOrDefault((from, to), -1) != newest || !across.TryGetValue((to, from), out int far)) return;
        Point a = (points[from] - points[far]).Keep(2), b = (points[to] - points[far]).Keep(2), c = (points[newest] - points[far]).Keep(2);
        double inCircle = a.Dot(a) * b.Cross(c).Z + b.Dot(b) * c.Cross(a).Z + c.Dot(c) * a.Cross(b).Z;
        if (inCircle <= 1e-12 * a.Dot(a) * b.Dot(b) || Turn(from, far, newest) <= 0 || Turn(far, to, newest) <= 0) return;

        across.Remove((from, to));
        across.Remove((to, from));
        Add(from, far, newest);
        Add(far, to, newest);
    }
}
