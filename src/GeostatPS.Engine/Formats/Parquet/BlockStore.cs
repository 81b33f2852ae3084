using System.Buffers;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using Parquet;
using Parquet.Schema;

namespace GeostatPS.Engine.Formats;

/// <summary>An open Parquet store, from which any model, or any range of its cells, is read without the rest. Use it on one thread at a time.</summary>
internal sealed class BlockStore : IDisposable
{
    private readonly string path;
    private readonly Stream stream;
    private readonly ParquetReader reader;
    private readonly StoreContents contents;
    private readonly DataField[] fields;
    private readonly int groupsPerModel;

    private BlockStore(string path, Stream stream, ParquetReader reader, StoreContents contents)
    {
        (this.path, this.stream, this.reader, this.contents) = (path, stream, reader, contents);
        fields = reader.Schema.GetDataFields()[StoreContents.KeyColumns..];
        groupsPerModel = (Grid.CellCount - 1) / CellsPerGroup + 1;
        Indices = Array.ConvertAll(contents.Models, entry => entry.Index);
        if (fields.Length != Names.Count || reader.RowGroupCount != (long)groupsPerModel * Indices.Count
            || contents.Models.Any(entry => entry.Recipe < 0 || entry.Recipe >= contents.Recipes.Length))
        {
            throw StoreContents.Altered();
        }
    }

    public CellLayout Grid => contents.Grid;

    public IReadOnlyList<string> Names => contents.Variables;

    /// <summary>The index of each block model, by its position in the file.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <summary>Ranges that start and end on multiples of this are read without waste.</summary>
    public int CellsPerGroup => contents.CellsPerGroup;

    public static BlockStore Open(string path) => TryOpen(path) ?? throw GeostatException.Of("NotABlockStore",
        $"'{path}' is a Parquet file that Export-BlockModel did not write. Read it with Import-BlockModel or Import-GeostatData.");

    /// <summary>Null for a Parquet file of some other kind.</summary>
    public static BlockStore? TryOpen(string path)
    {
        var stream = Disk.OpenRead(path);
        BlockStore? store = null;
        try
        {
            return store = Decode(path, () => ParquetOpening.Open(stream) is var reader && reader.CustomMetadata.TryGetValue(StoreContents.Key, out string? json)
                ? new BlockStore(path, stream, reader, StoreContents.Parse(json, reader.CustomMetadata.GetValueOrDefault(StoreContents.ChecksumKey)))
                : null);
        }
        finally
        {
            if (store is null) stream.Dispose();
        }
    }

    /// <param name="wanted">The variables to read; left out, all.</param>
    /// <param name="spent">A model of the same shape that is no longer needed, whose arrays are filled again.</param>
    public BlockModel Read(int position, RunContext context, IReadOnlyList<string>? wanted = null, BlockModel? spent = null)
    {
        int[] variables = [.. wanted is null or [] ? Enumerable.Range(0, Names.Count) : wanted.Select(name => ColumnNames.Find(Names, name))];
        Require.Memory(8.0 * Grid.CellCount * variables.Length, $"A block model of {Grid.CellCount:N0} cells", "Read fewer variables with -Property.");
        double[][] values = spent is null ? Array.ConvertAll(variables, _ => GC.AllocateUninitializedArray<double>(Grid.CellCount)) : [.. spent.Variables];
        for (int i = 0; i < values.Length; i++) ReadCells(position, variables[i], 0, values[i], context);
        var entry = contents.Models[position];
        Categories? CategoriesOf(int variable) => contents.Categories?.ElementAtOrDefault(variable);
        CellValues[] columns = [.. values.Zip(variables, (own, variable) => new CellValues(own) { Categories = CategoriesOf(variable) })];
        var made = entry.Recipe is { } recipe ? contents.Recipes[recipe] : null;
        return new(Grid, Array.ConvertAll(variables, variable => Names[variable]), columns, entry.Index, made);
    }

    /// <summary>Fills <paramref name="values"/> with one variable of one model, from a cell on. Masked cells are NaN.</summary>
    public void ReadCells(int position, int variable, int firstCell, Memory<double> values, RunContext context)
    {
        Require.Between(firstCell, 0, Grid.CellCount - values.Length, "The first cell");
        while (!values.IsEmpty)
        {
            context.ThrowIfStopped();
            var (group, offset) = Math.DivRem(firstCell, CellsPerGroup);
            int size = Math.Min(CellsPerGroup, Grid.CellCount - group * CellsPerGroup), count = Math.Min(size - offset, values.Length);
            using var scratch = count == size ? null : MemoryPool<double>.Shared.Rent(size);
            var whole = (scratch?.Memory ?? values)[..size];
            Decode(path, () => ReadGroup(position * groupsPerModel + group, fields[variable], whole));
            if (scratch is not null) whole.Slice(offset, count).CopyTo(values);
            values = values[count..];
            firstCell += count;
        }
    }

    public void Dispose() => stream.Dispose();

    private static T Decode<T>(string path, Func<T> decode) => FileErrors.Reading(path, () => FileErrors.Decoding(ParquetTable.Kind, decode));

    private Memory<double> ReadGroup(int number, DataField field, Memory<double> values)
    {
        var group = reader.OpenRowGroupReader(number);
        if (group.RowCount != values.Length) throw StoreContents.Altered();
        group.ReadAsync(field, values).Done();
        return group.GetCustomMetadata(field).GetValueOrDefault(StoreContents.ChecksumKey) == StoreContents.Checksum(values.Span) ? values : throw StoreContents.Altered();
    }
}
