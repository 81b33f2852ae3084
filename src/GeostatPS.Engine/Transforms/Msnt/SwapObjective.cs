using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Transforms;

/// <summary>A sum over pairs of (d²(g) - d²(y))², followed as samples swap the points of <see cref="Mapped"/>.</summary>
internal abstract class SwapObjective(Vectors scores, Vectors mapped)
{
    protected Vectors Scores { get; } = scores;

    protected Vectors Mapped { get; } = mapped;

    /// <summary>How much the sum would rise if two samples swapped.</summary>
    public abstract double Change(int i, int j);

    public virtual void Swap(int i, int j)
    {
        Span<double> first = Mapped[i], second = Mapped[j];
        for (int axis = 0; axis < first.Length; axis++) (first[axis], second[axis]) = (second[axis], first[axis]);
    }
}

/// <summary>The sum over all pairs of centred points, in its collapsed form: a constant less 4 N Σ |y|² |g|² + 8 |Y'G|².</summary>
internal sealed class AllPairs(Vectors scores, Vectors mapped) : SwapObjective(scores, mapped)
{
    private readonly double[][] cross = (scores.Moments(mapped) * scores.Count).ToRowArrays();
    private readonly double[] scoreLengths = scores.SquaredLengths(), mappedLengths = mapped.SquaredLengths(), gap = new double[scores.Dimension];

    // A swap takes dy dg' from Y'G, with dy and dg the differences between the two samples.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Change(int i, int j)
    {
        double along = 0, scoreGap = 0, mappedGap = MeasureGap(i, j);
        Span<double> first = Scores[i], second = Scores[j];
        for (int axis = 0; axis < first.Length; axis++)
        {
            double step = first[axis] - second[axis];
            scoreGap += step * step;
            along += step * Vectors.Dot(cross[axis], gap);
        }

        return 4.0 * scoreLengths.Length * (scoreLengths[i] - scoreLengths[j]) * (mappedLengths[i] - mappedLengths[j]) + 16 * along - 8 * scoreGap * mappedGap;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Swap(int i, int j)
    {
        MeasureGap(i, j);
        for (int axis = 0; axis < gap.Length; axis++) Vectors.AddScaled(cross[axis], Scores[j][axis] - Scores[i][axis], gap);
        (mappedLengths[i], mappedLengths[j]) = (mappedLengths[j], mappedLengths[i]);
        base.Swap(i, j);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeasureGap(int i, int j)
    {
        Span<double> first = Mapped[i], second = Mapped[j];
        for (int axis = 0; axis < first.Length; axis++) gap[axis] = first[axis] - second[axis];
        return Vectors.Dot(gap, gap);
    }
}

/// <summary>The sum over each sample's nearest neighbours among the scores, pair by pair.</summary>
internal sealed class NearPairs : SwapObjective
{
    private readonly Link[][] links;

    public NearPairs(Vectors scores, Vectors mapped, int neighbors, RunContext context)
        : base(scores, mapped)
    {
        Require.Memory(100.0 * scores.Count * Math.Min(neighbors, scores.Count), $"Annealing on {neighbors:N0} neighbours", "Use a smaller -Neighbor, or leave it out: all pairs are faster.");
        int[][] nearest = Nearest(scores, neighbors, context);
        List<int>[] linked = Array.ConvertAll(nearest, others => others.ToList());
        for (int i = 0; i < nearest.Length; i++)
        {
            foreach (int j in nearest[i]) linked[j].Add(i);
        }

        links = [.. linked.Select((others, i) => others.CountBy(j => j).Select(pair => new Link(pair.Key, pair.Value, Vectors.SquaredDistance(scores[i], scores[pair.Key]))).ToArray())];
    }

    /// <summary>The other points that are nearest to each point.</summary>
    public static int[][] Nearest(Vectors points, int count, RunContext context)
    {
        var cloud = points.ToCloud();
        var nearest = new int[points.Count][];
        count = Math.Min(count, points.Count - 1);
        new NeighborIndex(cloud).ForEach(cloud, count + 1, double.PositiveInfinity, context, () => (point, found, _) =>
            nearest[point] = [.. found.ToArray().Where(other => other != point).Take(count)]);
        return nearest;
    }

    public override double Change(int i, int j) => Move(i, j) + Move(j, i);

    /// <summary>The change in one sample's terms when it takes the point of another. Their own distance stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Move(int sample, int other)
    {
        Span<double> from = Mapped[sample], to = Mapped[other];
        double change = 0;
        foreach (var link in links[sample])
        {
            if (link.Sample == other) continue;
            var neighbor = Mapped[link.Sample];
            double before = Vectors.SquaredDistance(from, neighbor) - link.SquaredDistance, after = Vectors.SquaredDistance(to, neighbor) - link.SquaredDistance;
            change += link.Terms * (after * after - before * before);
        }

        return change;
    }

    /// <summary>A pair is in the sum twice when each is among the other's nearest.</summary>
    private readonly record struct Link(int Sample, int Terms, double SquaredDistance);
}
