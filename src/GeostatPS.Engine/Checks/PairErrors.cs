using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Checks;

/// <summary>The joint distribution of the kriging errors in two cells.</summary>
internal readonly struct PairErrors
{
    private readonly double first, shared, own;

    public PairErrors(double firstVariance, double secondVariance, double covariance)
    {
        first = Math.Sqrt(firstVariance);
        double second = Math.Sqrt(secondVariance);
        shared = first > 0 ? Math.Clamp(covariance / first, -second, second) : 0;
        own = Math.Sqrt(Math.Max(0, second * second - shared * shared));
    }

    public (double First, double Second) Draw(RandomStream random)
    {
        double common = random.NextNormal();
        return (first * common, shared * common + own * random.NextNormal());
    }
}
