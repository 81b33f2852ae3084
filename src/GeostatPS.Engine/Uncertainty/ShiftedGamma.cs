using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The three-parameter gamma distribution, which describes the variances of realizations.</summary>
[TableView("Shape", "Location", "Scale")]
public sealed class ShiftedGamma
{
    /// <summary>Above this shape the cube root is normal to six digits (Wilson and Hilferty), and Math.NET's series are slow.</summary>
    private const double NearlyNormal = 1e4;

    private ShiftedGamma(double shape, double location, double scale) => (Shape, Location, Scale) = (shape, location, scale);

    public double Shape { get; }

    /// <summary>The least value.</summary>
    public double Location { get; }

    public double Scale { get; }

    public double Density(double value)
    {
        double x = (value - Location) / Scale;
        return x <= 0 ? 0 : Math.Exp((Shape - 1) * Math.Log(x) - x - SpecialFunctions.GammaLn(Shape)) / Scale;
    }

    public double Cdf(double value)
    {
        double x = Math.Max(0, (Require.Finite(value, "A variance") - Location) / Scale), spread = 1 / (9 * Shape);
        return Shape > NearlyNormal ? Gaussian.Cdf((Math.Cbrt(x / Shape) - 1 + spread) / Math.Sqrt(spread)) : SpecialFunctions.GammaLowerRegularized(Shape, x);
    }

    public double Quantile(double probability)
    {
        if (Require.Between(probability, 0, 1, "A probability") is 0 or 1) return probability == 0 ? Location : double.PositiveInfinity;
        double low = Location, high = Location + Scale * (Shape + 10 * Math.Sqrt(Shape) + 40);
        for (int halving = 0; halving < 60; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Cdf(middle) < probability ? (middle, high) : (low, middle);
        }

        return high;
    }

    public override string ToString() => FormattableString.Invariant($"Shape {Shape:G4}, Location {Location:G4}, Scale {Scale:G4}");

    /// <summary>
    /// The gamma with these moments; null without spread. A variance cannot be negative, so a skewness too low
    /// for that, as a few realizations can show, gives the gamma that starts at zero.
    /// </summary>
    internal static ShiftedGamma? FromMoments(double mean, double standardDeviation, double skewness)
    {
        if (!(mean > 0 && standardDeviation > 0)) return null;
        double span = skewness > 2 * standardDeviation / mean ? 2 * standardDeviation / skewness : mean, ratio = span / standardDeviation;
        return new(ratio * ratio, mean - span, standardDeviation / ratio);
    }

    /// <summary>Values with weights that sum to 1, for integrating a smooth function over the distribution.</summary>
    internal (double Value, double Weight)[] Nodes() => [.. NormalNodes.Spaced(0.125).Select(node => (Quantile(Gaussian.Cdf(node.Value)), node.Weight))];
}
