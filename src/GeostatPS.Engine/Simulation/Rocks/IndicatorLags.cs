using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Pairs of samples at like separations, and how many of a split's thresholds lie between the two on average.</summary>
/// <param name="Separation">Along the axes of the frame, in its units.</param>
/// <param name="Expected">The same figure for any correlation of the latent field, as a <see cref="BivariateNormal"/> table.</param>
internal sealed record IndicatorLag(Point Separation, double PairCount, double Observed, double[] Expected);

/// <summary>Measures the variogram of a split's indicators, in lags that widen with distance and in seven directions.</summary>
internal static class IndicatorLags
{
    private const int Rings = 26, Sectors = 7, Tabulated = 24, FewestPairs = 8;
    private const int NearAnchors = 8000, NearNeighbors = 16, FarPairs = 6_000_000;
    private const double Widening = 1.35, Reach = 2;

    /// <param name="frame">Measures separations in about the range.</param>
    public static IndicatorLag[] Measure(SplitSamples samples, Frame frame, RunContext context)
    {
        Point[] places = Array.ConvertAll(samples.Locations, location => frame.Apply(location - samples.Locations[0]));
        var sums = new Sums?[Rings * Sectors];

        // A few samples are paired with all the others, and many with their nearest.
        int[] far = Anchors(samples.Count, Math.Max(1, FarPairs / samples.Count));
        foreach (int anchor in far) AddAll(sums, samples, places, anchor);
        if (far.Length < samples.Count)
        {
            int[] near = Anchors(samples.Count, NearAnchors);
            var neighbors = new int[near.Length][];
            NeighborIndex.Search(places, Array.ConvertAll(near, anchor => places[anchor]), Frame.Identity, NearNeighbors, Reach, context,
                () => (anchor, found, _) => neighbors[anchor] = found.ToArray());
            foreach (var (anchor, own) in near.Zip(neighbors))
            {
                foreach (int other in own) Add(sums, samples, anchor, other, places[other] - places[anchor]);
            }
        }

        Dictionary<(double, double), double[]> tables = [];
        double scale = Declustering(samples);
        return [.. sums.OfType<Sums>().Where(lag => lag.Count >= FewestPairs).Select(lag =>
            new IndicatorLag(lag.Separation, lag.Count, scale * lag.Parted / lag.Count, Expected(lag.Pairs, samples, tables)))];
    }

    private static int[] Anchors(int count, int most)
    {
        int[] all = [.. Enumerable.Range(0, count)];
        new RandomStream(0, "anchors").Shuffle(all);
        return all[..Math.Min(count, most)];
    }

    /// <summary>Clustered samples level off at the sill of their own proportions, and the model at that of the declustered ones.</summary>
    private static double Declustering(SplitSamples samples)
    {
        if (!ReferenceEquals(samples.Thresholds[0], samples.Thresholds[^1])) return 1;
        static double Sill(IEnumerable<double> shares) => shares.Sum(share => share * (1 - share));
        double own = Sill(samples.Thresholds[0].Select((_, cut) => samples.Branches.Average(branch => branch <= cut ? 1.0 : 0)));
        return own > 0 ? Sill(samples.Thresholds[0].Select(Gaussian.Cdf)) / own : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAll(Sums?[] sums, SplitSamples samples, Point[] places, int anchor)
    {
        for (int other = 0; other < places.Length; other++) Add(sums, samples, anchor, other, places[other] - places[anchor]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Sums?[] sums, SplitSamples samples, int first, int second, Point separation)
    {
        Point squares = new(separation.X * separation.X, separation.Y * separation.Y, separation.Z * separation.Z);
        double squared = squares.X + squares.Y + squares.Z;
        if (squared is 0 or >= Reach * Reach) return;

        int ring = Math.Min(Rings - 1, (int)(MathF.Log((float)(Reach * Reach / squared)) / (2 * Math.Log(Widening))));
        int sector = (4 * squares.X > squared ? 1 : 0) + (4 * squares.Y > squared ? 2 : 0) + (4 * squares.Z > squared ? 4 : 0);
        var lag = sums[ring * Sectors + sector - 1] ??= new();
        lag.Squares += squares;
        lag.Parted += Math.Abs(samples.Branches[first] - samples.Branches[second]);

        // Ever fewer of the later pairs are kept, so that the few stand for them all.
        if (lag.Pairs.Count < Tabulated) lag.Pairs.Add((first, second));
        else if (lag.Count % (1 + lag.Count / Tabulated) == 0) lag.Pairs[lag.Replaced++ % Tabulated] = (first, second);
        lag.Count++;
    }

    /// <summary>A threshold lies between two values with the chance Φ(a) + Φ(b) - 2 Φ₂(a, b).</summary>
    private static double[] Expected(List<(int First, int Second)> pairs, SplitSamples samples, Dictionary<(double, double), double[]> tables)
    {
        double[]? sum = null;
        foreach (var limits in pairs.SelectMany(pair => samples.Thresholds[pair.First].Zip(samples.Thresholds[pair.Second])))
        {
            if (!tables.TryGetValue(limits, out double[]? both)) tables[limits] = both = BivariateNormal.Table(limits.First, limits.Second);
            double either = Gaussian.Cdf(limits.First) + Gaussian.Cdf(limits.Second);
            sum ??= new double[both.Length];
            for (int step = 0; step < sum.Length; step++) sum[step] += (either - 2 * both[step]) / pairs.Count;
        }

        return sum!;
    }

    private sealed class Sums
    {
        public int Count { get; set; }

        public int Replaced { get; set; }

        public double Parted { get; set; }

        public Point Squares { get; set; }

        public List<(int First, int Second)> Pairs { get; } = [];

        public Point Separation => new(Math.Sqrt(Squares.X / Count), Math.Sqrt(Squares.Y / Count), Math.Sqrt(Squares.Z / Count));
    }
}
