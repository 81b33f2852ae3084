using GeostatPS.Engine.Core;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Workflow;

/// <summary>Reads stored realizations crosswise: a range of cells from all of them at once, in memory that does not grow with their number.</summary>
internal static class CellRanges
{
    private const int MostValues = 32 << 20;

    /// <returns>The first cell of each range, and its values by property and realization. The next range reuses their memory.</returns>
    public static IEnumerable<(int Start, ReadOnlyMemory<double>[][] Values)> Read(IReadOnlyList<string> files, int properties, RunContext context)
    {
        List<BlockStore> stores = [];
        try
        {
            foreach (string file in files) stores.Add(BlockStore.Open(file));
            int count = stores.Sum(store => store.Indices.Count), cells = stores[0].Grid.CellCount, step = stores[0].CellsPerGroup;
            while (step > 1 && (long)Math.Min(step, cells) * count * properties > MostValues) step /= 2;
            double[][][] buffers = [.. Enumerable.Range(0, properties).Select(_ => Enumerable.Range(0, count).Select(_ => new double[Math.Min(step, cells)]).ToArray())];
            int[] offsets = [.. stores.Select((_, i) => stores.Take(i).Sum(store => store.Indices.Count))];
            for (int start = 0; start < cells; start += step)
            {
                int first = start, length = Math.Min(step, cells - start);
                context.Progress("Summarising blocks", (double)start / cells);
                context.For(stores.Count, i =>
                {
                    for (int position = 0; position < stores[i].Indices.Count; position++)
                    {
                        for (int p = 0; p < properties; p++) stores[i].ReadCells(position, p, first, buffers[p][offsets[i] + position].AsMemory(0, length), context);
                    }
                });
                yield return (start, Array.ConvertAll(buffers, all => Array.ConvertAll(all, one => (ReadOnlyMemory<double>)one.AsMemory(0, length))));
            }
        }
        finally
        {
            stores.ForEach(store => store.Dispose());
        }
    }
}
