using MathNet.Numerics;

namespace GeostatPS.Engine.Numerics;

/// <summary>The standard normal distribution.</summary>
internal static class Gaussian
{
    public static double Density(double y) => Constants.InvSqrt2Pi * Math.Exp(-0.5 * y * y);

    public static double Cdf(double y) => 0.5 * SpecialFunctions.Erfc(-y * Constants.Sqrt1Over2);

    public static double Quantile(double probability) => 0 - Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);
}
