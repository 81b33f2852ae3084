using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// Recovers the normal scores behind back-transformed values. A tied value, or a tail cut off at the last sample, stands
/// for a whole span of scores; one score for them all would lose variance, so it gets the span's mean and variance.
/// </summary>
internal sealed class GaussianUnits
{
    /// <summary>A hidden variance too small to mention.</summary>
    public const double Negligible = 0.02;

    private readonly NormalScoreTransform transform;
    private readonly double[] values;
    private readonly (double First, double Last, double Mean, double Variance, double Share)[] spans;

    public GaussianUnits(NormalScoreTransform transform)
    {
        this.transform = transform;
        var ties = transform.Values.Zip(transform.Scores).GroupBy(row => row.First, row => row.Second).ToArray();
        values = Array.ConvertAll(ties, tie => tie.Key);
        spans = Array.ConvertAll(ties, tie =>
        {
            double first = tie.First(), last = tie.Last();
            var (mean, variance, share) = Truncated(tie.Key == transform.Minimum ? -40 : first, tie.Key == transform.Maximum ? 40 : last);
            return (first, last, mean, variance, share);
        });
    }

    /// <summary>The part of the scores' variance that lies within the spans, where values cannot show it.</summary>
    public double HiddenVariance => spans.Sum(span => span.Share * span.Variance);

    /// <summary>How a variable of a Gaussian realization was made; null for any other block model.</summary>
    public static SimulatedVariable? Source(BlockModel model, string name) =>
        model.Recipe is SimulationRecipe { IsGaussian: true } recipe && ColumnNames.Has(recipe.Property, name) && !recipe.IsMixed(name)
            ? recipe.Variable(name)
            : null;

    /// <summary>The mean and the variance of the scores that give a value. NaN stays NaN.</summary>
    public (double Mean, double Variance) Score(double value)
    {
        int row = Histogram.CountAtOrBelow(values, value) - 1;
        if (row >= 0 && values[row] == value) return (spans[row].Mean, spans[row].Variance);
        if (row < 0 || row == values.Length - 1) return (transform.ToScore(value), 0);
        return (double.Lerp(spans[row].Last, spans[row + 1].First, (value - values[row]) / (values[row + 1] - values[row])), 0);
    }

    private static (double Mean, double Variance, double Share) Truncated(double low, double high)
    {
        if (high - low < 1e-3) return ((low + high) / 2, 0, 0);
        double share = low > 0 ? Gaussian.Cdf(-low) - Gaussian.Cdf(-high) : Gaussian.Cdf(high) - Gaussian.Cdf(low);
        double mean = (Gaussian.Density(low) - Gaussian.Density(high)) / share;
        return (mean, 1 + (low * Gaussian.Density(low) - high * Gaussian.Density(high)) / share - mean * mean, share);
    }
}
