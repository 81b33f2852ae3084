using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Checks;

/// <summary>What the model and the data lead one to expect of a property that was kriged itself.</summary>
internal sealed class Expectations : IExpectations
{
    private const int DrawsPerPair = 16;

    /// <summary>Standard normal points and weights, for integrals over a cell's distribution.</summary>
    private static readonly (double Score, double Weight)[] Ladder = [.. Enumerable.Range(-30, 61).Select(i => (i / 6.0, Gaussian.Density(i / 6.0) / 6))];

    private readonly ConditionalMoments moments;
    private readonly RunContext context;

    /// <summary>The mean and standard deviation of each anchor's normal score.</summary>
    private readonly (double Mean, double Deviation)[] scores;

    /// <summary>Each probe's local standard deviation over that of kriging. Direct simulation varies less where grades are low.</summary>
    private readonly double[]? stretches;

    /// <summary>The score that is read back from a value. It differs from the one drawn in a spike of ties, and beyond the data.</summary>
    private readonly PiecewiseLinear? readBack;

    public Expectations(SimulatedVariable variable, SimulationRecipe recipe, CellLayout layout, Probes probes, RunContext context)
    {
        this.context = context;
        moments = new(variable, recipe, layout, probes.Cells, context);
        scores = [.. Enumerable.Range(0, probes.AnchorCount).Select(probe => (moments.Means[probe], Math.Sqrt(moments.Variances[probe])))];
        if (!recipe.IsGaussian && variable.Transform is { } histogram)
        {
            // Whichever local distributions were drawn from, only the proportional ones add up to the histogram.
            var model = LocalModel.For(LocalDistribution.Proportional, histogram, context);
            var locals = moments.Means.Zip(moments.Variances, (mean, variance) => model.At(variable.Mean + mean, Math.Sqrt(Math.Min(1, variance / variable.Variogram.Sill)))).ToArray();
            scores = [.. locals.Take(probes.AnchorCount).Select(local => local.GaussianVariance > 0 ? (local.GaussianMean, Math.Sqrt(local.GaussianVariance)) : (histogram.ToScore(local.Mean), 0))];
            if (variable.Locations.Length > 0 && layout is not PointSet { HasSizes: true })
            {
                stretches = [.. locals.Zip(moments.Variances, (local, variance) => variance > 0 ? Math.Sqrt(local.RoughVariance() / variance) : 0)];
            }
        }
        else if (variable.Transform is { } transform)
        {
            double[] drawn = [.. Enumerable.Range(-1600, 3201).Select(i => i / 200.0)];
            readBack = new(drawn, Array.ConvertAll(drawn, score => transform.ToScore(transform.FromScore(score))));
        }

        Mean = readBack is null ? moments.Means.Take(probes.AnchorCount).Average() : Integrate(ReadBack);
        OriginalMean = readBack is null ? Mean + variable.Mean : Integrate(variable.Transform!.FromScore);
    }

    public double Mean { get; }

    public double OriginalMean { get; }

    public double[] Means(ProbePairs cells)
    {
        double InCell(int probe) => readBack is null
            ? moments.Means[probe]
            : Ladder.Sum(point => point.Weight * ReadBack(moments.Means[probe] + Math.Sqrt(moments.Variances[probe]) * point.Score));
        return [.. cells.Pairs.SelectMany(pair => new[] { InCell(pair.First), InCell(pair.Second) })];
    }

    public double Cdf(double score) => scores.Average(at => at.Deviation > 0 ? Gaussian.Cdf((score - at.Mean) / at.Deviation) : at.Mean <= score ? 1 : 0);

    public double Semivariance(ProbePairs lag)
    {
        var halves = new double[lag.Pairs.Length];
        context.For(halves.Length, () =>
        {
            var between = moments.NewCovariance();
            return pair =>
            {
                var (u, v) = lag.Pairs[pair];
                double gap = moments.Means[u] - moments.Means[v], covariance = between(u, v), a = stretches?[u] ?? 1, b = stretches?[v] ?? 1;
                double errors = a * a * moments.Variances[u] + b * b * moments.Variances[v] - 2 * a * b * covariance;
                halves[pair] = (gap * gap + Math.Max(0, errors)) / 2 + ReadBackLoss(u, v, covariance, pair);
            };
        }, "Finding what to expect");
        return halves.Average();
    }

    private double ReadBack(double score) => readBack!.At(Math.Clamp(score, -8, 8));

    private double Integrate(Func<double, double> function) => scores.Average(at => Ladder.Sum(point => point.Weight * function(at.Mean + at.Deviation * point.Score)));

    /// <summary>What reading scores back changes in a pair's semivariance, from a few draws of the pair.</summary>
    private double ReadBackLoss(int u, int v, double covariance, int pair)
    {
        if (readBack is null) return 0;
        var random = new RandomStream(0, "check draws", pair);
        var errors = new PairErrors(moments.Variances[u], moments.Variances[v], covariance);
        double sum = 0;
        for (int draw = 0; draw < DrawsPerPair; draw++)
        {
            var (first, second) = errors.Draw(random);
            double a = moments.Means[u] + first;
            double b = moments.Means[v] + second;
            sum += Math.Pow(ReadBack(a) - ReadBack(b), 2) - (a - b) * (a - b);
        }

        return sum / DrawsPerPair / 2;
    }
}
