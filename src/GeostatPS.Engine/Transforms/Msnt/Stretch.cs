using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Gives back the variance that averaging takes from one interpolated normal score: y becomes y + t (Shift + Gain y).
/// The blend t is 1 less the sum of the squared weights, so it is 0 at a sample, which therefore stays exact.
/// </summary>
internal readonly record struct Stretch(double Shift, double Gain)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double score, double blend) => score + blend * (Shift + Gain * score);

    /// <summary>The stretch that brings scores to mean 0 and variance 1, by Newton's method on each in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Stretch Fit(double[] scores, double[] blends)
    {
        Stretch stretch = default;
        double blended = blends.Sum();

        // With one neighbour nothing is averaged, and nothing can be stretched.
        for (int step = 0; step < 12 && blended > 0.01 * blends.Length; step++)
        {
            double sum = 0, squares = 0, slope = 0;
            for (int i = 0; i < scores.Length; i++)
            {
                double score = stretch.Apply(scores[i], blends[i]);
                (sum, squares, slope) = (sum + score, squares + score * score, slope + 2 * score * blends[i] * scores[i]);
            }

            stretch = new(stretch.Shift - sum / blended, stretch.Gain + (scores.Length - squares) / slope);
        }

        return stretch;
    }
}
