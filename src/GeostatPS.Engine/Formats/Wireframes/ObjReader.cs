using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Wavefront OBJ: vertices, and faces that name them. Objects are wireframes of their own; groups are not.</summary>
internal static class ObjReader
{
    public static void Read(IEnumerable<string> lines, MeshCollector meshes)
    {
        List<Point> vertices = [];
        string? name = null;
        foreach (var (index, text) in lines.Index())
        {
            int line = index + 1;
            switch (text.Split('#')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                case ["v", var x, var y, var z, ..]:
                    vertices.Add(new(MeshCollector.Number(x, line), MeshCollector.Number(y, line), MeshCollector.Number(z, line)));
                    break;
                case ["f", .. { Length: >= 3 } corners]:
                    meshes.Add(name, Array.ConvertAll(corners, corner => Vertex(corner, vertices, line)));
                    break;
                case ["o", .. var words]:
                    name = string.Join(' ', words);
                    break;
                case ["v" or "f", ..]:
                    throw MeshCollector.Invalid($"Line {line} has fewer than three values");
            }
        }
    }

    /// <summary>Vertices count from 1, or back from the last if negative. Numbers of textures and normals follow after slashes.</summary>
    private static Point Vertex(string corner, List<Point> vertices, int line)
    {
        double number = MeshCollector.Number(corner.Split('/')[0], line);
        double index = number < 0 ? vertices.Count + number : number - 1;
        return double.IsInteger(index) && index >= 0 && index < vertices.Count
            ? vertices[(int)index]
            : throw MeshCollector.Invalid($"Line {line} names vertex {number}, and there are {vertices.Count:N0} before it");
    }
}
