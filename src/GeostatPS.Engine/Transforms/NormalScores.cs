using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>Fits and applies normal score transforms.</summary>
public static class NormalScores
{
    private const int TieNeighbors = 12;

    /// <summary>Fits the first property. Each sample's score is that of the middle of its own cumulative weight.</summary>
    /// <returns>The transform, and each sample's score.</returns>
    public static (NormalScoreTransform Transform, double[] Scores) Fit(Samples samples, NormalScoreOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        string name = samples.Names[0];
        double[] sorted = [.. samples.Values[0]];
        int[] order = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, order);
        RequireSpread(sorted, name);

        bool average = options.Ties == TieBreak.Average || (options.Ties == TieBreak.Spatial && samples.Dimension == 0);
        var ties = Ties(sorted);
        if (ties.Count > 0)
        {
            context.Verbose($"{name}: {ties.Sum(tie => tie.End - tie.Start):N0} tied values get {(average ? TieBreak.Average : options.Ties)} scores.");
            BreakTies(samples, order, ties, average ? TieBreak.Average : options.Ties, options.Seed, context);
        }

        double[] weights = InOrder(samples.Weights, order);
        foreach (var (start, end) in average ? ties : []) weights.AsSpan(start..end).Fill(weights[start..end].Average());
        double[] table = Ladder(weights);

        double maximum = options.Maximum ?? (options.UpperTail.Shape == TailShape.Hyperbolic ? double.PositiveInfinity : sorted[^1]);
        var transform = new NormalScoreTransform(name, sorted, table, options.Minimum ?? sorted[0], maximum, options.LowerTail, options.UpperTail);
        var scores = new double[order.Length];
        for (int i = 0; i < order.Length; i++) scores[order[i]] = table[i];
        foreach (var (start, end) in average ? ties : [])
        {
            foreach (int sample in order.AsSpan(start..end)) scores[sample] = transform.ToScore(sorted[start]);
        }

        return (transform, scores);
    }

    /// <summary>Scores values with an existing transform, and warns of those beyond its limits. NaN stays NaN.</summary>
    public static double[] Apply(NormalScoreTransform transform, double[] values, RunContext? context = null)
    {
        int outside = values.Count(value => value < transform.Minimum || value > transform.Maximum);
        if (outside > 0)
        {
            context?.Warn($"{outside:N0} values of '{transform.Property}' lie outside the transform's limits, {transform.Minimum} to {transform.Maximum}, and get its end scores. Fit it with a wider -Minimum and -Maximum.");
        }

        return Array.ConvertAll(values, transform.ToScore);
    }

    /// <summary>Back-transforms scores. NaN stays NaN.</summary>
    public static double[] Restore(NormalScoreTransform transform, double[] scores, RunContext? context = null)
    {
        var values = GC.AllocateUninitializedArray<double>(scores.Length);
        (context ?? RunContext.Default).ForRanges(scores.Length, 1 << 15, (start, end) => transform.FromScores(scores.AsSpan(start..end), values.AsSpan(start..end)));
        return values;
    }

    /// <summary>The scores of values that all differ, with no table.</summary>
    internal static double[] Of(double[] values, double[] weights)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values.ToArray(), order);
        double[] ladder = Ladder(InOrder(weights, order));
        var scores = new double[values.Length];
        for (int rank = 0; rank < order.Length; rank++) scores[order[rank]] = ladder[rank];
        return scores;
    }

    /// <summary>A sample of no weight still needs a finite score of its own.</summary>
    private static double[] InOrder(double[] weights, int[] order)
    {
        double least = 1e-6 * weights.Max();
        return Array.ConvertAll(order, i => Math.Max(weights[i], least));
    }

    private static double[] Ladder(double[] weights)
    {
        double total = weights.Sum();
        double running = 0;
        return Array.ConvertAll(weights, weight => Gaussian.Quantile(((running += weight) - weight / 2) / total));
    }

    private static void RequireSpread(double[] sorted, string name)
    {
        if (sorted.Length < 2)
        {
            throw GeostatException.Of("TooFewSamples", $"'{name}' has only one sample, which is no histogram. Give more samples, or a -Transform fitted elsewhere.");
        }

        if (sorted[0] == sorted[^1])
        {
            throw GeostatException.Of("ConstantColumn", $"'{name}' is constant: all {sorted.Length:N0} values are {sorted[0]}, so it has no normal scores. Check -Property.");
        }
    }

    private static List<(int Start, int End)> Ties(double[] sorted)
    {
        List<(int, int)> ties = [];
        for (int start = 0, end = 1; start < sorted.Length; start = end++)
        {
            while (end < sorted.Length && sorted[end] == sorted[start]) end++;
            if (end - start > 1) ties.Add((start, end));
        }

        return ties;
    }

    private static void BreakTies(Samples samples, int[] order, List<(int Start, int End)> ties, TieBreak method, int seed, RunContext context)
    {
        // Everything is worked out in order of location, which does not change with the order of the rows.
        var (locations, values, weights) = (samples.Locations, samples.Values[0], samples.Weights);
        int[] byPlace = [.. Enumerable.Range(0, samples.Count)];
        if (samples.Dimension > 0 || method == TieBreak.Average)
        {
            var places = Array.ConvertAll(byPlace, i => (locations[i].Z, locations[i].Y, locations[i].X, values[i], weights[i]));
            Array.Sort(places, byPlace);
        }

        var keys = new (double Nearby, uint Lot)[samples.Count];
        var random = new RandomStream(seed, "ties of " + samples.Names[0]);
        foreach (int sample in byPlace) keys[sample].Lot = random.NextWord();
        if (method == TieBreak.Spatial)
        {
            var tied = new bool[samples.Count];
            foreach (var (start, end) in ties) Array.ForEach(order[start..end], sample => tied[sample] = true);
            int[] asked = [.. byPlace.Where(sample => tied[sample])];
            Point[] Places(int[] some) => Array.ConvertAll(some, sample => locations[sample]);
            NeighborIndex.Search(Places(byPlace), Places(asked), Frame.Identity, TieNeighbors + 1, double.PositiveInfinity, context, () => (query, neighbors, _) =>
            {
                foreach (int neighbor in neighbors) keys[asked[query]].Nearby += values[byPlace[neighbor]];
            });
        }

        foreach (var (start, end) in ties) Array.ConvertAll(order[start..end], sample => keys[sample]).AsSpan().Sort(order.AsSpan(start..end));
    }
}
