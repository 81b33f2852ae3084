using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>The holes or channels that samples lie along, whichever way they run, found from the locations alone.</summary>
internal sealed class SampleLines
{
    private const int Nearby = 4, Probes = 101, EndsTried = 24;

    /// <summary>Samples are on lines if the next line is this many times as far as the next sample.</summary>
    private const double LeastContrast = 2.5;

    /// <summary>A line may bend by this much for each unit along it, and be off by this share of a sample's length.</summary>
    private const double Bend = 0.12, Slack = 0.2;

    /// <summary>No sample stands for more than this many lengths of line.</summary>
    private const double LongestStep = 4;

    private readonly Point[] places;
    private readonly int[][] nearest;

    /// <param name="places">In order of location.</param>
    public SampleLines(Point[] places, RunContext context)
    {
        this.places = places;
        nearest = new int[places.Length][];
        NeighborIndex.Search(places, places, Frame.Identity, Nearby + 1, double.PositiveInfinity, context, () => (sample, found, _) => nearest[sample] = [.. found]);
        double[] sorted = [.. Enumerable.Range(0, places.Length).Select(Step).Where(step => step > 0).Order().DefaultIfEmpty(1)];
        Length = sorted[sorted.Length / 2];
        Directions = [.. Enumerable.Range(0, places.Length).Select(Direction)];

        int[] probes = [.. Enumerable.Range(1, Probes).Select(i => (int)(i * 0.6180339887498949 % 1 * places.Length))];
        var contrasts = new double[probes.Length];
        context.For(probes.Length, i => contrasts[i] = Directions[probes[i]] == default ? 0 : OtherLines(probes[i], 1)[0] / Length);
        AreLines = contrasts.Count(contrast => contrast > LeastContrast) > probes.Length / 2;
        if (!AreLines) Array.Clear(Directions);
        LengthShares = [.. Enumerable.Range(0, places.Length).Select(LengthShare)];
    }

    /// <summary>False for scattered samples and even grids. Each sample is then a line by itself.</summary>
    public bool AreLines { get; }

    /// <summary>The usual distance from a sample to its nearest.</summary>
    public double Length { get; }

    /// <summary>The length of line that each sample stands for, as a share of the usual.</summary>
    public double[] LengthShares { get; }

    /// <summary>A unit vector along each sample's line; zero for one that is on none.</summary>
    public Point[] Directions { get; }

    /// <summary>A number for each sample that those of one hole share, across gaps in its sampling too.</summary>
    public int[] Holes(RunContext context)
    {
        int[] roots = [.. Enumerable.Range(0, places.Length)];
        int Root(int sample)
        {
            while (roots[sample] != sample) sample = roots[sample] = roots[roots[sample]];
            return sample;
        }

        List<int> ends = [];
        var isAlone = new bool[places.Length];
        for (int sample = 0; sample < places.Length && AreLines; sample++)
        {
            int[] joined = Array.FindAll(nearest[sample], other => Continues(sample, other) && Continues(other, sample));
            isAlone[sample] = joined is [];
            foreach (int other in joined) roots[Root(other)] = Root(sample);
            if (joined.DistinctBy(other => (places[other] - places[sample]).Dot(Directions[sample]) > 0).Count() < 2) ends.Add(sample);
        }

        var across = new int[ends.Count][];
        Point[] endPlaces = [.. ends.Select(end => places[end])];
        NeighborIndex.Search(endPlaces, endPlaces, Frame.Identity, EndsTried, double.PositiveInfinity, context, () => (end, found, _) => across[end] = [.. found]);
        foreach (var (end, others) in ends.Zip(across))
        {
            // A sample that stands alone has no direction to agree with, and joins only one hole.
            var lines = others.Select(i => ends[i]).Where(other => !isAlone[other] && Continues(other, end));
            foreach (int other in isAlone[end] ? lines.Take(1) : lines.Where(other => Continues(end, other))) roots[Root(other)] = Root(end);
        }

        return [.. Enumerable.Range(0, places.Length).Select(Root)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOnLineOf(int sample, int other)
    {
        if (sample == other) return true;
        Point separation = places[other] - places[sample];
        double along = Math.Abs(separation.Dot(Directions[sample]));
        double allowed = Bend * along + Slack * Length;

        // Another sample at the same place is a repeat, and not the next one along.
        return along > Slack * Length && separation.Dot(separation) - along * along < allowed * allowed;
    }

    /// <summary>The distances from a sample to the nearest other lines, nearest first; infinite where there are no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] OtherLines(int sample, int count)
    {
        var distances = new double[count];
        Array.Fill(distances, double.PositiveInfinity);
        List<int> seen = [sample];
        for (int line = 0; line < count; line++)
        {
            var (nearest, least) = (-1, double.PositiveInfinity);
            for (int other = 0; other < places.Length; other++)
            {
                Point separation = places[other] - places[sample];
                double squared = separation.Dot(separation);
                if (squared < least && !IsOnAny(seen, other)) (nearest, least) = (other, squared);
            }

            if (nearest < 0) break;
            seen.Add(nearest);
            distances[line] = Math.Sqrt(least);
        }

        return distances;
    }

    private double Step(int sample) => nearest[sample].Select(other => (places[other] - places[sample]).Length).FirstOrDefault(step => step > 0);

    /// <summary>Whether another sample lies closely on a sample's line.</summary>
    private bool Continues(int sample, int other)
    {
        Point separation = places[other] - places[sample];
        double along = Math.Abs(separation.Dot(Directions[sample]));
        double allowed = Bend / 3 * along + Slack * Length;
        return along > 0 && separation.Dot(separation) - along * along < allowed * allowed;
    }

    /// <summary>A long step is a long sample if another follows it, and otherwise a gap.</summary>
    private double LengthShare(int sample)
    {
        double[] steps = [.. nearest[sample].Where(other => other != sample && IsOnLineOf(sample, other)).Select(other => (places[other] - places[sample]).Length)];
        return steps is [var step, _, ..] ? Math.Min(step / Length, LongestStep) : 1;
    }

    private bool IsOnAny(List<int> lines, int other)
    {
        foreach (int sample in lines)
        {
            if (places[sample] == places[other] || IsOnLineOf(sample, other)) return true;
        }

        return false;
    }

    /// <summary>Along the longest chord among the sample and its nearest, which a twin hole close by does not turn.</summary>
    private Point Direction(int sample)
    {
        double reach = 0.9 * LeastContrast * Math.Clamp(Step(sample), Length, LongestStep * Length);
        Point[] near = [.. nearest[sample].Select(other => places[other]).Where(place => (place - places[sample]).Length <= reach)];
        Point longest = default;
        foreach (Point from in near)
        {
            foreach (Point to in near) longest = (to - from).Dot(to - from) > longest.Dot(longest) ? to - from : longest;
        }

        return longest == default ? default : longest * (1 / longest.Length);
    }
}
