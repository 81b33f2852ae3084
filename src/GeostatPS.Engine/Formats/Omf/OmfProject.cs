using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>OMF version 1: a header, arrays that are each one zlib stream, and JSON records that name each other by UUID.</summary>
internal sealed class OmfProject
{
    public const int HeaderSize = 60, UuidAt = 36, JsonAt = 52;
    public const string CodeLegend = "Code";

    private readonly Stream stream;
    private readonly JsonNode records;

    public OmfProject(Stream stream)
    {
        this.stream = stream;
        byte[] header = new byte[HeaderSize];
        stream.ReadExactly(header);
        if (!header.AsSpan().StartsWith(Magic)) throw new InvalidDataException("It lacks the mark of OMF version 1.");
        stream.Position = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(JsonAt));
        OmfArrays.RequireIndex(stream.Length - stream.Position);
        records = JsonNode.Parse(stream)!;

        var id = new Guid(header.AsSpan(UuidAt, 16), bigEndian: true);
        var project = records[id.ToString()] ?? throw new InvalidDataException("It has no project.");
        Elements = [.. Linked(project["elements"]).Select(element => Element(element, OmfArrays.Vector(project["origin"])))];
    }

    public static byte[] Magic { get; } = [0x84, 0x83, 0x82, 0x81, .. "OMF-v0.9.0"u8];

    public OmfElement[] Elements { get; }

    private JsonNode Record(JsonNode? link) => records[link!.ToString()] ?? throw new InvalidDataException("A record is missing.");

    private IEnumerable<JsonNode> Linked(JsonNode? links) => links?.AsArray().Select(Record) ?? [];

    private OmfElement Element(JsonNode record, Point shift)
    {
        var geometry = Record(record["geometry"]);
        string kind = OmfArrays.Text(geometry["__class__"]);
        Point origin = shift + OmfArrays.Vector(geometry["origin"]);
        Point[] Vertices() => Array.ConvertAll(Mesh.Points(Numbers(geometry["vertices"], OmfArrays.MostValues)), vertex => vertex + origin);
        OmfVolume Frame(string axes) => new(origin,
            [.. axes.Select(axis => OmfArrays.Vector(geometry[$"axis_{axis}"]))],
            [.. axes.Select(axis => geometry[$"tensor_{axis}"]!.AsArray().GetValues<double>().ToArray())]);
        Mesh Triangles() => new(Vertices(), Array.ConvertAll(Numbers(geometry["triangles"], OmfArrays.MostValues), vertex => (int)vertex));
        Mesh Draped() => Frame("uv").Draped(geometry["offset_w"] is { } heights ? Numbers(heights, OmfArrays.MostValues) : null);

        return new(OmfArrays.Text(record["name"]), kind.Replace("Geometry", "", StringComparison.Ordinal))
        {
            Description = OmfArrays.Text(record["description"]),
            Surface = kind switch { "SurfaceGeometry" => Triangles, "SurfaceGridGeometry" => Draped, _ => null },
            Points = kind == "PointSetGeometry" ? Vertices : null,
            Volume = kind == "VolumeGridGeometry" ? () => Frame("uvw") : null,
            Attributes = [.. Linked(record["data"]).Select(data => new OmfAttribute(OmfArrays.Text(data["name"]), OmfArrays.Text(data["description"]), count => Values(data, count)))],
        };
    }

    private OmfValues? Values(JsonNode data, int count) => OmfArrays.Text(data["__class__"]) switch
    {
        "ScalarData" => new(Numbers(data["array"], count)),
        "StringData" or "DateTimeData" => new(Texts(data["array"]).Select(object? (text) => text is "" ? null : text).ToArray()),
        "MappedData" => Legend(data) is { } categories ? OmfValues.Mapped(Numbers(data["array"], count), categories) : new(Numbers(data["array"], count)),
        _ => null,
    };

    /// <summary>The first legend of names, with the codes that this module writes beside it; failing that, a legend of numbers.</summary>
    private Categories? Legend(JsonNode data)
    {
        var legends = Linked(data["legends"]).ToLookup(legend => OmfArrays.Text(Record(legend["values"])["__class__"]));
        double[] NumbersOf(JsonNode legend) => Numbers(legend["values"], OmfArrays.MostValues);
        string[]? names = legends["StringArray"].Select(legend => Texts(legend["values"])).FirstOrDefault()
            ?? legends["ScalarArray"].Select(legend => Array.ConvertAll(NumbersOf(legend), code => NumberText.Write(code))).FirstOrDefault();
        if (names is null or []) return null;

        var codes = legends["ScalarArray"].FirstOrDefault(legend => OmfArrays.Text(legend["name"]) == CodeLegend || !legends.Contains("StringArray"));
        return codes is null ? new(names) : new Categories(names, NumbersOf(codes), KeepsCodes: OmfArrays.Text(codes["description"]) != "").Checked();
    }

    private string[] Texts(JsonNode? link) => [.. Record(link)["array"]!.AsArray().Select(OmfArrays.Text)];

    /// <param name="most">How many values the geometry has room for.</param>
    private double[] Numbers(JsonNode? link, int most)
    {
        var array = Record(link)["array"]!;
        long length = (long)array["length"]!;
        stream.Position = (long)array["start"]!;
        if (length < 0 || length > stream.Length - stream.Position) throw new InvalidDataException("An array runs past the end.");
        byte[] packed = new byte[length];
        stream.ReadExactly(packed);

        using var inflated = OmfArrays.Inflate(new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress), sizeof(double) * (long)most);
        var bytes = inflated.GetBuffer().AsSpan(0, (int)inflated.Length);
        return OmfArrays.Text(array["dtype"]) switch
        {
            "<f8" => MemoryMarshal.Cast<byte, double>(bytes).ToArray(),
            "<i8" => Array.ConvertAll(MemoryMarshal.Cast<byte, long>(bytes).ToArray(), whole => (double)whole),
            var other => throw new InvalidDataException($"An array has the type {Excerpt.Of(other)}."),
        };
    }
}
