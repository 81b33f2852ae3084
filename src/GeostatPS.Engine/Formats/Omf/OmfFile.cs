using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Open Mining Format projects, of version 1 and 2.</summary>
internal static class OmfFile
{
    private const string Kind = "an OMF file";

    /// <summary>Opens a project for as long as its elements are used.</summary>
    public static T Use<T>(string path, Func<OmfElement[], T> use) => FileErrors.Decoding(Kind, () =>
    {
        using var stream = Disk.OpenRead(path);
        bool isArchive = stream.ReadByte() == 'P';
        stream.Position = 0;
        return use(isArchive ? new OmfArchive(stream).Elements : new OmfProject(stream).Elements);
    });

    public static void ReadSurfaces(string path, MeshCollector meshes, RunContext context) => Use(path, elements =>
    {
        var surfaces = Array.FindAll(elements, element => element.Surface is not null);
        if (surfaces is []) throw GeostatException.Of("NoTriangles", $"It has no surface. {List(elements)}");
        foreach (var (name, element) in RawTable.Distinct(surfaces.Select(surface => surface.Name), context.Quiet).Zip(surfaces))
        {
            var mesh = element.Surface!();
            meshes.Add(name, mesh.Vertices, mesh.Triangles);
        }

        return meshes;
    });

    /// <summary>The points of a project as rows; failing those, the cells of its volume.</summary>
    public static RawTable ReadTable(string path, DataFileOptions options, RunContext context) => Use(path, elements =>
    {
        var element = Choose(elements, options.Element, prefersVolume: false, context);
        var (layout, order) = OmfBlocks.Cells(element, context.Quiet);
        FileLimits.RequireCells((double)layout.CellCount * (3 + element.Attributes.Count), options.CellBytes);
        var centres = layout.ActiveCentres();
        Array Along(int axis) => Array.ConvertAll(centres, centre => centre[axis]);
        List<(string Name, Array Cells)> columns = [("X", Along(0)), ("Y", Along(1)), ("Z", Along(2))];
        foreach (var (attribute, values) in Values(element, order, context))
        {
            Array cells = values.Categories is { } categories ? Array.ConvertAll((double[])values.Cells, categories.Shown().Invoke) : values.Cells;
            columns.Add((attribute.Name, cells));
        }

        var headers = RawTable.Distinct(columns.Select(column => column.Name), context);
        return new RawTable(headers, [.. columns.Select(column => column.Cells)], row => $"Row {row + 1}");
    });

    /// <summary>The element that was named, or else the first of the preferred kind.</summary>
    public static OmfElement Choose(OmfElement[] elements, string? name, bool prefersVolume, RunContext context)
    {
        var usable = elements
            .Where(element => (element.Points ?? (object?)element.Volume) is not null && (name is null || ColumnNames.Same(element.Name, name)));
        var best = usable.GroupBy(element => element.Volume is not null == prefersVolume).MaxBy(kind => kind.Key)?.ToList()
            ?? throw GeostatException.Of("UnknownElement",
                $"It has no points or version 1 volume{(name is null ? "" : $" called '{name}'")}. The cell order of version 2 is not settled, so export volumes as version 1. {List(elements)}");
        if (best.Count > 1) context.Warn($"Read '{best[0].Name}' of the elements {ColumnNames.Quote(best.Select(element => element.Name))}. Choose one with -Element.");
        return best[0];
    }

    /// <param name="order">For each cell, where its value is in the file.</param>
    public static IEnumerable<(OmfAttribute Attribute, OmfValues Values)> Values(OmfElement element, int[] order, RunContext context)
    {
        foreach (var attribute in element.Attributes)
        {
            context.ThrowIfStopped();
            if (attribute.Read(order.Length) is not { } values) context.Warn($"'{attribute.Name}' is left out: it holds neither numbers nor names.");
            else if (values.Cells.Length != order.Length) throw MeshCollector.Invalid($"'{attribute.Name}' has {values.Cells.Length:N0} values for {order.Length:N0} places");
            else yield return (attribute, values with { Cells = Ordered(values.Cells, order) });
        }
    }

    private static Array Ordered(Array cells, int[] order) =>
        cells is double[] numbers ? Array.ConvertAll(order, i => numbers[i]) : Array.ConvertAll(order, cells.GetValue);

    private static string List(OmfElement[] elements) => $"Its elements are {string.Join(", ", elements.Take(20).Select(element => $"'{Excerpt.Of(element.Name)}' ({element.Kind})"))}.";
}
