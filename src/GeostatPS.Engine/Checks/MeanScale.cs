namespace GeostatPS.Engine.Checks;

internal static class MeanScale
{
    /// <summary>What an error in a mean is measured against: the standard deviation, or for a skewed grade the mean itself, which is less.</summary>
    public static double Of(double mean, double minimum, double deviation) => Math.Min(deviation, Math.Max(mean - minimum, 0.05 * deviation));
}
