using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Formats;

/// <summary>Solids and surfaces on disk.</summary>
public static class WireframeFile
{
    /// <summary>Reads DXF, OBJ, STL, Surpac, an ESRI grid, OMF or a saved wireframe, as the extension says; any table is triangulated as points.</summary>
    /// <returns>One for each layer, object or element that has triangles.</returns>
    public static IReadOnlyList<Wireframe> Read(string path, RunContext? context = null) => Read(path, new([]), context ?? RunContext.Default);

    /// <param name="columns">How to read a table of points.</param>
    internal static IReadOnlyList<Wireframe> Read(string path, SampleColumns columns, RunContext context) => FileErrors.Reading<IReadOnlyList<Wireframe>>(path, () =>
    {
        FileLimits.RequireSize(new FileInfo(path).Length);
        IEnumerable<string> Lines() => TextFile.WithNames(path, context).Lines();
        string extension = Path.GetExtension(path).ToUpperInvariant();
        Action<MeshCollector>? read = extension switch
        {
            ".DXF" => meshes => new DxfReader(meshes, context).Read(Lines()),
            ".OBJ" => meshes => ObjReader.Read(Lines(), meshes),
            ".STL" => meshes => StlReader.Read(path, meshes, context),
            ".DTM" or ".STR" => meshes => SurpacReader.Read(path, meshes),
            ".ASC" or ".GRD" => meshes => EsriGridReader.Read(Lines(), meshes),
            ".OMF" => meshes => OmfFile.ReadSurfaces(path, meshes, context),
            _ => null,
        };

        string name = Path.GetFileNameWithoutExtension(path);
        if (extension == ".JSON") return [ModelFile.Load(path) as Wireframe ?? throw MeshCollector.Invalid($"It holds another kind of model than a wireframe")];
        if (read is null) return [FromTable(name, DataFile.Read(path, new() { Numbers = columns.Format }, context), columns, context)];

        var collector = new MeshCollector(name);
        read(collector);
        return collector.ToWireframes();
    });

    /// <summary>The files that <see cref="Read(string, RunContext)"/> opens besides the one that it is given.</summary>
    internal static IEnumerable<string> Companions(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".DTM" or ".STR" && File.Exists(path)
            ? SurpacReader.Files(path).Where(file => file != path)
            : [];

    internal static Wireframe FromTable(string name, Table table, SampleColumns columns, RunContext context)
    {
        var points = columns.Read(table, context);
        if (points.Dimension < 3) throw GeostatException.Of("NoCoordinates", $"A surface needs points with three coordinates. Name them with -Coordinate. {ColumnNames.Present(table.Names)}");
        if (MissingCodes.Find(Array.ConvertAll(points.Locations, point => point.Z)).Where(code => Math.Abs(code) >= 999).ToArray() is [var code, ..])
        {
            throw GeostatException.Of("InvalidWireframe", $"A point has an elevation of {code}, far from the others. Correct it, or add -MissingValue {code}.");
        }

        return Wireframe.FromPoints(name, points.Locations, context);
    }
}
