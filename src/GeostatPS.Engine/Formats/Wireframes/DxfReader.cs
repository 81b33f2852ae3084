using System.Globalization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>The 3DFACEs and the polyface and polygon meshes of a text DXF, by layer. Its lines come in pairs: a code, and a value.</summary>
internal sealed class DxfReader(MeshCollector meshes, RunContext context)
{
    private const int PolygonMesh = 16, Polyface = 64, HasPlace = 64;

    private readonly List<Point> vertices = [];
    private readonly HashSet<string> blocksWithFaces = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> unread = [];
    private Entity? polyline;
    private string? section, block;

    public void Read(IEnumerable<string> lines)
    {
        bool isWhole = false;
        foreach (var entity in Entities(lines))
        {
            if (entity.Kind == "SECTION") section = entity.Text(2);
            else if (entity.Kind == "BLOCK") block = entity.Text(2);
            else if (section == "BLOCKS" && entity.Kind is "3DFACE" or "POLYLINE" or "MESH") blocksWithFaces.Add(block ?? "");
            else if (section == "ENTITIES") Take(entity);
            isWhole = entity.Kind == "EOF";
        }

        if (!isWhole) throw MeshCollector.Invalid($"It ends without EOF");
        if (unread.Count > 0) context.Warn($"Entities of kind {string.Join(", ", unread)} are not read. Explode them to 3DFACEs if they are part of a wireframe.");
    }

    private static IEnumerable<Entity> Entities(IEnumerable<string> lines)
    {
        using var next = lines.GetEnumerator();
        Entity? entity = null;
        for (int line = 1; entity?.Kind != "EOF" && next.MoveNext(); line += 2)
        {
            if (next.Current.StartsWith("AutoCAD Binary", StringComparison.Ordinal)) throw GeostatException.Of("UnknownFormat", $"It is a binary DXF. Save it as text (ASCII).");
            if (!int.TryParse(next.Current, CultureInfo.InvariantCulture, out int code))
            {
                throw MeshCollector.Invalid($"Line {line} holds no group code");
            }

            if (!next.MoveNext()) break;
            if (code == 0 && entity is not null) yield return entity;
            if (code == 0) entity = new(next.Current.Trim());
            else if (code < 80) entity?.Values.TryAdd(code, (next.Current, line + 1));
        }

        if (entity?.Kind == "EOF") yield return entity;
    }

    private void Take(Entity entity)
    {
        switch (entity.Kind)
        {
            case "3DFACE":
                meshes.Add(entity.Layer, entity.Corner(0), entity.Corner(1), entity.Corner(2), entity.Corner(entity.Values.ContainsKey(13) ? 3 : 2));
                break;
            case "POLYLINE":
                polyline = (entity.Whole(70) & (Polyface | PolygonMesh)) != 0 ? entity : null;
                vertices.Clear();
                break;
            case "VERTEX" when polyline is not null:
                if ((entity.Whole(70) & HasPlace) != 0 || !entity.Values.ContainsKey(71)) vertices.Add(entity.Corner(0));
                else meshes.Add(polyline.Layer, [.. Enumerable.Range(71, 4).Select(entity.Whole).Where(number => number != 0).Select(Vertex)]);
                break;
            case "SEQEND" when polyline is not null:
                if ((polyline.Whole(70) & PolygonMesh) != 0) AddLattice(polyline);
                polyline = null;
                break;
            case "MESH" or "3DSOLID":
            case "INSERT" when blocksWithFaces.Contains(entity.Text(2) ?? ""):
                unread.Add(entity.Kind);
                break;
        }
    }

    /// <summary>A minus sign only hides an edge.</summary>
    private Point Vertex(int number) => Math.Abs(number) <= vertices.Count
        ? vertices[Math.Abs(number) - 1]
        : throw MeshCollector.Invalid($"A face names vertex {number} of a mesh that has {vertices.Count:N0}");

    private void AddLattice(Entity mesh)
    {
        const int ClosedAlong = 1, ClosedAcross = 32;
        long stated = (long)mesh.Whole(71) * mesh.Whole(72);
        if (mesh.Whole(72) < 1 || stated != vertices.Count) throw MeshCollector.Invalid($"A polygon mesh lacks some of its vertices");
        List<Point[]> rows = [.. vertices.Chunk(mesh.Whole(72)).Select(row => (mesh.Whole(70) & ClosedAcross) != 0 ? [.. row, row[0]] : row)];
        if (rows.Count == 0) return;
        if ((mesh.Whole(70) & ClosedAlong) != 0) rows.Add(rows[0]);
        Point[] points = [.. rows.SelectMany(row => row)];
        meshes.Add(mesh.Layer, points, Mesh.Lattice(points, rows[0].Length));
    }

    private sealed record Entity(string Kind)
    {
        public Dictionary<int, (string Text, int Line)> Values { get; } = [];

        /// <summary>Layer 0 is the default, and names nothing.</summary>
        public string? Layer => Text(8) is "0" ? null : Text(8);

        public string? Text(int code) => Values.GetValueOrDefault(code).Text?.Trim();

        public int Whole(int code) => (int)Math.Clamp(Number(code), -int.MaxValue, int.MaxValue);

        public Point Corner(int corner) => Values.ContainsKey(10 + corner) && Values.ContainsKey(20 + corner)
            ? new(Number(10 + corner), Number(20 + corner), Number(30 + corner))
            : throw MeshCollector.Invalid($"A {Kind} lacks a corner");

        private double Number(int code) => Values.TryGetValue(code, out var value) ? MeshCollector.Number(value.Text.Trim(), value.Line) : 0;
    }
}
