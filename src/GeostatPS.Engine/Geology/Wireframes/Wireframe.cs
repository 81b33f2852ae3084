using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>A solid or a surface of triangles.</summary>
[StoredModel("Wireframe", typeof(Stored))]
[TableView("Name", "TriangleCount:N0", "IsClosed", "Volume:G6")]
public sealed class Wireframe : Model
{
    private readonly Lazy<Solid> solid;
    private readonly Lazy<PlanIndex> surface;

    /// <param name="triangles">Three numbers of vertices, from 0, for each triangle. Which way a triangle faces does not matter.</param>
    public Wireframe(string name, IReadOnlyList<Point> vertices, IReadOnlyList<int> triangles)
    {
        if (triangles.Count == 0 || triangles.Count % 3 != 0 || triangles.Any(vertex => vertex < 0 || vertex >= vertices.Count))
        {
            throw GeostatException.Of("InvalidWireframe",
                $"'{Excerpt.Of(name)}' needs triangles that each name three of its {vertices.Count:N0} vertices. Export it again.");
        }

        Name = name;
        Mesh = Mesh.Welded(vertices, triangles);
        (Minimum, Maximum) = Box.Around(Mesh.Vertices);
        solid = new(() => new(Mesh));
        surface = new(() => new(Mesh));
    }

    internal Wireframe(Stored stored)
        : this(stored.Name, Mesh.Points(stored.Vertices), stored.Triangles)
    {
    }

    public string Name { get; }

    public int TriangleCount => Mesh.Count;

    /// <summary>Whether it has no open edge. One with small gaps still has an inside, and a volume.</summary>
    public bool IsClosed => solid.Value.IsClosed;

    /// <summary>Without its cavities; null when it is too open to have an inside.</summary>
    public double? Volume => solid.Value.HasInside ? solid.Value.Volume : null;

    /// <summary>The least east, north and elevation.</summary>
    public Point Minimum { get; }

    public Point Maximum { get; }

    internal Mesh Mesh { get; }

    internal PlanIndex Surface => surface.Value;

    internal override int FormatVersion => 3;

    internal override object State =>
        new Stored(Name, [.. Mesh.Vertices.SelectMany(vertex => new[] { vertex.X, vertex.Y, vertex.Z })], Mesh.Triangles);

    /// <summary>The surface through points, by Delaunay triangulation in plan.</summary>
    public static Wireframe FromPoints(string name, IReadOnlyList<Point> points, RunContext? context = null)
    {
        var mesh = Triangulation.Of(points, context ?? RunContext.Default);
        return new(name, mesh.Vertices, mesh.Triangles);
    }

    public bool Contains(Point location) => AsSolid(RunContext.Default).Contains(location);

    public override string ToString() => Name;

    /// <summary>Several as one, such as the tiles of a survey, or the top, sides and floor of a solid.</summary>
    internal static Wireframe Join(IReadOnlyList<Wireframe> parts)
    {
        if (parts is [var only]) return only;
        List<Point> vertices = [];
        List<int> triangles = [];
        foreach (var part in parts)
        {
            triangles.AddRange(part.Mesh.Triangles.Select(vertex => vertex + vertices.Count));
            vertices.AddRange(part.Mesh.Vertices);
        }

        return new(string.Join(" + ", parts.Take(3)) + (parts.Count > 3 ? " + ..." : ""), vertices, triangles);
    }

    /// <summary>Its inside. Small gaps are closed with a warning, and large ones are an error.</summary>
    internal Solid AsSolid(RunContext context)
    {
        var inside = solid.Value;
        if (inside.IsClosed && inside.HasInside) return inside;
        if (inside.LargestGap is not { } gap) throw GeostatException.Of("OpenWireframe", $"'{Name}' is flat, and encloses nothing. Give a solid.");

        FormattableString where = $"{gap.Edges:N0} open edges around ({gap.Centre.X:0.##}, {gap.Centre.Y:0.##}, {gap.Centre.Z:0.##})";
        if (!inside.HasInside)
        {
            throw GeostatException.Of("OpenWireframe",
                $"'{Name}' is too open to have an inside: its largest gap has {where}. Close it, or use it as a surface with -Below.");
        }

        context.Warn($"'{Name}' has gaps of {100 * inside.GapShare:G2}% of its area, which are taken as closed. The largest has {where}.");
        return inside;
    }

    /// <param name="Vertices">East, north and elevation of each.</param>
    internal sealed record Stored(string Name, double[] Vertices, int[] Triangles);
}
