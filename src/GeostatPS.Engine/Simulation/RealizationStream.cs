using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Draws a batch of realizations from an index on, and returns one field for each variable. It may reuse them next time.</summary>
internal delegate LaneField[] BatchDrawer(int firstIndex, RunContext context);

/// <summary>Runs any simulator's batches on the threads, and yields the realizations in order, in memory that does not grow with their number.</summary>
internal static class RealizationStream
{
    /// <summary>Finished realizations are handed over in groups of about this many values.</summary>
    private const int ValuesAtOnce = 4 << 20;

    /// <summary>Refuses a simulation that cannot fit even with one batch at a time.</summary>
    public static void RequireMemory(CellLayout layout, int variables, int neighbors) => Require.Memory(
        variables * (SimulationPlan.Bytes(layout, neighbors) + LaneField.Bytes(layout.ActiveCount) + 16.0 * layout.CellCount),
        $"Simulating {layout.CellCount:N0} cells", "Use larger cells, a mask, or one domain at a time.");

    /// <param name="newDrawer">Called once for each batch that is drawn at the same time.</param>
    public static IEnumerable<BlockModel> Run(CellLayout layout, SimulationRecipe recipe, SimulationOptions options, Func<BatchDrawer> newDrawer, RunContext context)
    {
        string[] names = recipe.Property;
        int width = options.IndependentPath ? 1 : Lanes.Count, batches = (options.Count + width - 1) / width;

        // With paths of their own, the planning within each realization is what uses the threads.
        double affordable = Require.AvailableMemory / 8 / (names.Length * LaneField.Bytes(layout.ActiveCount));
        var drawers = new BatchDrawer?[options.IndependentPath ? 1 : (int)Math.Clamp(affordable, 1, Math.Clamp(context.Threads, 1, batches))];
        var fields = new LaneField[drawers.Length][];
        int group = (int)Math.Clamp(ValuesAtOnce / ((double)layout.CellCount * names.Length), Math.Min(4, width), width);
        for (int wave = 0; wave < batches; wave += drawers.Length)
        {
            int running = Math.Min(drawers.Length, batches - wave), firstBatch = wave;
            context.For(running, i => fields[i] = (drawers[i] ??= newDrawer())(options.FirstIndex + (firstBatch + i) * width, context.Quiet));
            for (int done = wave * width, end = Math.Min(options.Count, (wave + running) * width); done < end;)
            {
                context.Progress("Simulating", (double)done / options.Count);
                int lane = done % width, count = Math.Min(Math.Min(group, width - lane), end - done);
                double[][][] values = Array.ConvertAll(fields[done / width - wave], field => field.Extract(lane, count, context));
                for (int i = 0; i < count; i++) yield return new(layout, names, [.. values.Select(variable => variable[i])], options.FirstIndex + done++, recipe);
            }
        }
    }
}
