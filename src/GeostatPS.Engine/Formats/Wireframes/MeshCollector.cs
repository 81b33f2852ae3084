using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Gathers the faces that a reader finds, by the name of their layer or object.</summary>
/// <param name="fileName">The name of what has none of its own.</param>
internal sealed class MeshCollector(string fileName)
{
    private const int MostCorners = 10_000;

    private readonly OrderedDictionary<string, List<Point>> corners = new(StringComparer.OrdinalIgnoreCase);
    private int count;

    public static GeostatException Invalid(FormattableString problem) =>
        GeostatException.Of("DamagedFile", $"{problem}. It is cut short, damaged, or not what its extension says. Export it again.");

    public static double Number(string word, int line) => GslibText.Number(word) is var number && double.IsFinite(number)
        ? number
        : throw Invalid($"Line {line} holds '{Excerpt.Of(word)}' where a number should be");

    /// <summary>Adds a face as triangles. A corner that repeats the one before it is left out.</summary>
    public void Add(string? name, params ReadOnlySpan<Point> face)
    {
        while (face.Length > 3 && (face[^1] == face[^2] || face[^1] == face[0])) face = face[..^1];
        name = string.IsNullOrWhiteSpace(name) ? fileName : name.Trim();
        if (!corners.TryGetValue(name, out var own)) corners[name] = own = [];
        if (face.Length < 3) return;

        if (face.Length > MostCorners) throw Invalid($"A face has {face.Length:N0} corners, and {MostCorners:N0} can be read");
        count += face.Length - 2;
        if (count % 4096 < face.Length) FileLimits.RequireTriangles(count);
        if (face.Length == 3) own.AddRange(face);
        else Polygon.Triangulate(face, own);
    }

    /// <param name="triangles">Three numbers of vertices, from 0, for each.</param>
    public void Add(string? name, IReadOnlyList<Point> vertices, IReadOnlyList<int> triangles)
    {
        Point At(int corner) => triangles[corner] >= 0 && triangles[corner] < vertices.Count
            ? vertices[triangles[corner]]
            : throw Invalid($"Triangle {corner / 3 + 1:N0} names a vertex that is not among the {vertices.Count:N0}");
        for (int first = 0; first + 2 < triangles.Count; first += 3) Add(name, At(first), At(first + 1), At(first + 2));
    }

    public Wireframe[] ToWireframes() => count == 0
        ? throw GeostatException.Of("NoTriangles", $"It holds no triangles: strings, lines and points alone are no surface. Triangulate them before they are exported.")
        : [.. corners.Where(own => own.Value.Count > 0).Select(own => new Wireframe(own.Key, own.Value, [.. Enumerable.Range(0, own.Value.Count)]))];
}
