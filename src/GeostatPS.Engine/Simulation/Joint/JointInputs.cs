using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>The map of a joint simulation, and its samples on both sides of it.</summary>
/// <param name="Recipe">Without its scores as yet.</param>
/// <param name="Samples">Null for an unconditional simulation, which has no <paramref name="Scores"/> either.</param>
internal sealed record JointInputs(JointRecipe Recipe, IJointMap Map, NormalScoreTransform?[] Margins, JointSamples? Samples, double[][] Scores)
{
    /// <summary>A sample that its copula all but rules out has a score that would swamp the cells around it.</summary>
    private const double FarthestScore = 4.5;

    public static JointInputs ForMsnt(Samples samples, GaussianOptions options, RunContext context)
    {
        MsntOptions choices = new() { Seed = options.Seed, Uncorrelated = true, Primary = samples.Names[0] };
        var (transform, joint) = Msnt.Prepare(samples, choices, context);
        return new(new(transform, [], [], []), transform, transform.Margins, joint, [.. transform.After.Values]);
    }

    public static JointInputs ForCopula(Samples samples, GaussianOptions options, RunContext context)
    {
        Covariances.RequireDistinct(samples.Take(CompleteRows.WithAll(samples, context.Quiet)));
        var completed = new CompletedSamples(samples, options.Transforms, options.Seed, context);
        completed.Report(context);

        // The likelihood of a family that is not quite right can miss the rank correlation, which realizations must keep.
        var copula = options.Copula ?? CopulaFitting.Fit(completed.Filled, new() { Method = CopulaMethod.Tau }, context);
        var recipe = RecipeOf(copula, samples.Names, [.. MapStages.ByCompleteness(samples).OrderBy(property => property != 0)], context);
        var map = recipe.NewMap();
        var joint = new JointSamples(completed, MapStages.Needed(samples, map.Stages), options.Seed, context);
        double[][] scores = map.ToIndependent(joint.NormalScores, context);
        WarnOfMisfit(samples, scores, copula, context);
        var inputs = new JointInputs(recipe, map, completed.Margins, joint, scores);
        return inputs with { Scores = inputs.Tamed(scores) };
    }

    public static JointInputs Unconditional(IReadOnlyList<string> names, GaussianOptions options, RunContext context)
    {
        var recipe = RecipeOf(options.Copula!, names, [.. Enumerable.Range(0, names.Count)], context);
        return new(recipe, recipe.NewMap(), [.. names.Select((_, i) => options.Transforms?[i])], null, []);
    }

    /// <summary>The scores as they condition. The first step is a normal score, which is as it should be however far out.</summary>
    public double[][] Tamed(double[][] scores) => Recipe.Model is not Copula ? scores :
    [
        .. scores.Select((column, property) => property == Recipe.Order[0] ? column : Array.ConvertAll(column, score => Math.Clamp(score, -FarthestScore, FarthestScore))),
    ];

    private static JointRecipe RecipeOf(Copula copula, IReadOnlyList<string> names, int[] wished, RunContext context)
    {
        if (copula.Family == CopulaFamily.Empirical)
        {
            context.Warn($"An empirical copula jumps from one class of ranks to the next, which adds short-range noise, so blocks will vary too little. Use -Msnt, or a parametric family.");
        }

        int[] variables = copula.VariablesOf(names);
        return new(new Copula(copula.Definition), variables, CopulaMap.Order(copula, variables, wished), []);
    }

    /// <summary>Under the right copula the scores are uncorrelated, with a variance of 1, and none is far out.</summary>
    private static void WarnOfMisfit(Samples samples, double[][] scores, Copula copula, RunContext context)
    {
        var covariance = Covariances.Of(Vectors.FromColumns(scores), samples.Weights);
        double gap = covariance.EnumerateIndexed().Max(entry => Math.Abs(entry.Item3 - (entry.Item1 == entry.Item2 ? 1 : 0)));
        int far = Enumerable.Range(0, samples.Count).Count(row => scores.Any(column => Math.Abs(column[row]) > FarthestScore));
        if (gap > 0.25 + 3 / Math.Sqrt(samples.Count) || far > 1 + 0.005 * samples.Count)
        {
            context.Warn($"The samples do not follow the copula {copula}: the covariances of their scores are up to {gap:F2} from those of independent ones, and {far:N0} samples are all but ruled out. Fit it with New-CopulaFit, or use -Msnt.");
        }
        else if (far > 0)
        {
            context.Verbose($"{far:N0} samples have scores beyond {FarthestScore} under the copula, and condition the cells around them as if they had that.");
        }
    }
}
