using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Picks neighbours one at a time, each the one that lowers the kriging variance most given those before it. The nearest
/// are a poor set where they line up, as in beds, or where nested structures differ in shape.
/// </summary>
internal static class GreedyNeighbors
{
    /// <summary>A gain below this share of the sill is rounding.</summary>
    private const double LeastGain = 1e-10;

    /// <summary>Gains within this ratio count as equal, so that rounding never decides between mirror images.</summary>
    private const double Tie = 1 + 1e-6;

    /// <param name="candidates">Separations from the node.</param>
    /// <returns>Indices of up to <paramref name="count"/> candidates, in the order in which they were picked.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Choose(VariogramModel variogram, Point[] candidates, int count)
    {
        // This is Cholesky's method with pivoting. Each candidate has a row of the factor, and what the picked ones
        // leave of its variance and of its covariance with the node.
        var rows = new double[candidates.Length * count];
        double[] variances = Array.ConvertAll(candidates, _ => variogram.Sill);
        double[] covariances = Array.ConvertAll(candidates, variogram.Covariance);
        double redundant = KrigingSystem.Rounding * variogram.Sill;
        List<int> picked = [];
        for (int column = 0; column < count; column++)
        {
            int best = MostUseful(variances, covariances, redundant, LeastGain * variogram.Sill);
            if (best < 0) break;
            picked.Add(best);
            double scale = 1 / Math.Sqrt(variances[best]);
            double ofNode = covariances[best] * scale;
            for (int i = 0; i < candidates.Length; i++)
            {
                double explained = CholeskyFactor.Dot(rows.AsSpan(i * count), rows.AsSpan(best * count), column);
                double entry = (variogram.Covariance(candidates[i] - candidates[best]) - explained) * scale;
                rows[i * count + column] = entry;
                variances[i] -= entry * entry;
                covariances[i] -= entry * ofNode;
            }

            variances[best] = 0;
        }

        return [.. picked];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MostUseful(double[] variances, double[] covariances, double redundant, double leastGain)
    {
        int best = -1;
        for (int i = 0; i < variances.Length; i++)
        {
            if (variances[i] <= redundant) continue;
            double gain = covariances[i] * covariances[i] / variances[i];
            if (gain > leastGain * Tie) (best, leastGain) = (i, gain);
        }

        return best;
    }
}
