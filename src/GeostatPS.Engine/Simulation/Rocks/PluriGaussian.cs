using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Hierarchical truncated pluri-Gaussian simulation of rock types (Silva and Deutsch, 2019).</summary>
public sealed class PluriGaussian
{
    private const int Width = Lanes.Count;

    private readonly RockModel model;
    private readonly CellLayout layout;
    private readonly LatentField[] latents;

    /// <summary>For each branch of each split: the number of the split that it is, or -1 and the number of its type.</summary>
    private readonly (int Split, float Type)[][] branches;

    internal PluriGaussian(RockModel model, CellLayout layout, PluriGaussianOptions options, RunContext context)
    {
        (this.model, this.layout) = (model, layout);
        RealizationStream.RequireMemory(layout, model.Splits.Length + 1, neighbors: null);
        latents = [.. model.Splits.Select((_, split) => new LatentField(model, split, layout, options, context))];
        (int, float) Outcome(RockTree branch) => (Array.IndexOf(model.Splits, branch), branch.Types[0]);
        branches = Array.ConvertAll(model.Splits, split => Array.ConvertAll(split.Branches, Outcome));
    }

    /// <summary>Fits and plans at once; the realizations are drawn as they are asked for. Each has one variable, of categories.</summary>
    /// <param name="rows">Null to simulate from the options' proportions and variograms alone.</param>
    /// <param name="columns">Its one property is the column of types, or without rows the name of the result.</param>
    public static IEnumerable<BlockModel> Simulate(
        Table? rows, SampleColumns columns, CellLayout layout, PluriGaussianOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Check(columns, layout, options);
        var samples = rows is null
            ? NoSamples(columns.Properties[0], layout, options)
            : RockSamples.Read(rows, columns, layout, RockProportions.TypesIn(options), context);
        var model = new RockModel(samples, layout, options, context);
        if (model.Recipe.Content.IsConditional) ReviewReach(model, layout, context);

        var realizations = new PluriGaussian(model, layout, options, context).Run(options.FirstIndex, options.Count, context);
        if (options.BlockFactor is not { } factor) return realizations;
        var blocks = new BlockAveraging(factor);
        return realizations.Select(cells => blocks.Resize(cells, context));
    }

    internal IEnumerable<BlockModel> Run(int firstIndex, int count, RunContext context)
    {
        int start = firstIndex - (firstIndex - 1) % Width, end = firstIndex + count;
        int[] firstIndices = [.. Enumerable.Range(0, (end - start + Width - 1) / Width).Select(batch => start + batch * Width)];
        double affordable = context.MemoryForBatches / ((2 * latents.Length + 1) * LaneField.Bytes(layout.ActiveCount));
        int atOnce = (int)Math.Clamp(affordable, 1, Math.Min(firstIndices.Length, context.Threads));
        using var queue = new BatchQueue(firstIndices, atOnce, NewDrawer, context);
        var memory = new RealizationMemory(layout.CellCount);
        foreach (var (batch, first) in firstIndices.Index())
        {
            context.Progress("Simulating rock types", (double)batch / firstIndices.Length);
            int index = Math.Max(first, firstIndex);
            Queue<CellValues> ready = new(queue.Take(batch)[0].Extract(index - first, Math.Min(end, first + Width) - index, context, memory));
            queue.Release(batch);
            while (ready.TryDequeue(out var types))
            {
                types.Categories = model.Samples.Categories;
                yield return new(layout, [model.Samples.Name], [types], index++, model.Recipe);
            }
        }
    }

    private static void Check(SampleColumns columns, CellLayout layout, PluriGaussianOptions options)
    {
        (options with { Variograms = null }).Check(1, layout);
        if (columns.Properties.Count != 1) throw Require.Invalid($"Rock types are simulated from one column, not {columns.Properties.Count}.");
        if (options.ProportionModel is not null && (options.TrendRadius ?? (object?)options.Proportions) is not null)
        {
            throw GeostatException.Of("ConflictingParameters", $"-TrendRadius has no effect when -Proportion is a block model. Leave one of them out.");
        }

        if (options is not { GivenNeighbors: null, IndependentPath: false, Transforms: null, SearchRadius: null })
        {
            throw Require.Invalid($"Rock types are simulated on the default plan, and have no histogram. Leave out the choices of search, path and transform.");
        }
    }

