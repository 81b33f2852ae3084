using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes OMF version 1: a grid as a volume, and scattered cells as points. Masked cells are NaN, or -1 among categories.</summary>
internal sealed class OmfWriter(string path, RunContext context) : BlockModelWriter(path, context)
{
    /// <summary>Describes the attributes that are no variables, but say how much of each cell there is.</summary>
    public const string GeometryNote = "The size or filled fraction of each block";

    private readonly string name = Path.GetFileNameWithoutExtension(path);
    private readonly string now = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
    private readonly JsonObject records = [];
    private readonly JsonArray attributes = [];
    private readonly HashSet<string> taken = [];

    protected override void Start(BlockModel first) => Stream.Write(new byte[OmfProject.HeaderSize]);

    protected override void Write(BlockModel model, double[][] values)
    {
        foreach (var (variable, own, categories) in Names.Zip(values, Categories))
        {
            string title = model.Index > 0 ? FormattableString.Invariant($"{variable}_{model.Index}") : variable;
            if (!taken.Add(title)) throw SameIndex();
            AddAttribute(title, model.Index > 0 ? FormattableString.Invariant($"Realization {model.Index} of {variable}") : "", own, categories);
        }
    }

    protected override void End()
    {
        var cells = Enumerable.Range(0, Grid.CellCount);
        if (Grid is Grid { IsUniform: false } partial) AddAttribute(CentroidWriter.Fraction, GeometryNote, [.. cells.Select(partial.Fraction)], null);
        for (int axis = 0; axis < 3 && Grid is PointSet { HasSizes: true }; axis++)
        {
            AddAttribute($"D{"XYZ"[axis]}", GeometryNote, [.. cells.Select(cell => Grid.CellSize(cell)[axis])], null);
        }

        var element = Titled(name, $"GeostatPS block model, {Grid.Dimension}-D");
        element["data"] = attributes;
        element["color"] = new JsonArray(0, 114, 178);
        element["subtype"] = Grid is Grid ? "volume" : "point";
        element["geometry"] = Grid is Grid grid ? AddVolume(grid) : AddPoints();
        if (Grid is PointSet) element["textures"] = new JsonArray();

        var project = Titled(name, "");
        foreach (string key in new[] { "author", "revision", "units" }) project[key] = "";
        project["origin"] = Vector(default);
        project["elements"] = new JsonArray(Add(Grid is Grid ? "VolumeElement" : "PointSetElement", element));
        Finish(Add("Project", project));
    }

    private static JsonObject Titled(string title, string description) => new() { ["name"] = title, ["description"] = description };

    private static JsonArray Vector(Point point) => new(point.X, point.Y, point.Z);

    private void Finish(string project)
    {
        byte[] header = new byte[OmfProject.HeaderSize];
        OmfProject.Magic.CopyTo(header, 0);
        Guid.Parse(project).TryWriteBytes(header.AsSpan(OmfProject.UuidAt), bigEndian: true, out _);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(OmfProject.JsonAt), Stream.Position);
        Stream.Write(Encoding.UTF8.GetBytes(records.ToJsonString()));
        Stream.Position = 0;
        Stream.Write(header);
    }

    private string Add(string kind, JsonObject record)
    {
        string id = Guid.NewGuid().ToString();
        record["__class__"] = kind;
        record["date_created"] = now;
        record["date_modified"] = now;
        records[id] = record;
        return id;
    }

    private string AddArray<T>(string kind, T[] values) where T : struct
    {
        long start = Stream.Position;
        using (var packer = new ZLibStream(Stream, CompressionLevel.Fastest, leaveOpen: true))
        {
            foreach (var chunk in values.Chunk(1 << 16))
            {
                Context.ThrowIfStopped();
                packer.Write(MemoryMarshal.AsBytes(chunk.AsSpan()));
            }
        }

        JsonObject array = new() { ["start"] = start, ["length"] = Stream.Position - start, ["dtype"] = typeof(T) == typeof(long) ? "<i8" : "<f8" };
        return Add(kind, new() { ["array"] = array });
    }

    private void AddAttribute(string title, string description, double[] values, Categories? categories)
    {
        var ordered = Grid is Grid ? new double[values.Length] : values;
        if (Grid is Grid grid)
        {
            for (int cell = 0; cell < values.Length; cell++) ordered[OmfBlocks.Position(cell, [grid.Nx, grid.Ny, grid.Nz])] = values[cell];
        }

        var data = Titled(title, description);
        data["location"] = Grid is Grid ? "cells" : "vertices";
        data["array"] = categories is null ? AddArray("ScalarArray", ordered) : AddArray("ScalarArray", Array.ConvertAll(ordered, code => (long)categories.IndexOf(code)));
        if (categories is not null) data["legends"] = Legends(title, categories);
        attributes.Add(Add(categories is null ? "ScalarData" : "MappedData", data));
    }

    private JsonArray Legends(string title, Categories categories)
    {
        var names = Titled(title, "");
        var texts = new JsonArray([.. categories.Names.Select(category => JsonValue.Create(category))]);
        names["values"] = Add("StringArray", new() { ["array"] = texts });
        var codes = Titled(OmfProject.CodeLegend, categories.KeepsCodes ? "Tables show these" : "");
        codes["values"] = AddArray("ScalarArray", categories.Codes);
        return new(Add("Legend", names), Add("Legend", codes));
    }

    private string AddVolume(Grid grid)
    {
        JsonObject geometry = new() { ["origin"] = Vector(grid.Centre(0) - grid.Offset(0.5, 0.5, 0.5)) };
        (char Name, int Count, Point Step)[] axes =
            [('u', grid.Nx, grid.Offset(1, 0, 0)), ('v', grid.Ny, grid.Offset(0, 1, 0)), ('w', grid.Nz, grid.Offset(0, 0, 1))];
        foreach (var (axis, (letter, count, step)) in axes.Index())
        {
            geometry[$"axis_{letter}"] = Vector(step * (1 / grid.Spacing[axis]));
            geometry[$"tensor_{letter}"] = new JsonArray([.. Enumerable.Range(0, count).Select(_ => JsonValue.Create(grid.Spacing[axis]))]);
        }

        return Add("VolumeGridGeometry", geometry);
    }

    private string AddPoints()
    {
        double[] coordinates = [.. Grid.ActiveCentres().SelectMany(centre => new[] { centre.X, centre.Y, centre.Z })];
        return Add("PointSetGeometry", new() { ["origin"] = Vector(default), ["vertices"] = AddArray("Vector3Array", coordinates) });
    }
}
