using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Transforms;

/// <summary>The mean, over all pairs, of the squared change in their squared distance: Barnett and Deutsch's Eq. 4 over N squared.</summary>
internal static class Distortion
{
    /// <summary>The distortion of sending each point of <paramref name="from"/> to the same point of <paramref name="to"/>.</summary>
    public static double Of(Vectors from, Vectors to, double[]? weights = null)
    {
        Vectors y = from.Centred(weights), g = to.Centred(weights);
        return Math.Max(0, Product(y, y, weights) + Product(g, g, weights) - 2 * Product(y, g, weights));
    }

    /// <summary>
    /// The mean over all pairs of d²(y) d²(g). For centred points it needs no pairs:
    /// 2 E(|y|² |g|²) + 2 E|y|² E|g|² + 4 |E(y g')|².
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Product(Vectors y, Vectors g, double[]? weights)
    {
        double[] a = y.SquaredLengths(), b = g.SquaredLengths();
        double total = weights?.Sum() ?? y.Count, meanA = 0, meanB = 0, meanAB = 0, cross = y.Moments(g, weights).FrobeniusNorm();
        for (int i = 0; i < a.Length; i++)
        {
            double share = (weights?[i] ?? 1) / total;
            (meanA, meanB, meanAB) = (meanA + share * a[i], meanB + share * b[i], meanAB + share * a[i] * b[i]);
        }

        return 2 * meanAB + 2 * meanA * meanB + 4 * cross * cross;
    }
}
