using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>Integration over the standard normal distribution by evenly spaced scores, which suits a table with corners.</summary>
internal static class NormalNodes
{
    private const double Limit = 6;

    /// <summary>Scores with weights that sum to 1.</summary>
    public static (double Value, double Weight)[] Spaced(double step)
    {
        int half = (int)(Limit / step);
        double[] scores = [.. Enumerable.Range(-half, 2 * half + 1).Select(i => i * step)];
        double total = scores.Sum(Gaussian.Density);
        return Array.ConvertAll(scores, score => (score, Gaussian.Density(score) / total));
    }
}
