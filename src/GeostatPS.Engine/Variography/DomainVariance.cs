using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Variography;

/// <summary>The variance that a variogram gives a set of places: its mean over their pairs. It is below the sill where ranges are long.</summary>
internal static class DomainVariance
{
    private const int UsualPairs = 4096;

    public static double Of(VariogramModel variogram, Point[] places, double[]? weights = null) =>
        Pairs(places, weights, UsualPairs).Select(variogram.Gamma).DefaultIfEmpty(variogram.Sill).Average();

    /// <summary>The separations of different places, each picked in proportion to its weight.</summary>
    public static Point[] Pairs(Point[] places, double[]? weights, int count)
    {
        int[] picked = WeightedPicks.Of(weights ?? [.. places.Select(_ => 1.0)], count);
        int[] partners = [.. picked];
        new RandomStream(0, "domain pairs").Shuffle(partners);
        return [.. picked.Zip(partners, (first, second) => places[first] - places[second]).Where(separation => separation != default)];
    }
}
