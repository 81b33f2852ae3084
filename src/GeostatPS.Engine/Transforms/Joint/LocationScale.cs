using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>The mean and the spread of some normal scores given others. It takes out curves and fans.</summary>
internal sealed class LocationScale
{
    /// <summary>A fitted spread is kept above this share of the mean one, since it is divided by.</summary>
    private const double LeastSpread = 0.25;

    private readonly SmoothRegression location;
    private readonly SmoothRegression? scale;
    private readonly double[] usualSpreads;

    /// <param name="smooth">Without it, the mean is linear and the spread constant.</param>
    public LocationScale(Vectors given, Vectors values, double[]? weights, bool smooth, RunContext context)
    {
        location = smooth ? SmoothRegression.Fit(given, values, weights, context) : SmoothRegression.Linear(given, values, weights);
        var sizes = Vectors.Combine(values, location.At(given), (_, value, mean) => Math.Abs(value - mean));
        usualSpreads = Array.ConvertAll(sizes.Mean(weights), spread => Math.Max(spread, 1e-9));
        scale = smooth ? SmoothRegression.Fit(given, sizes, weights, context) : null;
    }

    public Vectors ToResiduals(Vectors given, Vectors values)
    {
        var errors = Vectors.Combine(values, location.At(given), (_, value, mean) => value - mean);
        return Vectors.Combine(errors, scale?.At(given) ?? errors, (axis, error, spread) => error / Spread(axis, spread));
    }

    public Vectors FromResiduals(Vectors given, Vectors residuals)
    {
        var errors = Vectors.Combine(residuals, scale?.At(given) ?? residuals, (axis, residual, spread) => residual * Spread(axis, spread));
        return Vectors.Combine(errors, location.At(given), (_, error, mean) => mean + error);
    }

    private double Spread(int axis, double fitted) => scale is null ? usualSpreads[axis] : Math.Max(fitted, LeastSpread * usualSpreads[axis]);
}
