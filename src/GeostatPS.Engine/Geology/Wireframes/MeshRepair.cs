using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>A loop of open edges.</summary>
internal sealed record Gap(Point Centre, int Edges, double Area);

/// <summary>Makes a mesh watertight: repeated triangles count once, hairline cracks are welded, and each gap gets a lid.</summary>
internal sealed class MeshRepair
{
    /// <summary>Open corners nearer to each other than this share of the mesh's size are one corner.</summary>
    private const double Hairline = 1e-5;

    private readonly List<Point> vertices;
    private readonly MeshEdges edges;
    private readonly List<(int From, int To)> open;
    private List<Triangle> triangles = [];

    public MeshRepair(Mesh mesh)
    {
        vertices = [.. mesh.Vertices];
        int[] corners = mesh.Triangles;
        (edges, open) = Keep(Enumerable.Range(0, mesh.Count).Select(i => Triangle.Of(corners[3 * i], corners[3 * i + 1], corners[3 * i + 2])));
        if (Welds(Hairline * Box.Around(mesh.Vertices).Size.Length) is { Count: > 0 } welds)
        {
            int Welded(int corner) => welds.GetValueOrDefault(corners[corner], corners[corner]);
            (edges, open) = Keep(Enumerable.Range(0, mesh.Count).Select(i => Triangle.Of(Welded(3 * i), Welded(3 * i + 1), Welded(3 * i + 2))));
        }

        Area = triangles.Sum(triangle => Mesh.Area(vertices[triangle.A], vertices[triangle.B], vertices[triangle.C]));
        Gaps = [.. Loops().Select(AddLid)];
        if (Gaps.Length > 0) edges = new(triangles);
    }

    /// <summary>Without the lids.</summary>
    public double Area { get; }

    public Gap[] Gaps { get; }

    public Mesh Closed => new([.. vertices], [.. triangles.SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C })]);

    /// <summary>For each triangle of the closed mesh, the number of its shell.</summary>
    public int[] Shells => edges.Pieces();

    /// <summary>Keeps one of each triangle. A wall that two solids share comes twice too, but it is inside them, and goes altogether.</summary>
    private (MeshEdges Edges, List<(int, int)> Open) Keep(IEnumerable<Triangle> all)
    {
        HashSet<Triangle> seen = [], repeated = [];
        triangles = [];
        foreach (var triangle in all.Where(triangle => !triangle.IsCollapsed))
        {
            if (seen.Add(triangle)) triangles.Add(triangle);
            else repeated.Add(triangle);
        }

        var kept = new MeshEdges(triangles);
        var odd = kept.Open();
        if (odd.Count == 0 || repeated.Count == 0) return (kept, odd);

        Triangle[] twice = [.. repeated];
        var isOdd = odd.ToHashSet();
        bool IsWall(IEnumerable<Triangle> patch) => new MeshEdges([.. patch]).Open() is var rim && 2 * rim.Count(isOdd.Contains) > rim.Count;
        var patches = twice.Zip(new MeshEdges(twice).Pieces()).GroupBy(one => one.Second, one => one.First);
        var walls = patches.Where(IsWall).SelectMany(patch => patch).ToHashSet();
        triangles.RemoveAll(walls.Contains);
        kept = new(triangles);
        return (kept, kept.Open());
    }

    /// <summary>For each open corner that lies by an earlier one, that one.</summary>
    private Dictionary<int, int> Welds(double reach)
    {
        Dictionary<int, int> welds = [];
        Dictionary<Point, int> byCell = [];
        Point[] around = [.. Enumerable.Range(0, 27).Select(i => new Point(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1))];
        foreach (int corner in open.SelectMany(edge => new[] { edge.From, edge.To }).Distinct())
        {
            Point place = vertices[corner];
            Point cell = new(Math.Floor(place.X / reach), Math.Floor(place.Y / reach), Math.Floor(place.Z / reach));
            int near = around.Select(step => byCell.GetValueOrDefault(cell + step, -1))
                .FirstOrDefault(other => other >= 0 && (vertices[other] - place).Length <= reach, -1);
            if (near >= 0) welds[corner] = near;
            else byCell.TryAdd(cell, corner);
        }

        return welds;
    }

    /// <summary>Where open edges meet, the walk takes the sharpest turn, which keeps the slivers along a seam apart.</summary>
    private IEnumerable<int[]> Loops()
    {
        var links = open.Concat(open.Select(edge => (From: edge.To, To: edge.From))).GroupBy(edge => edge.From, edge => edge.To)
            .ToDictionary(corner => corner.Key, corner => corner.ToList());
        foreach (int start in links.Keys)
        {
            List<int> path = [start];
            Dictionary<int, int> positions = new() { [start] = 0 };
            while (links[path[^1]] is { Count: > 0 } ways)
            {
                int here = path[^1];
                Point ahead = path.Count > 1 ? vertices[here] - vertices[path[^2]] : default;
                int next = ways.MinBy(way => ahead.Dot(vertices[way] - vertices[here]) / (vertices[way] - vertices[here]).Length);
                ways.Remove(next);
                links[next].Remove(here);
                if (positions.TryAdd(next, path.Count))
                {
                    path.Add(next);
                    continue;
                }

                int[] loop = [.. path[positions[next]..]];
                foreach (int corner in loop.Skip(1)) positions.Remove(corner);
                path.RemoveRange(path.Count - loop.Length + 1, loop.Length - 1);
                yield return loop;
            }
        }
    }

    private Gap AddLid(int[] loop)
    {
        Point centre = loop.Aggregate(default(Point), (sum, corner) => sum + vertices[corner]) * (1.0 / loop.Length);
        vertices.Add(centre);
        double area = 0;
        foreach (var (from, to) in loop.Zip([.. loop[1..], loop[0]]))
        {
            triangles.Add(Triangle.Of(from, to, vertices.Count - 1));
            area += Mesh.Area(vertices[from], vertices[to], centre);
        }

        return new(centre, loop.Length, area);
    }
}