    private static RockSamples NoSamples(string name, CellLayout layout, PluriGaussianOptions options)
    {
        string[] types = [.. RockProportions.TypesIn(options)];
        if (options.TrendRadius is not null || options.ParameterUncertainty) throw Require.Invalid($"-TrendRadius and -ParameterUncertainty need samples. Pipe in rows.");
        if (types.Length is >= 2 and <= RockSamples.MostTypes) return new(name, Categories.Of(types), [], [], [], layout.Dimension);
        throw GeostatException.Of("NoSamples",
            $"There are no samples. Pipe in rows, or give -Proportion for 2 to {RockSamples.MostTypes} types, such as @{{ Ore = 0.3; Waste = 0.7 }}, and -Variogram.");
    }

    private static void ReviewReach(RockModel model, CellLayout layout, RunContext context)
    {
        Point[] probes = Array.ConvertAll(Conditioning.Spread(layout, 4096), layout.Centre);
        var search = SearchEllipsoid.For(model.Recipe.Variogram[0]);
        if (NeighborIndex.Nearest(model.Samples.Locations, probes, context, search.Frame, search.Radius).Any(sample => sample >= 0)) return;
        context.Warn($"No sample is within the range of the cells, so the realizations do not depend on them. Check -Origin and -Coordinate, or confirm it with -Unconditional.");
    }

    private BatchDrawer NewDrawer()
    {
        var fields = Array.ConvertAll(latents, latent => new LaneField(latent.Path));
        double[] codes = model.Samples.Categories.Codes;

        // The first split has every sample, so a cell on one gets its very type.
        var types = new LaneField(latents[0].Path, Array.ConvertAll(model.Samples.Types, type => codes[type]));
        Array.Fill(types.Restorers, values =>
        {
            foreach (ref double value in values) value = double.IsNaN(value) ? value : codes[(int)value];
        });
        return (firstIndex, context) =>
        {
            float[] means = [.. latents.Zip(fields).SelectMany(one => one.First.Draw(one.Second, firstIndex, context))];
            context.ForRanges(layout.CellCount, 1 << 16, (start, end) => Truncate(fields, means, types, start, end));
            return [types];
        };
    }

    /// <summary>Works from the last split to the first, so that the types within a branch are known when it is chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Truncate(LaneField[] fields, float[] means, LaneField types, int start, int end)
    {
        var chosen = stackalloc PortableLanes[latents.Length];
        int[][] slots = Array.ConvertAll(latents, latent => latent.Path.Slots);
        fixed (float* shifts = means)
        {
            for (int cell = start; cell < end; cell++)
            {
                for (int lane = 0; lane < Width && slots[0][cell] >= 0; lane += PortableLanes.Count)
                {
                    for (int split = latents.Length - 1; split >= 0; split--)
                    {
                        float* line = fields[split].Values + (long)slots[split][cell] * Width;
                        var value = PortableLanes.Load(line + lane) + PortableLanes.Load(shifts + split * Width + lane);
                        var own = branches[split];
                        for (int branch = own.Length - 1; branch >= 0; branch--)
                        {
                            var type = own[branch].Split < 0 ? PortableLanes.All(own[branch].Type) : chosen[own[branch].Split];
                            if (branch == own.Length - 1)
                            {
                                chosen[split] = type;
                                continue;
                            }

                            var threshold = PortableLanes.All(latents[split].Threshold(branch, cell));
                            chosen[split] = PortableLanes.IfLess(value, threshold, type, chosen[split]);
                        }
                    }

                    chosen[0].Store(types.Values + (long)slots[0][cell] * Width + lane);
                }
            }
        }

        GC.KeepAlive(fields);
        GC.KeepAlive(types);
    }
}
