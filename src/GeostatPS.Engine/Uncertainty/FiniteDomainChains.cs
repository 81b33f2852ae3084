using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The chains of the conditional finite domain method. All rounds of all chains share one simulation plan.</summary>
internal sealed unsafe class FiniteDomainChains
{
    /// <summary>Each round has this many realization indices to itself.</summary>
    public const int Most = 100_000;

    private readonly SimulatedVariable variable;
    private readonly GaussianDrawer drawer;
    private readonly SamplingPattern pattern;
    private readonly ResampledHistogram?[] histograms;
    private readonly int[] slots;
    private readonly double[] volumes;
    private readonly int seed;

    public FiniteDomainChains(Samples samples, Grid grid, GaussianOptions options, int count, RunContext context)
    {
        RealizationStream.RequireMemory(grid, 1, options.GivenNeighbors);
        Require.Memory(count * 100.0 * Math.Min(samples.Count, 1000), $"Keeping {count:N0} histograms", "Lower -Count.");
        (variable, seed) = (GaussianVariables.Prepare(samples, grid, options, context)[0], options.Seed);
        (drawer, pattern) = (new(variable, grid, options, 0, context), new(grid, variable.Locations));
        int[] cells = grid.ActiveCells();
        (slots, volumes) = (Array.ConvertAll(cells, cell => drawer.Path.Slots[cell]), DomainCovariance.VolumeShares(grid, cells));
        (histograms, ResampledMeans, DomainMeans) = (new ResampledHistogram?[count], new double[count], new double[count]);

        int distinct = pattern.Place(new(seed, "pattern"), context).Distinct().Count();
        if (2 * distinct < samples.Count)
        {
            context.Warn($"The {samples.Count:N0} samples fall in only about {distinct:N0} cells, so a resample is poorer than the data and the uncertainty is overstated. Use cells no larger than the spacing of the samples.");
        }
    }

    public double[] ResampledMeans { get; }

    public double[] DomainMeans { get; }

    /// <summary>The weight that simple kriging gives to all the data, averaged over the domain. The histogram's mean has the rest.</summary>
    public double WeightOfData(RunContext context)
    {
        var field = drawer.NewField();
        double MeanGiven(double datum)
        {
            field.SetData([.. variable.Values.Select(_ => datum)]);
            drawer.Draw(field, 1, varianceFactor: 0, context);
            return slots.Zip(volumes, (slot, volume) => volume * field.Line(slot)[0]).Sum();
        }

        return MeanGiven(1) - MeanGiven(0);
    }

    public void Advance(int round, RunContext context)
    {
        int threads = (int)Math.Clamp(Require.AvailableMemory / 8 / LaneField.Bytes(slots.Length), 1, context.Threads);
        (context with { Threads = threads }).For((histograms.Length + Lanes.Count - 1) / Lanes.Count, () =>
        {
            var field = drawer.NewField();
            return batch => Advance(field, batch * Lanes.Count, 1 + round * Most, context.Quiet);
        }, $"Simulating and resampling, round {round + 1}");
    }

    private void Advance(LaneField field, int firstChain, int firstIndex, RunContext context)
    {
        int count = Math.Min(Lanes.Count, histograms.Length - firstChain);
        for (int lane = 0; lane < count; lane++) histograms[firstChain + lane]?.Assign(field, lane, variable);
        drawer.Draw(field, firstIndex + firstChain, 1, context);
        AverageDomain(field, DomainMeans.AsSpan(firstChain, count), context);
        for (int lane = 0; lane < count; lane++)
        {
            int chain = firstChain + lane;
            int[] cells = pattern.Place(new(seed, "pattern of " + variable.Name.Trim(), firstIndex + chain), context);
            var scores = new double[cells.Length];
            double sum = 0;
            for (int i = 0; i < cells.Length; i++)
            {
                double own = field.Values[(long)drawer.Path.Slots[cells[i]] * Lanes.Count + lane];
                scores[i] = histograms[chain]?.ToDataScore(own) ?? own;
                sum += variable.Weights[i] * variable.Transform!.FromScore(scores[i]);
            }

            (ResampledMeans[chain], histograms[chain]) = (sum / variable.Weights.Sum(), new(scores, variable.Weights));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageDomain(LaneField field, Span<double> means, RunContext context)
    {
        const int Tile = 512;
        Span<double> tile = stackalloc double[Tile];
        float* values = field.Values;
        means.Clear();
        for (int start = 0; start < slots.Length; start += Tile)
        {
            context.ThrowIfStopped();
            var part = tile[..Math.Min(Tile, slots.Length - start)];
            for (int lane = 0; lane < means.Length; lane++)
            {
                for (int i = 0; i < part.Length; i++) part[i] = values[(long)slots[start + i] * Lanes.Count + lane];
                field.Restorers[lane]!(part);
                means[lane] += CholeskyFactor.Dot(part, volumes.AsSpan(start), part.Length);
            }
        }
    }
}
