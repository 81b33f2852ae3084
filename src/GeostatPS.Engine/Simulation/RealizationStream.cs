using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Draws a batch of realizations from an index on, and returns one field for each variable. It may reuse them next time.</summary>
internal delegate LaneField[] BatchDrawer(int firstIndex, RunContext context);

/// <summary>Runs any simulator's batches on the threads, and yields the realizations in order, in memory that does not grow with their number.</summary>
internal sealed class RealizationStream
{
    /// <summary>Finished realizations are handed over in groups of about this many values.</summary>
    private const int ValuesAtOnce = 8 << 20;

    private readonly CellLayout layout;
    private readonly SimulationRecipe recipe;
    private readonly RunContext context;
    private readonly RealizationMemory[] memories;

    /// <summary>Null when cells are wanted.</summary>
    private readonly BlockSums? blocks;

    private RealizationStream(CellLayout layout, SimulationRecipe recipe, SimulationOptions options, RunContext context)
    {
        (this.layout, this.recipe, this.context) = (layout, recipe, context);
        memories = Array.ConvertAll(recipe.Property, _ => new RealizationMemory(layout.CellCount));
        blocks = options.BlockFactor is { } factor ? new((Grid)layout, factor, "-BlockFactor") : null;
    }

    /// <summary>Refuses a simulation that cannot fit even with one batch at a time.</summary>
    /// <param name="neighbors">Null for the default plan.</param>
    public static void RequireMemory(CellLayout layout, int variables, int? neighbors)
    {
        double bytes = variables * Bytes(layout, neighbors);
        Require.Memory(bytes, $"Simulating {layout.CellCount:N0} cells", "Use larger cells, a mask, or one domain at a time.");
    }

    /// <summary>The least that one variable needs.</summary>
    public static double Bytes(CellLayout layout, int? neighbors)
    {
        double plan = neighbors is { } given ? SimulationPlan.Bytes(layout, given) : GradedPlan.LeastBytes(layout);
        return plan + LaneField.Bytes(layout.ActiveCount) + 16.0 * layout.CellCount;
    }

    /// <param name="newDrawer">Called once for each batch that is drawn at the same time.</param>
    public static IEnumerable<BlockModel> Run(CellLayout layout, SimulationRecipe recipe, SimulationOptions options, Func<BatchDrawer> newDrawer, RunContext context) =>
        new RealizationStream(layout, recipe, options, context).Run(options, newDrawer);

    private IEnumerable<BlockModel> Run(SimulationOptions options, Func<BatchDrawer> newDrawer)
    {
        // Batches start at realizations 1, 17, 33 and so on, whatever is asked for, so a simulator may share work within one.
        int width = options.IndependentPath ? 1 : Lanes.Count;
        int start = options.FirstIndex - (options.FirstIndex - 1) % width;
        int end = options.FirstIndex + options.Count;
        int[] firstIndices = [.. Enumerable.Range(0, (end - start + width - 1) / width).Select(batch => start + batch * width)];
        double valuesOfOne = (double)(blocks?.Coarse ?? layout).CellCount * recipe.Property.Length;
        int group = (int)Math.Clamp(ValuesAtOnce / valuesOfOne, Math.Min(4, width), width);

        // With paths of their own, the planning within each realization is what uses the threads.
        int atOnce = options.IndependentPath ? 1 : Math.Min(firstIndices.Length, AffordableBatches());
        using var queue = new BatchQueue(firstIndices, atOnce, newDrawer, context);
        foreach (var (batch, first) in firstIndices.Index())
        {
            context.ThrowIfStopped();
            var fields = queue.Take(batch);
            int batchEnd = Math.Min(end, first + width);
            for (int index = Math.Max(first, options.FirstIndex); index < batchEnd; index += group)
            {
                context.Progress("Simulating", (double)(index - options.FirstIndex) / options.Count);
                var ready = Take(fields, index - first, Math.Min(group, batchEnd - index), index);
                if (index + group >= batchEnd) queue.Release(batch);

                // What has been handed over is let go of, so that its memory can be used again.
                while (ready.Count > 0) yield return ready.Dequeue();
            }
        }
    }

    private int AffordableBatches()
    {
        int fieldCount = recipe.Variogram.Sum(variogram => FieldParts.Split(variogram).Long is null ? 1 : 2);
        double affordable = context.MemoryForBatches / (fieldCount * LaneField.Bytes(layout.ActiveCount));
        return (int)Math.Clamp(affordable, 1, Math.Max(1, context.Threads));
    }

    private Queue<BlockModel> Take(LaneField[] fields, int firstLane, int count, int firstIndex)
    {
        CellValues[][] variables = [.. fields.Select((field, i) => Take(field, memories[i], firstLane, count))];
        return new(Enumerable.Range(0, count).Select(i => NewRealization(Array.ConvertAll(variables, lanes => lanes[i]), firstIndex + i)));
    }

    private CellValues[] Take(LaneField field, RealizationMemory memory, int firstLane, int count)
    {
        if (blocks is null) return field.Extract(firstLane, count, context, memory);
        double[][] means = blocks.Means(count, Read, context);
        return Array.ConvertAll(means, values => new CellValues(values));

        ReadOnlySpan<double> Read(int firstCell, int cells, Span<double> buffer)
        {
            field.Read(firstLane, count, firstCell, cells, buffer);
            return buffer;
        }
    }

    /// <summary>A recipe describes cells, so blocks have none.</summary>
    private BlockModel NewRealization(CellValues[] variables, int index) =>
        new(blocks?.Coarse ?? layout, recipe.Property, variables, index, blocks is null ? recipe : null);
}
