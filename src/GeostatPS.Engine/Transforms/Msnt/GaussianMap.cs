using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>The Gaussian point of each sample, the correlations of the normal scores, and the distortion of the map and of the one along the first principal component.</summary>
internal sealed record GaussianMap(double[][] Points, double[][] Correlation, double Distortion, double InitialDistortion)
{
    /// <summary>With weights the target has up to 8 points a sample, falling to 2 where that would be more than this.</summary>
    private const int WeightedPoints = 16384;

    /// <summary>Maps complete samples whose values are normal scores.</summary>
    /// <param name="stages">See <see cref="MapStages"/>; null for one.</param>
    public static GaussianMap Solve(Samples samples, MsntOptions options, RunContext context, int[][]? stages = null)
    {
        Require.AtLeast(options.Neighbors, 0, "-Neighbor");
        if (options.BlockSize != 0) Require.AtLeast(options.BlockSize, 32, "-BlockSize, unless it is 0 for all,");
        bool weighted = samples.Weights.AsSpan().ContainsAnyExcept(samples.Weights[0]);
        double bytes = 120.0 * samples.Count * (weighted ? 2 : 1) * (samples.Names.Count + 8);
        Require.Memory(bytes, $"An MSNT of {samples.Count:N0} samples", "Use fewer samples or properties.");

        var all = Vectors.FromColumns(samples.Values);
        var covariance = Covariances.Of(all, samples.Weights);
        Covariances.RequireFullRank(covariance, samples.Names, "have normal scores that follow from each other");
        double[] principal = Covariances.Decompose(covariance).Axes.Column(all.Dimension - 1).ToArray();
        int[] owners = weighted ? ShareOut(samples, OrderAlong(all, principal)) : [.. Enumerable.Range(0, all.Count)];

        var scores = all.Take(owners).Centred();
        var correlation = Covariances.Correlation(covariance);
        var wanted = options.Uncorrelated ? Matrix<double>.Build.DenseIdentity(all.Dimension) : correlation;
        var target = GaussianTarget.Draw(owners.Length, wanted, options.Seed, context);
        var map = new int[owners.Length];
        foreach (var (sample, point) in OrderAlong(scores, principal).Zip(OrderAlong(target, principal))) map[sample] = point;
        double initial = Transforms.Distortion.Of(scores, target.Take(map));

        Vectors points;
        if (options.Method == MsntMethod.Smooth || stages is { Length: > 1 })
        {
            points = Vectors.FromColumns(new SmoothMap(samples, options, context).Solve(stages ?? [[.. Enumerable.Range(0, all.Dimension)]]));
        }
        else
        {
            Match(scores, target, map, all.Count, options, context);
            points = weighted ? OnePointEach(all, owners, target.Take(map), context) : target.Take(map);
        }

        return new(points.ToColumns(), correlation.ToRowArrays(), Transforms.Distortion.Of(all, points, samples.Weights), initial);
    }

    private static void Match(Vectors scores, Vectors target, int[] map, int sampleCount, MsntOptions options, RunContext context)
    {
        if (options.Method == MsntMethod.Anneal)
        {
            int neighbors = (int)Math.Min(map.Length, (long)options.Neighbors * map.Length / sampleCount);
            Annealing.Run(scores, target, map, neighbors, options.Seed, context);
            return;
        }

        var solver = new AssignmentSolver(scores, target, map, options, context);
        solver.Transport(final: options.Method == MsntMethod.Transport);
        if (options.Method == MsntMethod.Assignment) solver.LowerDistortion();
    }

    private static int[] OrderAlong(Vectors points, double[] direction) => [.. Enumerable.Range(0, points.Count).OrderBy(i => Vectors.Dot(points[i], direction))];

    private static int[] ShareOut(Samples samples, int[] order)
    {
        int[] owners = TargetShares.Owners(samples.Weights, order, Math.Clamp(WeightedPoints, 2 * samples.Count, 8 * samples.Count));
        int owning = owners.Distinct().Count();
        return owning > samples.Names.Count ? owners : throw GeostatException.Of("InvalidWeight",
            $"Nearly all the weight is on {owning} of the samples, too few for {ColumnNames.Quote(samples.Names)}. Check -Weight.");
    }

    /// <summary>Gives each sample the middle of its share. One too light to own a point moves as its neighbours do.</summary>
    private static Vectors OnePointEach(Vectors scores, int[] owners, Vectors mapped, RunContext context)
    {
        // Middles vary less than the points around them, so they are stretched to the target's covariance.
        var shares = new TargetShares(owners, mapped);
        var middles = Covariances.Impose(shares.Middles, Covariances.Of(mapped), shares.Sizes);
        var owning = new MsntInterpolator(scores.Take(shares.Samples).ToColumns(), middles.ToColumns());
        return Vectors.FromColumns(owning.Apply(scores.ToColumns(), MsntInterpolation.Displacement, null, context));
    }
}
