using System.Buffers.Binary;
using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>STL, as text or binary. A binary file may begin with "solid" too, so it is known by its length.</summary>
internal static class StlReader
{
    private const int HeaderSize = 84, FacetSize = 50;

    public static void Read(string path, MeshCollector meshes, RunContext context)
    {
        using var stream = Disk.OpenRead(path);
        byte[] start = new byte[512];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        long count = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(HeaderSize - 4));
        long spare = stream.Length - HeaderSize - FacetSize * count;
        bool isMarked = start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        if (spare is >= 0 and < FacetSize) ReadBinary(stream, count, meshes, context);
        else if (isMarked || !start.AsSpan(0, length).Contains((byte)0)) ReadText(TextFile.WithNames(path, context).Lines(), meshes);
        else throw MeshCollector.Invalid($"It names {count:N0} triangles, and its length is that of {Math.Max(0, stream.Length - HeaderSize) / FacetSize:N0}");
    }

    private static void ReadBinary(Stream stream, long count, MeshCollector meshes, RunContext context)
    {
        FileLimits.RequireTriangles(count);
        stream.Position = HeaderSize;
        Span<byte> facet = stackalloc byte[FacetSize];
        float farthest = 0;
        for (int i = 0; i < count; i++)
        {
            context.ThrowIfStopped();
            stream.ReadExactly(facet);
            var at = MemoryMarshal.Cast<byte, float>(facet[12..48]);
            meshes.Add(null, new Point(at[0], at[1], at[2]), new Point(at[3], at[4], at[5]), new Point(at[6], at[7], at[8]));
            farthest = Math.Max(farthest, Math.Max(Math.Abs(at[0]), Math.Abs(at[1])));
        }

        if (MathF.BitIncrement(farthest) - farthest is >= 0.1f and var step)
        {
            context.Verbose($"STL has single precision, so these coordinates are rounded to {step}. DXF and OBJ keep more digits.");
        }
    }

    private static void ReadText(IEnumerable<string> lines, MeshCollector meshes)
    {
        List<(string Name, List<Point[]> Facets)> solids = [];
        List<Point> corners = [];
        bool isOpen = false;
        foreach (var (index, text) in lines.Index())
        {
            int line = index + 1;
            string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            switch (words.FirstOrDefault()?.ToLowerInvariant())
            {
                case "solid" when !isOpen:
                    solids.Add((string.Join(' ', words[1..]), []));
                    isOpen = true;
                    break;
                case "vertex" when isOpen && words is [_, var x, var y, var z]:
                    corners.Add(new(MeshCollector.Number(x, line), MeshCollector.Number(y, line), MeshCollector.Number(z, line)));
                    break;
                case "endloop" when corners.Count >= 3:
                    solids[^1].Facets.Add([.. corners]);
                    corners.Clear();
                    break;
                case "endsolid" when corners.Count == 0:
                case "end" when corners.Count == 0 && words.Length > 1:
                    isOpen = false;
                    break;
                case not (null or "facet" or "outer" or "endfacet" or "color" or "\u001A"):
                    throw MeshCollector.Invalid($"Line {line} holds '{Excerpt.Of(text.Trim())}', which has no place there");
            }
        }

        if (isOpen) throw MeshCollector.Invalid($"It ends without 'endsolid'");

        // A lone solid is often named after the program that wrote it, so it takes the name of its file.
        foreach (var (name, facets) in solids) facets.ForEach(facet => meshes.Add(solids.Count > 1 ? name : null, facet));
    }
}
