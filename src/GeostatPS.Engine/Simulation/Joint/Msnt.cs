using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Transforms;

/// <summary>The multivariate standard normal transform of Barnett and Deutsch (2012).</summary>
public static class Msnt
{
    /// <summary>Takes the normal score of each property, and maps those onto a multivariate Gaussian.</summary>
    /// <returns>The transform, and the scores: one column a property, NaN where a sample lacks it and a simulation can draw it.</returns>
    public static (MsntTransform Transform, double[][] Values) Fit(Samples samples, MsntOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        return CompleteRows.Fit(samples, context, partial: true, fit: sorted =>
        {
            var (transform, joint) = Prepare(sorted, options, context);
            if (joint.Gaps.Rows.Length > 0)
            {
                context.Warn($"The scores of {joint.Gaps.Rows.Length:N0} rows rest on one draw of the values that they lack, so realizations will vary too little there. Invoke-SgSim -Msnt draws them anew for each.");
            }

            return (transform, MapStages.Blank([.. transform.After.Values], joint.Needed));
        });
    }

    /// <param name="samples">In an order that does not depend on that of the rows. Each has at least one property.</param>
    internal static (MsntTransform Transform, JointSamples Samples) Prepare(Samples samples, MsntOptions options, RunContext context)
    {
        int? primary = options.Primary is { } name ? FindPrimary(samples.Names, name) : null;
        var complete = samples.Take(CompleteRows.WithAll(samples, context.Quiet));
        Covariances.RequireDistinct(complete);
        Covariances.RequireDifferentOrders(complete);
        var completed = new CompletedSamples(samples, null, options.Seed, context);
        completed.Report(context);

        // Correlated scores go on to MAF, which needs them all in every row.
        int[][] together = [[.. Enumerable.Range(0, samples.Names.Count)]];
        int[][] stages = MapStages.Choose(options.Uncorrelated ? samples : complete, primary);
        var joint = new JointSamples(completed, MapStages.Needed(samples, options.Uncorrelated ? stages : together), options.Seed, context);

        var scores = samples.With(samples.Names, joint.NormalScores);
        var (map, structure) = Solve(scores, stages, options, context);
        MsntTransform.Stored stored = new(
            completed.Margins, joint.NormalScores, map.Points, map.Correlation, options.Uncorrelated, scores.Dimension,
            scores.Dimension > 0 ? scores.Locations : [], options.Method, map.Distortion, map.InitialDistortion, structure, stages.Length > 1 ? stages : null);
        return (new(stored), joint);
    }

    /// <summary>Maps samples whose values are normal scores already. A sample that lacks any of them gets NaN.</summary>
    internal static double[][] Map(Samples scores, MsntOptions? options = null, RunContext? context = null) =>
        CompleteRows.Fit(scores, context ??= RunContext.Default, complete =>
        {
            Covariances.RequireDistinct(complete);
            var map = Solve(complete, null, options ?? new(), context).Map;
            return (map, map.Points);
        }).Values;

    private static int FindPrimary(IReadOnlyList<string> names, string primary) => ColumnNames.Has(names, primary)
        ? ColumnNames.Find(names, primary)
        : throw Require.Invalid($"-Primary is '{primary}', which is not among the properties, {ColumnNames.Quote(names)}.");

    private static (GaussianMap Map, KeptStructure[] Structure) Solve(Samples scores, int[][]? stages, MsntOptions options, RunContext context)
    {
        var map = GaussianMap.Solve(scores, options, context, stages);
        var structure = KeptStructure.Measure(scores, map.Points, context);
        context.Verbose($"Distortion: {map.Distortion:G4}, against {map.InitialDistortion:G4} along the first principal component.");
        context.Verbose($"Short-range structure kept: {(structure is [] ? "not measured, as the rows lack coordinates" : string.Join(", ", structure.AsEnumerable()))}.");
        if (options.Method == MsntMethod.Anneal && options.Neighbors > 0 && options.Neighbors < scores.Count - 1 && map.Distortion > map.InitialDistortion / 2)
        {
            context.Warn($"Annealing on {options.Neighbors:N0} neighbours left a distortion of {map.Distortion:G3}, from {map.InitialDistortion:G3} at the start. Leave out -Neighbor: all pairs are both faster and better.");
        }

        if (structure.Where(one => one.IsPoor).ToArray() is [_, ..] poor)
        {
            string remedy = options.Method == MsntMethod.Smooth ? "Transform" : "Try -Method Smooth, or transform";
            context.Warn($"The MSNT kept only part of the correlation between nearest samples ({string.Join(", ", poor.AsEnumerable())}), so realizations will be too noisy at short range. {remedy} fewer properties together.");
        }

        return (map, structure);
    }
}
