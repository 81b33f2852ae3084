using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The histogram of a resample, as a rising map between the data's normal scores and the resample's own. Chained
/// with the data's transform it is the resample's transform, and unlike a table of the resampled values it has a
/// score for every datum, so realizations still honour them all.
/// </summary>
internal sealed class ResampledHistogram
{
    /// <summary>Knots closer than this in their own scores are passed over, which keeps the tables in the fastest cache.</summary>
    private const double Spacing = 0.01;

    private readonly Map toData, toOwn;

    /// <param name="scores">The resample, in the data's normal scores. The array is sorted in place.</param>
    /// <param name="adjust">Moves a knot in the data's scores, given that score and its own.</param>
    public ResampledHistogram(double[] scores, double[] weights, Func<double, double, double>? adjust = null)
    {
        weights = [.. weights];
        Array.Sort(scores, weights);
        List<double> data = [], own = [];
        double total = weights.Sum(), running = 0, next = 0;
        for (int start = 0, end = 0; start < scores.Length; start = end)
        {
            double weight = 0;
            for (; end < scores.Length && scores[end] == scores[start]; end++) weight += weights[end];
            double probability = ((running += weight) - weight / 2) / total;
            if (weight < 1e-9 * total || probability < next) continue;
            data.Add(scores[start]);
            own.Add(Gaussian.Quantile(probability));
            next = Gaussian.Cdf(own[^1] + Spacing);
        }

        double[] knots = [.. adjust is null ? data : data.Zip(own, adjust)];
        (toData, toOwn) = (new([.. own], knots), new(knots, [.. own]));
    }

    public double ToDataScore(double score) => toData.At(score);

    /// <summary>The other way, in place.</summary>
    public void ToOwnScores(Span<double> scores) => toOwn.Apply(scores);

    /// <summary>Makes one lane of a field use this histogram: the data get its scores, and its values go back through it.</summary>
    public void Assign(LaneField field, int lane, SimulatedVariable variable)
    {
        field.SetData(lane, Array.ConvertAll(variable.Conditioning, toOwn.At));
        field.Restorers[lane] = values =>
        {
            toData.Apply(values);
            variable.Transform!.FromScores(values, values);
        };
    }

    /// <summary>Beyond its knots the map is a shift, so the tails keep the shape of the data's.</summary>
    private sealed class Map(double[] from, double[] to)
    {
        private readonly PiecewiseLinear table = new(from, to);
        private readonly double first = from[0], last = from[^1], below = to[0] - from[0], above = to[^1] - from[^1];

        private Func<double, double> Beyond => field ??= x => x + (x < first ? below : above);

        public double At(double x) => x >= first && x <= last ? table.At(x) : Beyond(x);

        public void Apply(Span<double> values) => table.Apply(values, Beyond);
    }
}
