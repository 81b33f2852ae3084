using System.IO.Compression;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using Parquet;
using Parquet.Schema;

namespace GeostatPS.Engine.Formats;

/// <summary>Streams block models into the Parquet store: a row for each cell, and a row group for each run of cells of one model.</summary>
internal sealed class BlockStoreWriter(string path, RunContext context) : BlockModelWriter(path, context)
{
    /// <summary>Half a megabyte of values: a group stays in the cache, and one from each of 100 realizations fits in 50 MB.</summary>
    public const int CellsPerGroup = 1 << 16;

    private readonly List<(Model Recipe, string Json)> recipes = [];
    private readonly List<StoreContents.Entry> entries = [];
    private readonly int[] indices = new int[CellsPerGroup], cells = new int[CellsPerGroup];

    // The library's default level takes LZ4 hundreds of times as long over runs of NaN.
    private readonly ParquetOptions options = new() { CompressionLevel = CompressionLevel.Fastest };
    private DataField[] fields = [];
    private ParquetWriter? writer;

    protected override void Start(BlockModel first)
    {
        string Free(string name) => ColumnNames.Has(Names, name) ? Free("_" + name) : name;
        fields = [new DataField<int>(Free("Index")), new DataField<int>(Free("Cell")), .. Names.Select(name => new DataField<double>(name))];
        options.ColumnEncodingHints[fields[1].Name] = EncodingHint.DeltaBinaryPacked;
        writer = ParquetWriter.CreateAsync(new(fields), new BlockingStream(Stream), options).Done();
    }

    protected override void Write(BlockModel model, double[][] values)
    {
        entries.Add(new(model.Index, model.Recipe is null ? null : Position(model.Recipe)));
        Array.Fill(indices, model.Index);
        for (int start = 0, count; start < Grid.CellCount; start += count)
        {
            Context.ThrowIfStopped();
            count = Math.Min(CellsPerGroup, Grid.CellCount - start);
            for (int i = 0; i < count; i++) cells[i] = start + i;
            using var group = writer!.CreateRowGroup();
            options.CompressionMethod = CompressionMethod.Snappy;
            group.WriteAsync<int>(fields[0], indices.AsMemory(0, count)).Done();
            group.WriteAsync<int>(fields[1], cells.AsMemory(0, count)).Done();

            for (int variable = 0; variable < values.Length; variable++)
            {
                ReadOnlyMemory<double> run = values[variable].AsMemory(start, count);

                // Simulated values are noise to a compressor, so it pays only where it has runs of masked cells or of codes to remove.
                bool hasRuns = Grid.ActiveCount < 0.9 * Grid.CellCount || Categories[variable] is not null || HasRuns(run.Span);
                options.CompressionMethod = hasRuns ? CompressionMethod.Lz4Raw : CompressionMethod.None;
                group.WriteAsync(fields[StoreContents.KeyColumns + variable], run, customMetadata: new() { [StoreContents.ChecksumKey] = StoreContents.Checksum(run.Span) }).Done();
            }
        }
    }

    protected override void End()
    {
        bool hasCategories = Array.Exists(Categories, categories => categories is not null);
        int version = recipes.Select(known => known.Recipe.FormatVersion).Append(hasCategories ? 3 : 1).Max();
        StoreContents contents = new(version, CellsPerGroup, Grid, Names, [.. recipes.Select(known => known.Recipe)], [.. entries])
        {
            Categories = hasCategories ? Categories : null,
        };
        writer!.CustomMetadata = contents.ToMetadata();
        writer.DisposeAsync().Done();
    }

    private static bool HasRuns(ReadOnlySpan<double> values)
    {
        const int Step = 257;
        int repeats = 0;
        for (int i = Step; i < values.Length; i += Step) repeats += values[i].Equals(values[i - 1]) ? 1 : 0;
        return 2 * repeats > values.Length / Step;
    }

    private int Position(Model recipe)
    {
        int position = recipes.FindIndex(known => ReferenceEquals(known.Recipe, recipe));
        if (position >= 0) return position;
        string json = recipe.ToJson();
        position = recipes.FindIndex(known => known.Json == json);
        if (position < 0)
        {
            recipes.Add((recipe, json));
            return recipes.Count - 1;
        }

        // The next realization is likely to share this very object, which spares it the JSON.
        recipes[position] = (recipe, json);
        return position;
    }
}
