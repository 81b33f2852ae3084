using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Simulates the properties that samples lack, before any node and anew in each realization, so that every neighbour of a
/// node has them all. Each property is searched for on its own, so a sparse one is not crowded out by a dense one; and the
/// properties that a sample does have count most, being at the same place.
/// </summary>
internal sealed unsafe class SampleCompletion
{
    private const int Width = Lanes.Count;
    private readonly CosimulationModel model;
    private readonly List<Step> steps = [];

    /// <param name="locations">Those of the sites, set apart where a point and a block share one.</param>
    public SampleCompletion(Point[] locations, CosimulationSites sites, CosimulationModel model, SearchEllipsoid search, SimulationOptions options, RunContext context)
    {
        this.model = model;
        int[] all = [.. Enumerable.Range(0, locations.Length)];
        int[][] known = [.. Enumerable.Range(0, model.Count).Select(sites.Values).Select(column => all.Where(i => !double.IsNaN(column[i])).ToArray())];
        Point[] At(int[] some) => Array.ConvertAll(some, i => locations[i]);
        for (int property = 0; property < model.Count; known[property++] = all)
        {
            int[] lacking = [.. all.Except(known[property])], sampleOf = [.. known[property], .. lacking];
            if (lacking is []) continue;
            var path = new SimulationPath(new PointSet(At(lacking), 3), At(known[property]), search, options.Seed, 0, context);
            foreach (var (cell, sample) in lacking.Index()) sampleOf[path.Slots[cell]] = sample;
            int[] order = sampleOf[path.DataCount..];
            List<(int Property, int Sample)>[] sources = [.. order.Select(_ => new List<(int, int)>())];

            path.FindNeighbors(options.Neighbors, context, () => (first, found) =>
            {
                for (int entry = 0; entry < options.Neighbors * Width; entry++)
                {
                    if (first + entry % Width < order.Length && found.Neighbors[entry] >= 0) sources[first + entry % Width].Add((property, sampleOf[found.Neighbors[entry]]));
                }
            });
            foreach (int other in Enumerable.Range(0, model.Count).Where(other => other != property))
            {
                NeighborIndex.Search(At(known[other]), At(order), search.Frame, options.Neighbors, Math.Max(search.Radius, 1e-9), context, () => (query, found, _) =>
                {
                    foreach (int neighbor in found) sources[query].Add((other, known[other][neighbor]));
                });
            }

            var solved = new Step[order.Length];
            context.For(order.Length, () =>
            {
                var system = model.NewSystem(model.Count * options.Neighbors);
                return i => solved[i] = Solve(system, sites.Supports, property, order[i], [.. sources[i]]);
            }, "Completing the samples");
            steps.AddRange(solved);
        }
    }

    /// <summary>Fills in the missing values of 16 realizations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(LaneField[] fields, RandomStream[] streams, RunContext context)
    {
        Span<float> scores = stackalloc float[Width];
        foreach (var step in steps)
        {
            context.ThrowIfStopped();
            var values = new Span<float>(fields[step.Property].Values + (long)step.Sample * Width, Width);
            values.Fill(step.Constant);
            for (int i = 0; i < step.Sources.Length; i++)
            {
                float* source = fields[step.Sources[i].Property].Values + (long)step.Sources[i].Sample * Width;
                for (int lane = 0; lane < Width; lane++) values[lane] += step.Weights[i] * source[lane];
            }

            for (int lane = 0; lane < Width; lane++) scores[lane] = (float)streams[lane].NextNormal();
            model.Locals[step.Property].Draw(values, step.Spread, scores);
        }
    }

    private Step Solve(CokrigingSystem system, Support[] supports, int property, int sample, (int Property, int Sample)[] sources)
    {
        var data = Array.ConvertAll(sources, source => new PropertyAt(source.Property, supports[source.Sample]));
        var weights = new double[data.Length];
        system.Factor(data);
        PropertyAt target = new(property, supports[sample]);
        double variance = system.Solve(data, target, weights);
        float[] scaled = [.. weights.Select((weight, i) => (float)(weight * model.Deviations[property] / model.Deviations[data[i].Property]))];
        double constant = model.Means[property] - scaled.Select((weight, i) => weight * model.Means[data[i].Property]).Sum();
        return new(property, sample, sources, scaled, (float)constant, model.Spread(system, target, variance));
    }

    private sealed record Step(int Property, int Sample, (int Property, int Sample)[] Sources, float[] Weights, float Constant, float Spread);
}
