using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Which block models to read from a file, and what a text file does not say about itself.</summary>
public sealed record BlockModelFileOptions
{
    /// <summary>The cells of a file that does not describe them.</summary>
    public CellLayout? Grid { get; init; }

    /// <summary>The centroid columns of a table; left out, they are found by their usual names.</summary>
    public IReadOnlyList<string>? Coordinates { get; init; }

    /// <summary>The columns of a table that hold the blocks' sizes; left out, they are found by their usual names.</summary>
    public IReadOnlyList<string>? SizeColumns { get; init; }

    /// <summary>The layout of a table. Its numbers and encoding are those of these options.</summary>
    public DataFileOptions Table { get; init; } = new();

    /// <summary>The variables to read; left out, all.</summary>
    public IReadOnlyList<string>? Properties { get; init; }

    /// <summary>Variables whose numbers are codes.</summary>
    public IReadOnlyList<string>? CategoryProperties { get; init; }

    /// <summary>The realizations to read; left out, all.</summary>
    public IReadOnlyList<int>? Indices { get; init; }

    /// <summary>The name of a text file's encoding, or the number of its code page; left out, it is found from the file.</summary>
    public string? Encoding { get; init; }

    public NumberFormat Numbers { get; init; } = NumberFormat.Default;
}

/// <summary>Block models on disk. Both ways they stream, one at a time.</summary>
public static class BlockModelFile
{
    /// <summary>Writes Parquet, GSLIB, CSV, OMF or VTK, as the extension says. The file appears whole or not at all.</summary>
    public static void Write(IEnumerable<BlockModel> models, string path, RunContext? context = null)
    {
        using var writer = BlockModelWriter.Create(path, context ?? RunContext.Default);
        foreach (var model in models) writer.Add(model);
        writer.Commit();
    }

    /// <summary>Reads a Parquet store, a GSLIB grid, or any table of centroids, in the order of the file.</summary>
    public static IEnumerable<BlockModel> Read(string path, BlockModelFileOptions? options = null, RunContext? context = null) =>
        FileErrors.ReadingEach(path, ReadAny(path, options ?? new(), context ?? RunContext.Default));

    private static IEnumerable<BlockModel> ReadAny(string path, BlockModelFileOptions options, RunContext context)
    {
        var kind = DataFile.KindOf(path);
        using var store = kind == FileKind.Parquet ? BlockStore.TryOpen(path) : null;
        HashSet<int> wanted = [.. options.Indices ?? []], found = [];
        bool IsWanted(int index) => options.Indices is null || wanted.Contains(index);
        void RequireAll(IEnumerable<int> present)
        {
            if (wanted.Except(present).ToArray() is [int absent, ..]) throw GeostatException.Of("UnknownIndex", $"It has no realization {absent}. Check -Index.");
        }

        if (store is not null) RequireAll(store.Indices);
        foreach (var model in store is null ? FromText(path, kind, options, context).Where(model => IsWanted(model.Index)) : FromStore(store, IsWanted, options, context))
        {
            found.Add(model.Index);
            yield return (options.CategoryProperties ?? []).Aggregate(model, AsCategories).Select(options.Properties);
        }

        RequireAll(found);
    }

    private static BlockModel AsCategories(BlockModel model, string name) => model.Column(name).Categories is not null ? model
        : model.With(name, Categories.Encode(model.GetValues(name)) ?? throw Require.Invalid(
            $"-Category names '{name}', which has no values or more than {Categories.Most} different ones. Name a variable of codes."));

    private static IEnumerable<BlockModel> FromStore(BlockStore store, Func<int, bool> isWanted, BlockModelFileOptions options, RunContext context)
    {
        FileErrors.Refuse("a Parquet store, which describes itself", ("-Grid", options.Grid), ("-Coordinate", options.Coordinates), ("-Encoding", options.Encoding),
            ("-SizeColumn", options.SizeColumns), ("-Header", options.Table.Header), ("-HeaderLine", options.Table.HeaderLine),
            ("-Delimiter", options.Table.Delimiter), ("-Worksheet", options.Table.Worksheet), ("-MissingValue", options.Numbers.MissingValues.Count > 0 ? options.Numbers : null));
        for (int position = 0; position < store.Indices.Count; position++)
        {
            context.Progress("Reading block models", (double)position / store.Indices.Count);
            if (isWanted(store.Indices[position])) yield return store.Read(position, context, options.Properties);
        }
    }

    private static IEnumerable<BlockModel> FromText(string path, FileKind? kind, BlockModelFileOptions options, RunContext context)
    {
        if (kind == FileKind.Omf)
        {
            FileErrors.Refuse("an OMF file, which describes itself", ("-Grid", options.Grid), ("-Coordinate", options.Coordinates), ("-SizeColumn", options.SizeColumns));
            return OmfBlocks.Read(path, options.Table.Element, options.Numbers, context);
        }

        // A GSLIB file with coordinates is a table of centroids like any other.
        bool mayBeGrid = kind is null
            && options is { Coordinates: null, SizeColumns: null, Table: { Delimiter: null, Header: null, HeaderLine: null } };
        if (mayBeGrid && new TextFile(path, options.Encoding, context) is var file && GslibText.ReadHeader(file.Lines()) is { } header
            && (header.Extra.Length >= 3 || CoordinateNames.Find(header.Names, []).Length == 0))
        {
            var stated = options.Grid ?? GslibGridReader.DeclaredGrid(header) ?? GslibGridReader.GridInTitle(header, context);
            var grid = stated ?? throw GeostatException.Of("NoGrid",
                $"It does not say where its cells are or how large. Give the grid as -Grid; see New-GridDefinition.");
            return GslibGridReader.Read(file, header, grid, header.WithOwnCode(options.Numbers), context);
        }

        var table = DataFile.Read(path, options.Table with { Numbers = options.Numbers, Encoding = options.Encoding }, context);
        return new CentroidTable(table, context).Read(options.Grid, options.Coordinates, options.SizeColumns);
    }
}
