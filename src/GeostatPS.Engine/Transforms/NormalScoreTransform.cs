using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Transforms;

/// <summary>A table from one property's values to standard normal scores and back, with straight lines between its rows.</summary>
[StoredModel("NormalScore", typeof(Stored))]
[TableView("Property", "Count", "Mean", "Variance", "Minimum", "Maximum", "LowerTail", "UpperTail")]
public sealed class NormalScoreTransform : Model
{
    private readonly Lazy<PiecewiseLinear> back;
    private readonly Lazy<Histogram> histogram;
    private readonly Func<double, double> inTail;
    private readonly double below, above;

    /// <param name="values">In rising order; ties are allowed.</param>
    /// <param name="scores">In rising order.</param>
    internal NormalScoreTransform(string property, double[] values, double[] scores, double minimum, double maximum, Tail lowerTail, Tail upperTail)
    {
        static bool Rises(double[] list) => list.All(double.IsFinite) && list.Zip(list.Skip(1)).All(pair => pair.First <= pair.Second);
        if (values.Length < 2 || values.Length != scores.Length || !Rises(values) || !Rises(scores))
        {
            throw GeostatException.Of("InvalidTransform", $"The normal score table of '{property}' needs two or more rows, in rising order.");
        }

        if (!(minimum <= values[0] && maximum >= values[^1]))
        {
            throw GeostatException.Of("InvalidTail", $"'{property}' runs from {values[0]} to {values[^1]}, beyond -Minimum {minimum} or -Maximum {maximum}. Widen them, or cap the samples with Limit-Grade.");
        }

        Require.Finite(minimum, "-Minimum");
        Require.Positive(lowerTail.Exponent, "The exponent of -LowerTail");
        Require.Positive(upperTail.Exponent, "The exponent of -UpperTail");
        if (upperTail.Shape == TailShape.Power) Require.Finite(maximum, "-Maximum");
        bool hasMean = upperTail.Exponent > 1 || (upperTail.Exponent == 1 && double.IsFinite(maximum));
        if (lowerTail.Shape == TailShape.Hyperbolic || (upperTail.Shape == TailShape.Hyperbolic && !(hasMean && values[^1] > 0)))
        {
            throw GeostatException.Of("InvalidTail", $"Only an upper tail of positive values can be hyperbolic, and its exponent must be above 1 for the mean to exist, or 1 with a -Maximum.");
        }

        (Property, Values, Scores, Minimum, Maximum, LowerTail, UpperTail) = (property, values, scores, minimum, maximum, lowerTail, upperTail);
        (below, above) = (Gaussian.Cdf(scores[0]), Gaussian.Cdf(-scores[^1]));
        back = new(() => new(scores, values));
        histogram = new(Integrate);
        inTail = InTail;
    }

    internal NormalScoreTransform(Stored s)
        : this(s.Property, s.Values, s.Scores, s.Minimum, s.Maximum, s.LowerTail, s.UpperTail)
    {
    }

    /// <summary>The name of the property in original units.</summary>
    public string Property { get; }

    /// <summary>The rows in the table.</summary>
    public int Count => Values.Length;

    public double Minimum { get; }

    public double Maximum { get; }

    public Tail LowerTail { get; }

    public Tail UpperTail { get; }

    /// <summary>The mean of back-transformed standard normal values, tails included.</summary>
    public double Mean => Histogram.Mean;

    public double Variance => Histogram.Variance;

    internal string ScoreName => Property.Trim() + "_NS";

    internal double[] Values { get; }

    internal double[] Scores { get; }

    /// <summary>The distribution that the back-transform gives, on a fine ladder of scores.</summary>
    internal Histogram Histogram => histogram.Value;

    internal override object State => new Stored(Property, Values, Scores, Minimum, Maximum, LowerTail, UpperTail);

    /// <summary>The score of a value. Tied rows share the middle of their probability; values at or past a limit get the table's end score.</summary>
    public double ToScore(double value)
    {
        if (double.IsNaN(value)) return value;
        int upper = Histogram.CountAtOrBelow(Values, value), lower = Histogram.CountAtOrBelow(Values, Math.BitDecrement(value));
        if (upper - lower == 1) return Scores[lower];
        if (upper > lower) return Gaussian.Quantile((Gaussian.Cdf(Scores[lower]) + Gaussian.Cdf(Scores[upper - 1])) / 2);
        if (upper == 0)
        {
            return value <= Minimum ? Scores[0] : Gaussian.Quantile(below * Math.Pow((value - Minimum) / (Values[0] - Minimum), LowerTail.Exponent));
        }

        if (upper < Count) return Scores[upper - 1] + (Scores[upper] - Scores[upper - 1]) * (value - Values[upper - 1]) / (Values[upper] - Values[upper - 1]);
        return value >= Maximum ? Scores[^1] : -Gaussian.Quantile(above * (UpperTail.Shape == TailShape.Hyperbolic
            ? Math.Pow(Values[^1] / value, UpperTail.Exponent)
            : 1 - Math.Pow((value - Values[^1]) / (Maximum - Values[^1]), UpperTail.Exponent)));
    }

    /// <summary>The value that has a score. It is exact at the samples.</summary>
    public double FromScore(double score) => score >= Scores[0] && score <= Scores[^1] ? back.Value.At(score) : InTail(score);

    /// <summary>Back-transforms many scores; the two spans may be the same.</summary>
    internal void FromScores(ReadOnlySpan<double> scores, Span<double> values)
    {
        if (!scores.Overlaps(values)) scores.CopyTo(values);
        back.Value.Apply(values[..scores.Length], inTail);
    }

    private double InTail(double score)
    {
        if (double.IsNaN(score)) return score;
        if (score < Scores[0]) return Minimum == Values[0] ? Minimum : Minimum + (Values[0] - Minimum) * Math.Pow(Gaussian.Cdf(score) / below, 1 / LowerTail.Exponent);
        if (Maximum == Values[^1]) return Maximum;
        double left = Math.Min(1, Gaussian.Cdf(-score) / above);
        return Math.Min(Maximum, UpperTail.Shape == TailShape.Hyperbolic
            ? Values[^1] * Math.Pow(left, -1 / UpperTail.Exponent)
            : Values[^1] + (Maximum - Values[^1]) * Math.Pow(1 - left, 1 / UpperTail.Exponent));
    }

    private Histogram Integrate()
    {
        double[] ladder = [.. Enumerable.Range(-7000, 14001).Select(step => step / 1000.0)];
        return new(Array.ConvertAll(ladder, FromScore), Array.ConvertAll(ladder, Gaussian.Density));
    }

    internal sealed record Stored(string Property, double[] Values, double[] Scores, double Minimum, double Maximum, Tail LowerTail, Tail UpperTail);
}
