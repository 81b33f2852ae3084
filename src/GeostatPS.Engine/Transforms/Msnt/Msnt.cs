using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>The multivariate standard normal transform of Barnett and Deutsch (2012).</summary>
public static class Msnt
{
    /// <summary>Takes the normal score of each property, and maps those onto a multivariate Gaussian.</summary>
    /// <returns>The transform, and the scores: one column a property, NaN for a sample that lacks any property.</returns>
    public static (MsntTransform Transform, double[][] Values) Fit(Samples samples, MsntOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        return CompleteRows.Fit(samples, context, complete =>
        {
            Covariances.RequireDistinct(complete);
            Covariances.RequireDifferentOrders(complete);

            // Tied values that shared one score would leave a hole in the Gaussian.
            NormalScoreOptions ties = new() { Ties = complete.Dimension > 0 ? TieBreak.Spatial : TieBreak.Random, Seed = options.Seed };
            var margins = complete.Names.Select((_, i) => NormalScores.Fit(complete.Only(i), ties, context)).ToArray();
            var scores = complete.With(complete.Names, [.. margins.Select(margin => margin.Scores)]);
            var (map, structure) = Solve(scores, options, context);
            var transform = new MsntTransform(new([.. margins.Select(margin => margin.Transform)], [.. scores.Values], map.Points, map.Correlation, options.Uncorrelated, scores.Dimension,
                scores.Dimension > 0 ? scores.Locations : [], options.Method, map.Distortion, map.InitialDistortion, structure));
            return (transform, map.Points);
        });
    }

    /// <summary>Maps samples whose values are normal scores already. A sample that lacks any of them gets NaN.</summary>
    internal static double[][] Map(Samples scores, MsntOptions? options = null, RunContext? context = null) =>
        CompleteRows.Fit(scores, context ??= RunContext.Default, complete =>
        {
            Covariances.RequireDistinct(complete);
            var map = Solve(complete, options ?? new(), context).Map;
            return (map, map.Points);
        }).Values;

    private static (GaussianMap Map, KeptStructure[] Structure) Solve(Samples scores, MsntOptions options, RunContext context)
    {
        var map = GaussianMap.Solve(scores, options, context);
        var structure = KeptStructure.Measure(scores, map.Points, context);
        context.Verbose($"Distortion: {map.Distortion:G4}, against {map.InitialDistortion:G4} along the first principal component.");
        context.Verbose($"Short-range structure kept: {(structure is [] ? "not measured, as the rows lack coordinates" : string.Join(", ", structure.AsEnumerable()))}.");
        if (options.Method == MsntMethod.Anneal && options.Neighbors > 0 && options.Neighbors < scores.Count - 1 && map.Distortion > map.InitialDistortion / 2)
        {
            context.Warn($"Annealing on {options.Neighbors:N0} neighbours left a distortion of {map.Distortion:G3}, from {map.InitialDistortion:G3} at the start. Leave out -Neighbor: all pairs are both faster and better.");
        }

        if (structure.Where(one => one.IsPoor).ToArray() is [_, ..] poor)
        {
            string remedy = options.Method == MsntMethod.Transport ? "Transform" : "Try -Method Transport, or transform";
            context.Warn($"The MSNT kept only part of the correlation between nearest samples ({string.Join(", ", poor.AsEnumerable())}), so realizations will be too noisy at short range. {remedy} fewer properties together.");
        }

        return (map, structure);
    }
}
