using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>How a kriging estimate and variance in original units become a distribution.</summary>
public enum LocalDistribution
{
    /// <summary>Shaped by the histogram. The local variance follows the local mean, and equals the kriging variance on average.</summary>
    Proportional,

    /// <summary>Shaped by the histogram. The local variance is the kriging variance everywhere (Oz and others, 2003).</summary>
    Homoscedastic,

    /// <summary>Lognormal, with only the mean and variance taken from the histogram.</summary>
    Lognormal,
}

/// <summary>
/// The local distributions of one histogram. Each is found from its mean, the kriging estimate, and its <em>spread</em>: the
/// kriging standard deviation over that of the histogram, from 0 to 1. Immutable, and safe to share between threads.
/// </summary>
internal abstract class LocalModel
{
    public abstract double Mean { get; }

    public abstract double Variance { get; }

    /// <summary>The least value; an estimate below it gives this value.</summary>
    public abstract double Minimum { get; }

    public abstract double Maximum { get; }

    public static LocalModel For(LocalDistribution distribution, NormalScoreTransform histogram, RunContext context) =>
        distribution != LocalDistribution.Lognormal ? new TabulatedModel(histogram, distribution, context)
        : histogram is { Minimum: >= 0, Mean: > 0 } ? new LognormalModel(histogram.Mean, histogram.Variance)
        : throw GeostatException.Of("NotLognormal", $"A lognormal has no values below zero, and '{histogram.Property}' goes down to {histogram.Minimum}. Use the model that follows the histogram.");

    /// <summary>Replaces each estimate by the quantile of its local distribution at a standard normal score.</summary>
    public abstract void Draw(Span<float> estimates, float spread, ReadOnlySpan<float> scores);

    public abstract ConditionalDistribution At(double estimate, double spread);
}
