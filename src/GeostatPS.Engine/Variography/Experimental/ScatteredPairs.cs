using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>Sums the pairs of scattered points. Points are grouped into boxes, and two boxes too far apart are passed over.</summary>
internal sealed class ScatteredPairs
{
    public const int Parts = 64;
    private const int BoxSize = 128, Batch = 128;
    private readonly LagDirection direction;
    private readonly VariogramSeries[] series;
    private readonly int[] order;
    private readonly double[] x, y, z;
    private readonly (int Start, int End, Box Bounds)[] boxes;

    private ScatteredPairs(Point[] locations, VariogramSeries[] series, LagDirection direction)
    {
        (this.series, this.direction) = (series, direction);

        // Boxes shaped like the search are the ones most often passed over.
        Point span = direction.Span + new Point(1, 1, 1) * (1e-4 * direction.Reach);
        var tree = new KdTree(PointCloud.From(locations, Frame.Identity.Scaled(span.X, span.Y, span.Z), PointCloud.Middle(locations)), locations.Length, BoxSize);
        order = tree.Order;
        Point[] sorted = Array.ConvertAll(order, i => locations[i]);
        double[] Axis(int axis) => [.. sorted.Select(point => point[axis]), double.NaN, double.NaN, double.NaN];
        (x, y, z) = (Axis(0), Axis(1), Axis(2));
        boxes = [.. tree.Nodes.Where(node => node.Right == 0).Select(node => (node.Start, node.End, Box.Around(sorted.AsSpan(node.Start..node.End))))];
    }

    /// <param name="stride">Only every so many points start a pair, which thins the pairs evenly at all distances.</param>
    /// <returns>The sums of each series and lag.</returns>
    public static LagSums[,] Sum(Point[] locations, VariogramSeries[] series, LagDirection direction, int stride, RunContext context)
    {
        var pairs = new ScatteredPairs(locations, series, direction);
        var parts = new LagSums[Math.Min(Parts, pairs.boxes.Length)][,];
        context.For(parts.Length, part =>
        {
            var collector = new Collector(pairs);
            for (int box = part; box < pairs.boxes.Length; box += parts.Length) pairs.Visit(box, stride, collector, context);
            parts[part] = collector.Finish();
        }, $"Pairing samples in {direction.Name}");
        return LagSums.Total(parts);
    }

    private void Visit(int box, int stride, Collector collector, RunContext context)
    {
        var (start, end, bounds) = boxes[box];
        var test = new PairTest(direction);
        Point span = direction.Span * 1.001 + new Point(1, 1, 1) * (1e-4 * direction.Reach);
        foreach (var other in boxes.AsSpan(box))
        {
            double Gap(int axis) => Math.Max(0, Math.Max(other.Bounds.Low[axis] - bounds.High[axis], bounds.Low[axis] - other.Bounds.High[axis]));
            Point gap = new(Gap(0), Gap(1), Gap(2));
            if (gap.X > span.X || gap.Y > span.Y || gap.Z > span.Z || gap.Length > 1.001 * direction.Reach) continue;
            context.ThrowIfStopped();
            for (int i = (start + stride - 1) / stride * stride; i < end; i += stride) Pair(i, Math.Max(i + 1, other.Start), other.End, test, collector);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Pair(int from, int start, int end, in PairTest test, Collector collector)
    {
        Vector256<double> x0 = Vector256.Create(x[from]), y0 = Vector256.Create(y[from]), z0 = Vector256.Create(z[from]);
        double* lanes = stackalloc double[12];
        int self = order[from];
        for (int at = start; at < end; at += 4)
        {
            uint inside = test.Classify(Vector256.Create(x, at) - x0, Vector256.Create(y, at) - y0, Vector256.Create(z, at) - z0,
                out var distance, out var first, out var last, out uint backward);
            if (end - at < 4) inside &= (1u << (end - at)) - 1;
            distance.Store(lanes);
            first.Store(lanes + 4);
            last.Store(lanes + 8);
            for (; inside != 0; inside &= inside - 1)
            {
                int lane = BitOperations.TrailingZeroCount(inside), other = order[at + lane];
                int swap = (self ^ other) & -(int)((backward >> lane) & 1);
                int lag = double.ConvertToIntegerNative<int>(lanes[4 + lane]), lastLag = double.ConvertToIntegerNative<int>(lanes[8 + lane]);
                do collector.Add(lag, self ^ swap, other ^ swap, lanes[lane]);
                while (++lag <= lastLag);
            }
        }
    }

    /// <summary>Holds the pairs of each lag until there are enough to sum in vectors.</summary>
    private sealed class Collector(ScatteredPairs pairs)
    {
        private readonly LagSums[,] sums = new LagSums[pairs.series.Length, pairs.direction.LagCount + 1];
        private readonly (int Tail, int Head, double Distance)[] held = new (int, int, double)[Batch * (pairs.direction.LagCount + 1)];
        private readonly int[] counts = new int[pairs.direction.LagCount + 1];
        private readonly double[] scratch = new double[5 * Batch];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int lag, int tail, int head, double distance)
        {
            int count = counts[lag]++;
            held[lag * Batch + count] = (tail, head, distance);
            if (count == Batch - 1) Flush(lag);
        }

        public LagSums[,] Finish()
        {
            for (int lag = 0; lag < counts.Length; lag++) Flush(lag);
            return sums;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static PairValues Gather(ReadOnlySpan<(int Tail, int Head, double Distance)> some, double[] values, Span<double> space)
        {
            Span<double> tails = space[..some.Length], heads = space.Slice(Batch, some.Length);
            for (int i = 0; i < some.Length; i++) (tails[i], heads[i]) = (values[some[i].Tail], values[some[i].Head]);
            return new(tails, heads);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Flush(int lag)
        {
            var some = held.AsSpan(lag * Batch, counts[lag]);
            var distances = scratch.AsSpan(0, some.Length);
            for (int i = 0; i < some.Length; i++) distances[i] = some[i].Distance;
            for (int s = 0; s < pairs.series.Length; s++)
            {
                var series = pairs.series[s];
                var first = Gather(some, series.First, scratch.AsSpan(Batch));
                var second = series.Second == series.First ? first : Gather(some, series.Second, scratch.AsSpan(3 * Batch));
                sums[s, lag].Add(series.Measure, pairs.direction.IsSymmetric, distances, first, second);
            }

            counts[lag] = 0;
        }
    }
}
