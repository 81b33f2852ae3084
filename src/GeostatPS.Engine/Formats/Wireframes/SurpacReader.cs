using System.Buffers.Binary;
using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>
/// A Surpac DTM and its string file, each as text or binary. Points have their northing first, and count from 1 after the axis
/// line, breaks included. Binary files keep their text headers, and are big-endian.
/// </summary>
internal static class SurpacReader
{
    private const int ObjectRecord = 1, TrisolationRecord = 2, TriangleRecord = 3, EndRecord = -1;

    /// <summary>The DTM and the string file, given either.</summary>
    public static string[] Files(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        string? Beside(string name) =>
            Directory.EnumerateFiles(folder).FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));
        string? Twin(string extension) => Beside(Path.ChangeExtension(Path.GetFileName(path), extension));
        if (path.EndsWith(".str", StringComparison.OrdinalIgnoreCase))
        {
            return [Twin(".dtm") ?? throw GeostatException.Of("NoTriangles", $"A string file has no triangles, and there is no .dtm beside it. Give the DTM."), path];
        }

        // A pair that was copied under a new name still names the old string file, so its twin comes first.
        using var reader = new StreamReader(Disk.OpenRead(path), Encoding.Latin1);
        char[] start = new char[512];
        string named = new string(start, 0, reader.ReadBlock(start)).Split(',', '\n')[0].Split('/', '\\')[^1].Trim();
        return [path, Twin(".str") ?? Beside(named) ?? throw GeostatException.Of("FileNotFound", $"Its points are in '{Excerpt.Of(named)}', which is not beside it. Copy both files.")];
    }

    public static void Read(string path, MeshCollector meshes)
    {
        string[] files = Files(Path.GetFullPath(path));
        var points = FileErrors.Reading(files[1], () => Points(Disk.ReadBytes(files[1])));
        byte[] model = Disk.ReadBytes(files[0]);
        var triangles = (IsBinary(model) ? BinaryTriangles(model) : TextTriangles(model)).ToLookup(triangle => triangle.Object);
        Point At(int number) => points.ElementAtOrDefault(number - 1) ?? throw MeshCollector.Invalid($"A triangle names point {number}, which its string file does not have");
        foreach (var own in triangles)
        {
            string? name = triangles.Count > 1 ? FormattableString.Invariant($"{Path.GetFileNameWithoutExtension(path)} {own.Key}") : null;
            foreach (var (_, a, b, c) in own) meshes.Add(name, At(a), At(b), At(c));
        }
    }

    private static bool IsBinary(byte[] bytes) => bytes.AsSpan(0, Math.Min(bytes.Length, 4096)).Contains((byte)0);

    private static IEnumerable<(int Line, string[] Cells)> Records(byte[] bytes, int headerLines)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.Latin1);
        for (int line = 1; reader.ReadLine() is { } text; line++)
        {
            if (line > headerLines && text.Trim(' ', '\t', '\u001A').Length > 0) yield return (line, text.Split(',', StringSplitOptions.TrimEntries));
        }
    }

    /// <summary>Null stands for a break between strings.</summary>
    private static List<Point?> Points(byte[] bytes)
    {
        if (IsBinary(bytes)) return new Cursor(bytes, headerLines: 2).Points();
        List<Point?> points = [];
        foreach (var (line, cells) in Records(bytes, headerLines: 2))
        {
            if (cells is [_, _, _, _, "END", ..] and ["0", ..]) return points;
            if (cells.Length < 4) throw MeshCollector.Invalid($"Line {line} is no point");
            double[] numbers = [.. cells[..4].Select(cell => MeshCollector.Number(cell, line))];
            points.Add(numbers[0] == 0 ? null : new(numbers[2], numbers[1], numbers[3]));
        }

        throw MeshCollector.Invalid($"It ends without END");
    }

    private static IEnumerable<Face> TextTriangles(byte[] bytes)
    {
        int? current = null;
        foreach (var (line, cells) in Records(bytes, headerLines: 1))
        {
            int Whole(int cell) => (int)MeshCollector.Number(cells.ElementAtOrDefault(cell) ?? "", line);
            if (cells[0] == "END") yield break;
            if (cells[0] == "OBJECT") current = Whole(1);
            else if (current is { } number && cells[0] != "TRISOLATION") yield return new(number, Whole(1), Whole(2), Whole(3));
        }

        throw MeshCollector.Invalid($"It ends without END");
    }

    private static IEnumerable<Face> BinaryTriangles(byte[] bytes)
    {
        // The outline of the surface comes first.
        var cursor = new Cursor(bytes, headerLines: 1);
        cursor.Points();
        int current = 0;
        for (int kind = cursor.Whole(); kind != EndRecord; kind = cursor.Whole())
        {
            int number = cursor.Whole();
            if (kind == ObjectRecord) current = number;
            else if (kind == TriangleRecord) yield return new(current, cursor.Whole(), cursor.Whole(), cursor.Whole());
            else if (kind != TrisolationRecord) throw MeshCollector.Invalid($"It has a record of the unknown kind {kind}");

            const int NeighbourBytes = 12;
            if (kind == TriangleRecord) cursor.Take(NeighbourBytes);
            cursor.Text();
        }
    }

    private sealed record Face(int Object, int A, int B, int C);

    private sealed class Cursor
    {
        private const int Padding = 5;
        private readonly byte[] bytes;
        private int position;

        public Cursor(byte[] bytes, int headerLines)
        {
            this.bytes = bytes;
            for (int line = 0; line < headerLines; line++) Through((byte)'\n');
            Take(Padding);
        }

        public int Whole() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

        public ReadOnlySpan<byte> Text() => Through(0)[..^1];

        public ReadOnlySpan<byte> Take(int count)
        {
            if (count <= 0 || count > bytes.Length - position) throw MeshCollector.Invalid($"It ends in the middle of a record");
            position += count;
            return bytes.AsSpan(position - count, count);
        }

        public List<Point?> Points()
        {
            for (List<Point?> points = []; ;)
            {
                int number = Whole();
                var (north, east, elevation) = (Real(), Real(), Real());
                if (Text().SequenceEqual("END"u8) && number == 0) return points;
                points.Add(number == 0 ? null : new(east, north, elevation));
            }
        }

        private double Real() => BinaryPrimitives.ReadDoubleBigEndian(Take(sizeof(double)));

        private ReadOnlySpan<byte> Through(byte end) => Take(bytes.AsSpan(position).IndexOf(end) + 1);
    }
}
