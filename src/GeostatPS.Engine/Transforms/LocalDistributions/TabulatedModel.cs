using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Local distributions φ(m + s e), where φ is a back-transform and e is standard normal (Manchuk, Leuangthong and Deutsch,
/// Eq. 15). A table gives m and s for a mean and a spread.
/// </summary>
/// <remarks>
/// Means are tabulated by their odds, (mean - least) / (most - mean). The leading bits of that float are its row, so the rows
/// crowd towards both ends of the histogram, where m changes fastest, and no search or logarithm is needed.
/// </remarks>
internal sealed class TabulatedModel : LocalModel
{
    private const int Levels = 64, FractionBits = 17;
    private const int FirstOdds = (127 - 24) << 23, LastOdds = (127 + 16) << 23, Rows = ((LastOdds - FirstOdds) >> FractionBits) + 2;

    private readonly NormalScoreTransform histogram;
    private readonly (float Score, float Deviation)[] table = new (float, float)[(Levels + 1) * Rows];
    private readonly double least, most;

    public TabulatedModel(NormalScoreTransform histogram, LocalDistribution distribution, RunContext context)
    {
        this.histogram = histogram;
        double[] ladder = MomentCurve.Ladder(histogram);
        (least, most) = (ladder[0], ladder[^1]);
        if (!(most > least)) throw GeostatException.Of("ConstantColumn", $"The histogram of '{histogram.Property}' has only one value. Check -Property.");
        double[] means = [.. Enumerable.Range(0, Rows).Select(row => (double)BitConverter.Int32BitsToSingle(FirstOdds + (row << FractionBits))).Select(odds => least + (most - least) * odds / (1 + odds))];

        // To give a low mean the whole kriging variance takes an s well above 1.
        bool proportional = distribution == LocalDistribution.Proportional;
        var curves = new (double Deviation, double Average, (double Score, double Deviation)[] AtMeans)[proportional ? Levels + 1 : Levels * 3 / 2 + 1];
        context.For(curves.Length, i =>
        {
            double step = (double)i / Levels;
            var curve = new MomentCurve(ladder, step * Math.Pow(step, step <= 1 ? 0.5 : 2.5));
            curves[i] = (curve.Deviation, proportional ? Math.Sqrt(curve.AverageVariance()) : 0, curve.Invert(means));
        });
        Fill(curves, proportional, Math.Sqrt(Variance));
    }

    public override double Mean => histogram.Mean;

    public override double Variance => histogram.Variance;

    public override double Minimum => least;

    public override double Maximum => most;

    public override ConditionalDistribution At(double estimate, double spread)
    {
        if (spread == 0 || estimate <= least || estimate >= most) return ConditionalDistribution.Certain(Math.Clamp(estimate, least, most));
        var (score, deviation) = Find(estimate, (float)(spread * Levels));
        return ConditionalDistribution.FromGaussian(histogram, score, deviation * deviation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(Span<float> estimates, float spread, ReadOnlySpan<float> scores)
    {
        // Below the first level the table is too coarse for the noise, so a draw at that level is shrunk towards the estimate.
        float level = float.MaxNative(1, spread * Levels), kept = float.MinNative(1, spread * Levels);
        Span<double> values = stackalloc double[estimates.Length];
        for (int i = 0; i < values.Length; i++)
        {
            var (score, deviation) = Find(estimates[i], level);
            values[i] = score + deviation * scores[i];
        }

        histogram.FromScores(values, values);
        for (int i = 0; i < values.Length; i++) estimates[i] = (float)(kept * values[i] + (1 - kept) * double.ClampNative(estimates[i], least, most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Score, float Deviation) Find(double mean, float level)
    {
        float odds = (float)(mean - least) / float.MaxNative(1e-30f, (float)(most - mean));
        int bits = Math.Clamp(BitConverter.SingleToInt32Bits(odds), FirstOdds, LastOdds) - FirstOdds, lower = Math.Min(float.ConvertToIntegerNative<int>(level), Levels - 1);
        float along = (bits & ((1 << FractionBits) - 1)) * (1f / (1 << FractionBits)), up = level - lower;
        var near = table.AsSpan(lower * Rows + (bits >> FractionBits), Rows + 2);
        float Blend(float a, float b, float c, float d) => (a + along * (b - a)) * (1 - up) + (c + along * (d - c)) * up;
        return (Blend(near[0].Score, near[1].Score, near[Rows].Score, near[Rows + 1].Score),
            Blend(near[0].Deviation, near[1].Deviation, near[Rows].Deviation, near[Rows + 1].Deviation));
    }

    /// <summary>For each mean and level of spread, finds the s whose standard deviation, averaged or local, is the one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill((double Deviation, double Average, (double Score, double Deviation)[] AtMeans)[] curves, bool proportional, double whole)
    {
        for (int row = 0; row < Rows; row++)
        {
            double Reached(int curve) => proportional ? curves[curve].Average : curves[curve].AtMeans[row].Deviation;
            for (int level = 0, upper = 1; level <= Levels; level++)
            {
                double wanted = whole * level / Levels;
                while (upper < curves.Length - 1 && Reached(upper) < wanted) upper++;
                double rise = Reached(upper) - Reached(upper - 1), share = rise > 0 ? Math.Clamp((wanted - Reached(upper - 1)) / rise, 0, 1) : 0;
                table[level * Rows + row] = ((float)double.Lerp(curves[upper - 1].AtMeans[row].Score, curves[upper].AtMeans[row].Score, share),
                    (float)double.Lerp(curves[upper - 1].Deviation, curves[upper].Deviation, share));
            }
        }
    }
}
