using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The histograms that a deposit may have, given its samples. A Gaussian field drawn at the samples shows what their true
/// scores might be, and the histogram is then the one that gives the samples' values at those scores.
/// </summary>
/// <remarks>
/// The plain bootstrap runs the other way, and asks what samples this histogram might give. For skewed grades that is too
/// narrow on the high side: a set that missed the highs has both a low mean and a low spread.
/// </remarks>
internal sealed class PossibleHistograms
{
    /// <summary>The tail goes on for this many standard deviations past the greatest sample.</summary>
    private const double TailLength = 1;

    /// <summary>The draws' means and spreads vary this much more. It is set on lognormal deposits, whose 80% intervals hold 74% without it.</summary>
    private const double Widening = 0.3, FullSkewness = 3, LeastSkewness = 0.5;

    /// <summary>Two draws that all but tie would put a step in the back-transform, so each goes this far towards a straight line.</summary>
    private const double Straightening = 0.2;

    private static readonly double[] Ladder = [.. Enumerable.Range(-200, 401).Select(step => step / 40.0)];
    private static readonly double[] Shares = Array.ConvertAll(Ladder, score => Gaussian.Density(score) / 40);

    private readonly NormalScoreTransform transform;
    private readonly double[] weights;
    private readonly double widening, usualSpread;

    /// <summary>The rise of the logarithm with the score, among the highest samples; zero for no tail.</summary>
    private readonly double tailSlope;

    /// <param name="hasOwnTail">The transform is the user's, whose limits hold.</param>
    public PossibleHistograms(NormalScoreTransform transform, Point[] locations, double[] weights, VariogramModel variogram, bool hasOwnTail)
    {
        usualSpread = Math.Sqrt(DomainVariance.Of(variogram, locations, weights) / variogram.Sill);
        (this.transform, this.weights) = (transform, weights);
        double skewness = transform.Histogram.Skewness;
        widening = Widening * Math.Clamp(skewness / FullSkewness, 0, 1);

        // Equal values at the top have been capped.
        bool isCapped = transform.Values[^1] == transform.Values[^2];
        tailSlope = hasOwnTail || isCapped || skewness < LeastSkewness ? 0 : TailSlope(transform);
    }

    /// <param name="field">A standard Gaussian field at the samples.</param>
    public ResampledHistogram Draw(double[] field)
    {
        double total = weights.Sum();
        double mean = CholeskyFactor.Dot(field, weights, field.Length) / total;
        double spread = Math.Sqrt(field.Zip(weights, (score, weight) => weight * (score - mean) * (score - mean)).Sum() / total);
        double stretch = Math.Pow(spread / usualSpread, widening);
        double centre = (1 + widening) * mean;
        double[] scores = Array.ConvertAll(field, score => centre + stretch * (score - mean));
        return new(scores, weights, (score, own) => double.Lerp(score, centre + stretch * spread * own, Straightening));
    }

    /// <summary>Back-transforms scores, in place, with a histogram from <see cref="Draw"/>.</summary>
    public void Restore(ResampledHistogram drawn, Span<double> values)
    {
        drawn.ToOwnScores(values);
        if (tailSlope == 0)
        {
            transform.FromScores(values, values);
            return;
        }

        const int Tile = 512;
        double top = transform.Scores[^1];
        Span<double> scores = stackalloc double[Tile];
        for (int start = 0; start < values.Length; start += Tile)
        {
            var some = values.Slice(start, Math.Min(Tile, values.Length - start));
            some.CopyTo(scores);
            transform.FromScores(some, some);
            for (int i = 0; i < some.Length; i++)
            {
                if (scores[i] > top) some[i] *= Math.Exp(tailSlope * Math.Min(scores[i] - top, TailLength));
            }
        }
    }

    public double Mean(ResampledHistogram drawn)
    {
        double[] values = [.. Ladder];
        Restore(drawn, values);
        return CholeskyFactor.Dot(values, Shares, values.Length) / Shares.Sum();
    }

    private static double TailSlope(NormalScoreTransform transform)
    {
        int highest = Math.Min(transform.Count, (int)Math.Ceiling(2 * Math.Sqrt(transform.Count)));
        var rows = transform.Scores.Zip(transform.Values).TakeLast(highest).Where(row => row.Second > 0).ToArray();
        if (rows.Length < 3) return 0;
        return MathNet.Numerics.Fit.Line(Array.ConvertAll(rows, row => row.First), Array.ConvertAll(rows, row => Math.Log(row.Second))).B;
    }
}
