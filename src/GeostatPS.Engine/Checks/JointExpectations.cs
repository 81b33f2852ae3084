using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Checks;

/// <summary>
/// What to expect of properties that came through a copula or an MSNT. Kriging gives each score's distribution in a pair
/// of probes, and a few draws from those are sent back through the map.
/// </summary>
internal sealed class JointExpectations
{
    private const int DrawsPerPair = 16;

    private readonly SimulationRecipe recipe;
    private readonly Probes probes;
    private readonly RunContext context;
    private readonly IJointMap map;
    private readonly ConditionalMoments[] moments;

    /// <summary>For each property, its normal scores in the draws: the first of a pair, the second, and so on.</summary>
    private readonly Dictionary<ProbePairs, double[][]> drawn = [];

    public JointExpectations(SimulationRecipe recipe, CellLayout layout, Probes probes, RunContext context)
    {
        (this.recipe, this.probes, this.context) = (recipe, probes, context);
        map = recipe.Joint!.NewMap();
        moments = Array.ConvertAll(recipe.Joint.Scores, score => new ConditionalMoments(score, recipe, layout, probes.Cells, context));
    }

    public IExpectations Of(SimulatedVariable variable) => new OfProperty(this, Array.IndexOf(recipe.Variables, variable), variable.Transform);

    private double[][] Draws(ProbePairs lag) => drawn.TryGetValue(lag, out var known)
        ? known
        : drawn[lag] = map.ToNormalScores([.. moments.Select((score, i) => Draw(score, i, lag))], context.Quiet);

    private double[] Draw(ConditionalMoments score, int index, ProbePairs lag)
    {
        var values = new double[2 * DrawsPerPair * lag.Pairs.Length];
        context.For(lag.Pairs.Length, () =>
        {
            var between = score.NewCovariance();
            return pair =>
            {
                var (u, v) = lag.Pairs[pair];
                var errors = new PairErrors(score.Variances[u], score.Variances[v], between(u, v));
                var random = new RandomStream(index, "check draws", pair);
                for (int at = 2 * DrawsPerPair * pair, end = at + 2 * DrawsPerPair; at < end; at += 2)
                {
                    var (first, second) = errors.Draw(random);
                    values[at] = score.Means[u] + first;
                    values[at + 1] = score.Means[v] + second;
                }
            };
        }, "Finding what to expect");
        return values;
    }

    private sealed class OfProperty(JointExpectations joint, int property, NormalScoreTransform? margin) : IExpectations
    {
        public double Mean => InAnchors.Average(ReadBack);

        public double OriginalMean => InAnchors.Average(score => margin?.FromScore(score) ?? score);

        /// <summary>Each anchor is in two of the scattered pairs.</summary>
        private double[] InAnchors => joint.Draws(joint.probes.Scattered)[property];

        public double[] Means(ProbePairs cells) =>
        [
            .. from draws in joint.Draws(cells)[property].Chunk(2 * DrawsPerPair)
               from end in Enumerable.Range(0, 2)
               select draws.Where((_, i) => i % 2 == end).Average(ReadBack),
        ];

        public double Cdf(double score) => (double)InAnchors.Count(drawn => drawn <= score) / InAnchors.Length;

        public double Semivariance(ProbePairs lag) => joint.Draws(lag)[property].Chunk(2).Average(pair => Math.Pow(ReadBack(pair[0]) - ReadBack(pair[1]), 2)) / 2;

        private double ReadBack(double score) => margin?.ToScore(margin.FromScore(score)) ?? score;
    }
}
