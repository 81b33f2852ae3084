using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>The realizations of some batches on the disk: all their cells, or with BlockSize their blocks and the cells that are checked.</summary>
internal sealed class StoredRealizations(BatchSet set, Batch[] batches)
{
    public string[] Files => Array.ConvertAll(batches, set.PathOf);

    /// <summary>The second stage of a run. The batches must be consecutive.</summary>
    /// <param name="recipes">That of each part, which is known once the first realization is.</param>
    public void Write(IEnumerable<BlockModel> realizations, Deposit deposit, Func<SimulationRecipe[]> recipes, RunContext context) =>
        set.Write(batches, deposit.Settings.StoresBlocks ? ToBlocks(realizations, deposit, recipes, context) : realizations, context);

    /// <summary>Each is valid until the next is asked for.</summary>
    public IEnumerable<(BlockModel Cells, BlockModel Blocks)> Read(Deposit deposit, RunContext context) => deposit.Settings.StoresBlocks
        ? WatchedIn(deposit).Zip(set.Read(batches, context))
        : set.Read(batches, context).Select(cells => (cells, deposit.Blocks.Average(cells, context)));

    private IEnumerable<BlockModel> ToBlocks(IEnumerable<BlockModel> realizations, Deposit deposit, Func<SimulationRecipe[]> recipes, RunContext context)
    {
        int[]? watched = null;
        List<double[][]> values = [];
        foreach (var cells in realizations)
        {
            watched ??= [.. deposit.Parts.Zip(recipes()).SelectMany(one => PartAudit.CellsToWatch(one.First, one.Second, context))
                .Concat(deposit.Rocks is null ? [] : new RockAudit(deposit.Rocks.Model.Recipe, deposit.Grid).CellsRead).Distinct().Order()];
            values.Add(Array.ConvertAll(deposit.CellNames, name => Array.ConvertAll(watched, cells.Column(name).At)));

            // The cells go first, so that a batch whose blocks are whole has them.
            if (Array.Find(batches, batch => batch.Last == cells.Index) is { } full)
            {
                new WatchedCells(watched, [.. values]).Write(set.CellsPathOf(full));
                values.Clear();
            }

            yield return deposit.Blocks.Average(cells, context);
        }
    }

    private IEnumerable<BlockModel> WatchedIn(Deposit deposit)
    {
        double[][] columns = Array.ConvertAll(deposit.CellNames, _ => Enumerable.Repeat(double.NaN, deposit.Grid.CellCount).ToArray());
        foreach (var batch in batches)
        {
            var watched = WatchedCells.TryRead(set.CellsPathOf(batch))
                ?? throw GeostatException.Of("DamagedBatch", $"'{set.CellsPathOf(batch)}' was damaged on the disk. Run again to simulate it anew.");
            foreach (var (position, realization) in watched.Values.Index())
            {
                foreach (var (column, values) in columns.Zip(realization))
                {
                    for (int i = 0; i < values.Length; i++) column[watched.Cells[i]] = values[i];
                }

                yield return new(deposit.Grid, deposit.CellNames, columns, batch.First + position);
            }
        }
    }
}
