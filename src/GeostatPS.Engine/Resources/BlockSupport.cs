using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Resources;

/// <summary>How far the variance of blocks that are averaged from a few points is from that of true blocks, in the grade's own units.</summary>
internal sealed class BlockSupport
{
    /// <summary>The most that the blocks' variance may be off.</summary>
    public const double Tolerance = 0.05;
    private const int Terms = 40, DomainPairs = 2048;

    private readonly VariogramModel variogram;
    private readonly Grid blocks;

    /// <summary>The squared Hermite coefficients of the grade, from the first order on. Its covariance is Σ φₙ² ρⁿ.</summary>
    private readonly double[] squares;
    private readonly double inDomain, exact;

    /// <param name="grades">Given when the variogram is that of their normal scores.</param>
    public BlockSupport(VariogramModel variogram, Histogram? grades, Grid blocks)
    {
        (this.variogram, this.blocks) = (variogram, blocks);
        squares = grades is null ? [1] : HermiteSquares(grades);
        int[] active = blocks.ActiveCells();
        var random = new RandomStream(0, "pairs of blocks");
        Point AnyBlock() => blocks.Centre(active[random.Next(0, active.Length)]);
        var separations = Enumerable.Range(0, DomainPairs).Select(_ => AnyBlock() - AnyBlock()).Where(apart => apart != default);
        inDomain = separations.Select(Covariance).DefaultIfEmpty(0).Average();

        int fine = blocks.Dimension == 3 ? 20 : 80;
        exact = MeanCovariance([.. blocks.Count.Select(_ => fine)], atZero: Covariance(blocks.Offset(0.2 / fine, 0, 0)));
    }

    /// <summary>The blocks' variance over the exact one, less 1. Infinite for a pure nugget, whose blocks do not vary.</summary>
    public double Excess(int[] cellsPerBlock)
    {
        double surplus = MeanCovariance(cellsPerBlock, squares.Sum()) - exact;
        return exact - inDomain > 1e-9 * squares.Sum() ? surplus / (exact - inDomain) : double.PositiveInfinity;
    }

    /// <summary>The fewest cells along each axis that bring every support within the tolerance, as far as the most cells allow.</summary>
    public static int[] CellsPerBlock(IReadOnlyList<BlockSupport> supports, int dimension, double mostPerBlock)
    {
        static double Total(int[] counts) => counts.Aggregate(1.0, (product, count) => product * count);
        int[] best = [.. Enumerable.Repeat(1, dimension)];
        var varying = supports.Where(support => double.IsFinite(support.Excess(best))).ToList();
        double Worst(int[] counts) => varying.Select(support => Math.Abs(support.Excess(counts))).DefaultIfEmpty(0).Max();
        for (double excess = Worst(best); excess > 0.9 * Tolerance; excess = Worst(best))
        {
            int[] Finer(int axis) => [.. best.Select((count, i) => i == axis ? count + 1 : count)];
            double GainForCost(int[] counts) => (excess - Worst(counts)) / Math.Log(Total(counts) / Total(best));
            var next = Enumerable.Range(0, dimension).Select(Finer).Where(counts => Total(counts) <= mostPerBlock).MaxBy(GainForCost);
            if (next is null) break;
            best = next;
        }

        return best;
    }

    private static double[] HermiteSquares(Histogram grades)
    {
        const double Step = 0.005;
        var coefficients = new double[Terms];
        for (double score = -5 + Step / 2; score < 5; score += Step)
        {
            double weighted = (grades.Quantile(Gaussian.Cdf(score)) - grades.Mean) * Gaussian.Density(score) * Step;
            var (before, polynomial) = (1.0, score);
            for (int order = 1; order <= Terms; order++)
            {
                coefficients[order - 1] += weighted * polynomial;
                (before, polynomial) = (polynomial, (score * polynomial - Math.Sqrt(order) * before) / Math.Sqrt(order + 1));
            }
        }

        return Array.ConvertAll(coefficients, coefficient => coefficient * coefficient);
    }

    private double Covariance(Point separation)
    {
        double correlation = variogram.Covariance(separation) / variogram.Sill;
        double sum = 0;
        for (int order = squares.Length - 1; order >= 0; order--) sum = (sum + squares[order]) * correlation;
        return sum;
    }

    private double MeanCovariance(int[] counts, double atZero)
    {
        (double Offset, double Weight)[] Lags(int axis)
        {
            int count = axis < counts.Length ? counts[axis] : 1;
            return [.. Enumerable.Range(1 - count, 2 * count - 1).Select(lag => ((double)lag / count, (count - Math.Abs(lag)) / ((double)count * count)))];
        }

        var (xs, ys, zs) = (Lags(0), Lags(1), Lags(2));
        var terms =
            from x in xs
            from y in ys
            from z in zs
            let separation = blocks.Offset(x.Offset, y.Offset, z.Offset)
            select x.Weight * y.Weight * z.Weight * (separation == default ? atZero : Covariance(separation));
        return terms.Sum();
    }
}
