using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>The realizations from one index to another, which share a file.</summary>
internal sealed record Batch(int First, int Last)
{
    public int Count => Last - First + 1;
}

/// <summary>How the realizations of a set were made: a recipe for each part, and what the simulators warned of.</summary>
internal sealed record BatchOrigin(SimulationRecipe[] Recipes, string[] Warnings);

/// <summary>The batches of one simulation key. A file that exists is whole, so the folder itself is the record of progress.</summary>
internal sealed partial class BatchSet(RunFolder run, string key, bool storesBlocks)
{
    private const string OriginFormat = "GeostatPS.BatchOrigin";

    public BatchOrigin Origin
    {
        get => StoredJson.Read<BatchOrigin>(OriginFile, OriginFormat);
        set => StoredJson.Write(OriginFile, OriginFormat, value);
    }

    private string Folder => Directory.CreateDirectory(run.Combine("realizations", key)).FullName;

    private string OriginFile => Path.Combine(Folder, "origin.json");

    /// <summary>From the run folder, with forward slashes on every system.</summary>
    public string RelativePath(Batch batch) => FormattableString.Invariant($"realizations/{key}/{batch.First:D4}-{batch.Last:D4}.parquet");

    public string PathOf(Batch batch) => Path.Combine(Folder, Path.GetFileName(RelativePath(batch)));

    public string CellsPathOf(Batch batch) => Path.ChangeExtension(PathOf(batch), WatchedCells.Extension);

    /// <summary>Batches that cover realizations 1 to <paramref name="count"/>, and those of them still to be made. Finished ones serve whatever their size.</summary>
    public (Batch[] All, Batch[] Missing) Plan(int count, int size, RunContext context)
    {
        Batch[] done = !File.Exists(OriginFile) ? [] : [.. Directory.GetFiles(Folder).Select(file => BatchName().Match(Path.GetFileName(file))).Where(name => name.Success)
            .Select(name => new Batch(int.Parse(name.Groups[1].Value, CultureInfo.InvariantCulture), int.Parse(name.Groups[2].Value, CultureInfo.InvariantCulture)))
            .Where(batch => batch.Count > 0 && batch.Last <= count && IsWhole(batch, context))];
        var byFirst = done.ToLookup(batch => batch.First);
        List<Batch> all = [];
        for (int first = 1; first <= count; first = all[^1].Last + 1)
        {
            int last = first;
            while (last < count && last % size != 0 && !byFirst.Contains(last + 1)) last++;
            all.Add(byFirst[first].MaxBy(batch => batch.Last) ?? new(first, last));
        }

        return ([.. all], [.. all.Except(done)]);
    }

    /// <summary>Writes consecutive batches from one stream of their realizations. Each is written while the next is drawn, and a full batch reaches the disk while the next is written.</summary>
    public void Write(IReadOnlyList<Batch> batches, IEnumerable<BlockModel> realizations, RunContext context)
    {
        using var next = realizations.GetEnumerator();
        BlockModelWriter? writer = null;
        Task writing = Task.CompletedTask, flushing = Task.CompletedTask;
        try
        {
            foreach (var batch in batches)
            {
                while (next.MoveNext())
                {
                    var model = next.Current;
                    writing.GetAwaiter().GetResult();
                    writing = Task.Run(() =>
                    {
                        (writer ??= BlockModelWriter.Create(PathOf(batch), context.Quiet)).Add(model);
                        if (model.Index < batch.Last) return;
                        flushing.GetAwaiter().GetResult();
                        var full = writer;
                        writer = null;
                        flushing = Task.Run(() =>
                        {
                            using (full) full.Commit();
                        });
                    });
                    if (model.Index == batch.Last) break;
                }
            }

            writing.GetAwaiter().GetResult();
            flushing.GetAwaiter().GetResult();
        }
        finally
        {
            Task.WaitAny(writing);
            Task.WaitAny(flushing);
            writer?.Dispose();
        }
    }

    /// <summary>The realizations in order, each read while the one before is used. Each takes over the arrays of the last but one.</summary>
    public IEnumerable<BlockModel> Read(IEnumerable<Batch> batches, RunContext context)
    {
        var spent = new BlockModel?[2];
        foreach (var batch in batches)
        {
            using var store = BlockStore.Open(PathOf(batch));
            Task<BlockModel> Start(int position) => Task.Run(() => spent[position % 2] = store.Read(position, context.Quiet, spent: spent[position % 2]));
            var reading = Start(0);
            try
            {
                for (int position = 1; position <= batch.Count; position++)
                {
                    var model = Await(reading, store, batch);
                    if (position < batch.Count) reading = Start(position);
                    yield return model;
                }
            }
            finally
            {
                Task.WaitAny(reading);
            }
        }
    }

    private BlockModel Await(Task<BlockModel> reading, BlockStore store, Batch batch)
    {
        try
        {
            return reading.GetAwaiter().GetResult();
        }
        catch (GeostatException error) when (error.Id == "DamagedFile")
        {
            store.Dispose();
            Disk.TryDelete(PathOf(batch));
            throw new GeostatException("DamagedBatch", $"'{PathOf(batch)}' was damaged on the disk, and has been removed. Run again to simulate it anew.", error);
        }
    }

    private bool IsWhole(Batch batch, RunContext context)
    {
        try
        {
            using var store = BlockStore.Open(PathOf(batch));
            return store.Indices.SequenceEqual(Enumerable.Range(batch.First, batch.Count))
                && (!storesBlocks || WatchedCells.TryRead(CellsPathOf(batch))?.Values.Length == batch.Count);
        }
        catch (GeostatException)
        {
            context.Warn($"'{PathOf(batch)}' is damaged, and is simulated again.");
            return false;
        }
    }

    [GeneratedRegex(@"^([0-9]{4,7})-([0-9]{4,7})\.parquet$")]
    private static partial Regex BatchName();
}
