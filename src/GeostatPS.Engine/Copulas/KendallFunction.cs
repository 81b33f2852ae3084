using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// Genest and Rivest's K(z) = P(C(U, V) ≤ z) at 100 levels, for each pair of variables in turn. Where the samples of a pair
/// depend negatively, its first variable is reversed: K would otherwise be near 1 for every family, and tell none apart.
/// </summary>
internal static class KendallFunction
{
    public const int LevelCount = 100;
    private const int PointCount = 4181;

    public static double Level(int index) => (index + 0.5) / LevelCount;

    public static double[] Observed(CopulaData data) => OfRanks(data.Ranks, data.Taus);

    /// <summary>From the closed form where there is one, and otherwise from evenly spread points of the copula.</summary>
    public static double[] Expected(CopulaFormulas formulas, CopulaData data, RunContext context)
    {
        if (formulas is EmpiricalCopula) return Observed(data);
        if (data.Taus.Min() < 0 || formulas.KendallFunction(0.5) is null)
        {
            return OfRanks(Array.ConvertAll(formulas.EvenPoints(PointCount, context), column => new Ranks(column)), data.Taus);
        }

        return [.. data.Taus.SelectMany(_ => Enumerable.Range(0, LevelCount).Select(index => formulas.KendallFunction(Level(index))!.Value))];
    }

    private static double[] OfRanks(Ranks[] ranks, double[] taus) =>
        [.. Ranks.Pairs(ranks.Length).SelectMany((pair, index) => OfPair(ranks[pair.First], ranks[pair.Second], taus[index] < 0))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] OfPair(Ranks x, Ranks y, bool reverseFirst)
    {
        double[] below = Concordance.Below(x, y, reverseFirst), k = new double[LevelCount];
        for (int i = 0; i < below.Length; i++)
        {
            double share = below[i] == 0 ? 0 : below[i] / (below.Length - x.Weights[i]), first = Math.Ceiling(share * LevelCount - 0.5);
            if (first is >= 0 and < LevelCount) k[(int)first] += x.Weights[i] / below.Length;
        }

        for (int index = 1; index < LevelCount; index++) k[index] += k[index - 1];
        return k;
    }
}
