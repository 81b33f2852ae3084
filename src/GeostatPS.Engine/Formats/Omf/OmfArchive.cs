using System.IO.Compression;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>OMF version 2: a ZIP archive with a JSON index, and a Parquet file for each array.</summary>
internal sealed class OmfArchive
{
    private readonly Func<string, ZipArchiveEntry> entry;

    /// <param name="stream">It must stay open while the elements are read.</param>
    public OmfArchive(Stream stream)
    {
        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        entry = name => archive.GetEntry(name) ?? throw new InvalidDataException("A member of the archive is missing.");
        using var index = OmfArrays.Inflate(new GZipStream(entry("index.json.gz").Open(), CompressionMode.Decompress), OmfArrays.IndexBytes);
        var project = JsonNode.Parse(index)!;
        Elements = [.. ElementsOf(project, OmfArrays.Vector(project["origin"]))];
    }

    public OmfElement[] Elements { get; }

    private IEnumerable<OmfElement> ElementsOf(JsonNode holder, Point shift) => (holder["elements"]?.AsArray() ?? []).SelectMany(
        record => OmfArrays.Text(record!["geometry"]!["type"]) == "Composite" ? ElementsOf(record["geometry"]!, shift) : [Element(record, shift)]);

    private OmfElement Element(JsonNode record, Point shift)
    {
        var geometry = record["geometry"]!;
        string kind = OmfArrays.Text(geometry["type"]);
        Point origin = shift + OmfArrays.Vector(geometry["origin"]);
        Point[] Vertices() => Array.ConvertAll(Mesh.Points(Numbers(geometry["vertices"]!)), vertex => vertex + origin);
        Mesh Triangles() => new(Vertices(), Array.ConvertAll(Numbers(geometry["triangles"]!), vertex => (int)vertex));
        return new(OmfArrays.Text(record["name"]), kind)
        {
            Surface = kind switch { "Surface" => Triangles, "GridSurface" => () => Draped(geometry, shift), _ => null },
            Points = kind == "PointSet" ? Vertices : null,
            Attributes = [.. (record["attributes"]?.AsArray() ?? []).Select(one => new OmfAttribute(OmfArrays.Text(one!["name"]), "", _ => Values(one["data"]!)))],
        };
    }

    private Mesh Draped(JsonNode geometry, Point shift)
    {
        var (grid, orient) = (geometry["grid"]!, geometry["orient"]!);
        double[] Widths(int axis, string name) => grid[name] is { } tensor ? Numbers(tensor)
            : [.. Enumerable.Repeat((double)grid["size"]![axis]!, Math.Min((int)grid["count"]![axis]!, FileLimits.Triangles))];
        Point Axis(string name, Point otherwise) => orient[name] is { } given ? OmfArrays.Vector(given) : otherwise;
        Point origin = shift + OmfArrays.Vector(orient["origin"]);
        OmfVolume frame = new(origin, [Axis("u", new(1)), Axis("v", new(0, 1))], [Widths(0, "u"), Widths(1, "v")]);
        return frame.Draped(geometry["heights"] is { } heights ? Numbers(heights) : null);
    }

    private OmfValues? Values(JsonNode data) => OmfArrays.Text(data["type"]) switch
    {
        "Number" => Columns(data["values"]!)[0] is var cells && cells.Any(cell => cell is DateTime)
            ? new(cells)
            : new(Array.ConvertAll(cells, Number)),
        "Text" or "Boolean" => new(Columns(data["values"]!)[0]),
        "Category" => OmfValues.Mapped(Numbers(data["values"]!), new(Array.ConvertAll(Columns(data["names"]!)[0], NumberText.Write))),
        _ => null,
    };

    private static double Number(object? cell) =>
        NumberText.Read(cell, NumberFormat.Default, comma: false) ?? throw new InvalidDataException("An array holds no numbers.");

    /// <summary>Row by row.</summary>
    private double[] Numbers(JsonNode array)
    {
        object?[][] columns = Columns(array);
        return [.. Enumerable.Range(0, columns[0].Length).SelectMany(row => columns.Select(column => Number(column[row])))];
    }

    private object?[][] Columns(JsonNode array)
    {
        var member = entry(OmfArrays.Text(array["filename"]));
        FileLimits.RequireSize(member.Length);
        using var bytes = OmfArrays.Inflate(member.Open(), member.Length);
        var file = new ParquetColumns(ParquetOpening.Open(bytes));
        if (file.RowCount != (long)array["item_count"]!)
        {
            throw MeshCollector.Invalid($"An array has {file.RowCount:N0} items, and the index says {array["item_count"]}");
        }

        FileLimits.RequireCells(file.RowCount * file.Fields.Count);
        return [.. file.Fields.Select(field => file.TryRead(field, out string reason) ?? throw new InvalidDataException($"An array {reason}."))];
    }
}
