using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Checks;

/// <summary>The samples from which each probe's kriging variance is found.</summary>
internal static class ProbeNeighbors
{
    private const int NearestCount = 16, ThinnedCount = 48;

    public static int[][] Nearest(Point[] samples, Point[] probes, Frame frame, int count, RunContext context)
    {
        var found = new int[probes.Length][];
        NeighborIndex.Search(samples, probes, frame, count, double.PositiveInfinity, context, () => (probe, neighbors, _) => found[probe] = [.. neighbors]);
        return found;
    }

    /// <summary>The nearest few, and more from all the holes around. Between densely sampled holes the nearest would all lie in one.</summary>
    public static int[][] Spread(SampleOrder samples, Point[] probes, VariogramModel variogram, RunContext context)
    {
        int[][] found = Nearest(samples.Locations, probes, samples.Frame, NearestCount, context);
        double[] gaps = [.. found.Select((near, probe) => samples.Frame.Apply(samples.Locations[near[0]] - probes[probe]).Length).Order()];
        double usualGap = gaps[gaps.Length / 2];

        // Under a smooth model, far samples still help to average the nugget out.
        int thinnedCount = SimulationPlan.IsSmooth(variogram) ? 2 * ThinnedCount : ThinnedCount;
        var search = new SampleSearch(samples, new(variogram, given: null), context);
        context.ForRanges(probes.Length, 16 * Lanes.Count, (start, end) =>
        {
            var finder = search.NewFinder(thinnedCount, double.PositiveInfinity, usualGap);
            for (int first = start; first < end; first += Lanes.Count)
            {
                int count = Math.Min(Lanes.Count, end - first);
                finder.Find(probes.AsSpan(first, count));
                for (int lane = 0; lane < count; lane++)
                {
                    var thinned = finder.Of(lane).ToArray().Select(neighbor => neighbor.Slot);
                    found[first + lane] = [.. found[first + lane].Union(thinned)];
                }
            }
        });
        return found;
    }
}
