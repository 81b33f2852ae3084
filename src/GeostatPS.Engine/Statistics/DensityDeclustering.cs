using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Statistics;

/// <summary>
/// Weights from the locations alone, in any orientation and units. Samples are counted around each one, with weights that
/// fall to zero at the spacing of the sparse drilling, and it gets its own hole's share of that count. So even drilling
/// has even weights to its edges and to the ends of its holes, and a stray sample counts as one sparse sample does.
/// </summary>
internal sealed class DensityDeclustering
{
    private const int Probes = 800, Rounds = 3, Tile = 16;

    /// <summary>The spacing of the sparse drilling is this quantile of the spacings, by weight.</summary>
    private const double Sparse = 0.7;

    /// <summary>The search starts from this quantile, since the sparse holes may be few among the infill. Fewer than so many are strays.</summary>
    private const double Sparsest = 0.98, FewestSparse = 6;

    private readonly Point[] places;
    private readonly SampleLines lines;

    private DensityDeclustering(Point[] places, RunContext context) => (this.places, lines) = (places, new(places, context));

    /// <summary>One weight for each location, with a mean of 1, and the spacing that they rest on.</summary>
    public static (double[] Weights, double Spacing) Of(Point[] locations, RunContext context)
    {
        int[] order = [.. Enumerable.Range(0, locations.Length).OrderBy(i => locations[i], Comparer<Point>.Create(Point.Compare))];
        var declustering = new DensityDeclustering(Array.ConvertAll(order, i => locations[i]), context);

        // Each round weighs by a spacing, and finds the spacing anew by those weights.
        double spacing = declustering.Spacing([.. locations.Select(_ => 1.0)], declustering.FirstQuantile(context), context);
        double[] inOrder = declustering.Weigh(spacing, context);
        for (int round = 0; round < Rounds; round++)
        {
            double next = declustering.Spacing(inOrder, Sparse, context);
            if (Math.Abs(next - spacing) <= 0.01 * spacing) break;
            spacing = next;
            inOrder = declustering.Weigh(spacing, context);
        }

        double mean = inOrder.Average();
        var weights = new double[order.Length];
        for (int i = 0; i < order.Length; i++) weights[order[i]] = inOrder[i] / mean;
        return (weights, spacing);
    }

    private double FirstQuantile(RunContext context)
    {
        int holes = lines.AreLines ? lines.Holes(context).Distinct().Count() : places.Length;
        return Math.Clamp(1 - FewestSparse / holes, Sparse, Sparsest);
    }

    private double Spacing(double[] weights, double quantile, RunContext context)
    {
        // A hole has two neighbours where the holes make a row, and about four where they cover an area.
        int dimension = PrincipalAxes.Of(places).Spreads.Count(spread => spread > 0.25 * lines.Length) - (lines.AreLines ? 1 : 0);
        var probes = WeightedPicks.Of(weights, Probes).CountBy(sample => sample).ToArray();
        var spacings = new double[probes.Length];
        context.For(probes.Length, i =>
        {
            double[] distances = lines.OtherLines(probes[i].Key, dimension < 2 ? 2 : 3);
            spacings[i] = double.IsFinite(distances[^1]) ? Math.Sqrt(distances[^1] * distances[^2]) : lines.Length;
        }, "Finding the spacing");
        return new Histogram(spacings, Array.ConvertAll(probes, probe => (double)probe.Value)).Quantile(quantile);
    }

    private double[] Weigh(double spacing, RunContext context)
    {
        var cloud = PointCloud.From(places, Frame.Identity, PointCloud.Middle(places));
        var index = new NeighborIndex(cloud, context: context);
        var inTiles = cloud.Take(index.Order);
        var weights = new double[places.Length];
        context.ForRanges(places.Length, Tile, (start, end) =>
        {
            List<int> near = [];
            foreach (var (first, last) in index.RangesNear(inTiles, start, end - start, (float)(1.001 * spacing))) near.AddRange(index.Order.AsSpan(first..last));
            foreach (int sample in index.Order.AsSpan(start..end)) weights[sample] = Weight(sample, CollectionsMarshal.AsSpan(near), spacing);
        }, "Declustering");
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weight(int sample, ReadOnlySpan<int> candidates, double spacing)
    {
        double own = 0, all = 0;
        foreach (int other in candidates)
        {
            Point separation = places[other] - places[sample];
            double squared = separation.Dot(separation);
            if (squared >= spacing * spacing) continue;
            double count = 1 - Math.Sqrt(squared) / spacing;
            all += count * lines.LengthShares[other];
            if (lines.IsOnLineOf(sample, other)) own += count * lines.LengthShares[other];
        }

        return lines.LengthShares[sample] * own / all;
    }
}
