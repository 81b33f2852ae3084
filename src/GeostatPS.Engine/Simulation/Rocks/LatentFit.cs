using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Fits a latent variogram so that its thresholds part as many pairs at each lag as the samples show. Indicators are rougher than
/// their latent field: clean contacts, whose variogram is a line, need one that starts as a parabola.
/// </summary>
internal sealed class LatentFit
{
    /// <summary>Keeps the kriging of a smooth field within single precision. It blurs a contact by a fiftieth of a standard deviation.</summary>
    public const double LeastNugget = 5e-4;

    /// <summary>No lag is known better than this share of itself, however many pairs it has. Far lags are many and much alike, so count less.</summary>
    private const double LeastError = 0.04, ErrorPerRange = 0.2;

    /// <summary>How far the logarithm of a range may be expected to lie from the first guess: all together, and each axis besides.</summary>
    private const double ScaleSpread = 1.5, AxisSpread = 0.6;

    /// <summary>The factor by which a fit's anisotropy must differ from the guess's for the lags to be measured again.</summary>
    private const double FarOut = 3;

    private readonly IndicatorLag[] lags;
    private readonly VariogramStructure guess;
    private readonly StructureType shortType;
    private readonly bool isSmooth;

    private LatentFit(IndicatorLag[] lags, VariogramStructure guess, StructureType shortType, bool isSmooth) =>
        (this.lags, this.guess, this.shortType, this.isSmooth) = (lags, guess, shortType, isSmooth);

    /// <param name="isSmooth">Whether the field must not jump over a branch, which rules out a nugget and a rough structure.</param>
    public static VariogramModel Fit(SplitSamples samples, VariogramStructure guess, bool isSmooth, RunContext context)
    {
        if (samples.Branches.Distinct().Count() < 2) return Fit([], guess, isSmooth);
        var first = Fit(IndicatorLags.Measure(samples, guess.Frame, context), guess, isSmooth);
        double Range(Func<VariogramStructure, double> axis) =>
            first.Structures.Sum(structure => structure.Sill) / first.Structures.Sum(structure => structure.Sill / axis(structure));

        // The directions of the lags are cones in a frame. If that is far out, the short axis hides the others.
        double major = Range(shape => shape.MajorRange), minor = Range(shape => shape.MinorRange), vertical = Range(shape => shape.VerticalRange);
        double[] changes = [major / guess.MajorRange, minor / guess.MinorRange, vertical / guess.VerticalRange];
        if (changes.Max() < FarOut * changes.Min()) return first;

        var frame = new VariogramStructure(StructureType.Cubic, 1, major, minor, vertical, guess.Azimuth, guess.Dip, guess.Plunge).Frame;
        Point InGuess(Point lag) => new(lag.X * changes[0], lag.Y * changes[1], lag.Z * changes[2]);
        var lags = IndicatorLags.Measure(samples, frame, context);
        return Fit([.. lags.Select(lag => lag with { Separation = InGuess(lag.Separation) })], guess, isSmooth);
    }

    private static VariogramModel Fit(IndicatorLag[] lags, VariogramStructure guess, bool isSmooth)
    {
        StructureType[] types = isSmooth ? [StructureType.Cubic] : [StructureType.Cubic, StructureType.Spherical];
        var trials =
            from type in types
            let fit = new LatentFit(lags, guess, type, isSmooth)
            let best = Maximizer.From(point => -fit.Loss(point), [1, .. new double[9]]).Point
            select (Model: fit.Model(best), Loss: fit.Loss(best));
        return trials.MinBy(trial => trial.Loss).Model;
    }

    private static double Logistic(double value) => 1 / (1 + Math.Exp(-value));

    /// <summary>The parameters are the nugget, the short structure's share, and for each structure a scale and one more for each axis.</summary>
    private static Point Ranges(double[] parameters, int structure)
    {
        var own = parameters.AsSpan(2 + 4 * structure, 4);
        double scale = own[0] + (structure == 0 ? -0.7 : 0.7);
        return new(Math.Exp(scale + own[1]), Math.Exp(scale + own[2]), Math.Exp(scale + own[3]));
    }

    private (double Nugget, double Short, double Long) Sills(double[] parameters)
    {
        double nugget = LeastNugget + (isSmooth ? 0 : 0.95 * Logistic(3 * parameters[0] - 7));
        double share = Logistic(parameters[1]);
        return (nugget, (1 - nugget) * share, (1 - nugget) * (1 - share));
    }

    private double Loss(double[] parameters)
    {
        var sills = Sills(parameters);
        Point near = Ranges(parameters, 0), far = Ranges(parameters, 1);
        static double Gamma(StructureType type, Point lag, Point ranges) =>
            StructureShape.Gamma(type, new Point(lag.X / ranges.X, lag.Y / ranges.Y, lag.Z / ranges.Z).Length, 1);

        double loss = 0;
        foreach (var lag in lags)
        {
            double shortPart = sills.Short * Gamma(shortType, lag.Separation, near);
            double longPart = sills.Long * Gamma(StructureType.Cubic, lag.Separation, far);
            double gamma = sills.Nugget + shortPart + longPart;
            double expected = Math.Max(1e-6, BivariateNormal.At(lag.Expected, 1 - gamma));

            // A count of contacts is about Poisson, and each pair is met from both its ends.
            double level = (expected + lag.Observed) / 2;
            double least = (LeastError + ErrorPerRange * lag.Separation.Length) * level;
            loss += Math.Pow(expected - lag.Observed, 2) / (2 * level / lag.PairCount + least * least);
        }

        for (int i = 0; i < parameters.Length; i++) loss += Math.Pow(parameters[i] / (i is < 3 or 6 ? ScaleSpread : AxisSpread), 2);
        return loss / (lags.Length + 1);
    }

    private VariogramModel Model(double[] parameters)
    {
        static double Rounded(double value) => Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(value)), 0, 15));
        VariogramStructure Structure(StructureType type, double sill, Point ranges) => new(type, sill,
            Rounded(ranges.X * guess.MajorRange), Rounded(ranges.Y * guess.MinorRange), Rounded(ranges.Z * guess.VerticalRange),
            guess.Azimuth, guess.Dip, guess.Plunge);

        var sills = Sills(parameters);
        double nugget = Math.Round(sills.Nugget, 4), share = Math.Round(sills.Short, 4);
        double rest = Math.Max(0, Math.Round(1 - nugget - share, 4));
        return new(nugget, [Structure(shortType, share, Ranges(parameters, 0)), Structure(StructureType.Cubic, rest, Ranges(parameters, 1))]);
    }
}
