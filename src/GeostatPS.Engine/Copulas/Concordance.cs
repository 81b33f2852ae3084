using System.Runtime.CompilerServices;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Copulas;

/// <summary>Statistics that count pairs of samples, in N log N by a sweep over one variable with a Fenwick tree on the other.</summary>
internal static class Concordance
{
    /// <summary>Kendall's tau-b, with each pair of samples weighted by the product of their weights; 0 when a variable is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Tau(Ranks x, Ranks y)
    {
        if (x.LevelCount == 1 || y.LevelCount == 1) return 0;
        double[] concordant = Below(x, y, reverseFirst: false), discordant = Below(x, y, reverseFirst: true);
        double sum = 0, count = concordant.Length;
        for (int i = 0; i < concordant.Length; i++) sum += x.Weights[i] * (concordant[i] - discordant[i]);
        return Math.Clamp(2 * sum / (count * count * Math.Sqrt(Untied(x) * Untied(y))), -1, 1);
    }

    /// <summary>The matrix of rank correlations. Ties share the middle of their weight, and a constant column gives NaN.</summary>
    public static Matrix<double> Spearman(IReadOnlyList<double[]> columns, double[]? weights = null)
    {
        var ranks = Vectors.FromColumns([.. columns.Select(column => new Ranks(column, weights).Uniforms)]);
        return Covariances.Correlation(Covariances.Of(ranks, weights));
    }

    /// <summary>For each sample, the weight of those that are strictly lower in both variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Below(Ranks x, Ranks y, bool reverseFirst)
    {
        int[] order = [.. x.Order], levels = y.Level;
        if (reverseFirst) Array.Reverse(order);
        double[] tree = new double[y.LevelCount + 1], below = new double[order.Length];
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            for (; end < order.Length && x.Level[order[end]] == x.Level[order[start]]; end++)
            {
                for (int node = levels[order[end]]; node > 0; node &= node - 1) below[order[end]] += tree[node];
            }

            foreach (int sample in order.AsSpan(start..end))
            {
                for (int node = levels[sample] + 1; node < tree.Length; node += node & -node) tree[node] += x.Weights[sample];
            }
        }

        return below;
    }

    private static double Untied(Ranks ranks)
    {
        double untied = 0;
        for (int level = 0; level < ranks.LevelCount; level++) untied += ranks.Share(level) * (1 - ranks.Share(level));
        return untied;
    }
}
