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
    public static GaussianMap Solve(Samples samples, MsntOptions options, RunContext context)
    {
        Require.AtLeast(options.Neighbors, 0, "-Neighbor");
        if (options.BlockSize != 0) Require.AtLeast(options.BlockSize, 32, "-BlockSize, unless it is 0 for all,");
        bool weighted = samples.Weights.AsSpan().ContainsAnyExcept(samples.Weights[0]);
        Require.Memory(120.0 * samples.Count * (weighted ? 2 : 1) * (samples.Names.Count + 8), $"An MSNT of {samples.Count:N0} samples", "Use fewer samples or properties.");

        var all = Vectors.FromColumns(samples.Values);
        var covariance = Covariances.Of(all, samples.Weights);
        Covariances.RequireFullRank(covariance, samples.Names, "have normal scores that follow from each other");
        double[] principal = Covariances.Decompose(covariance).Axes.Column(all.Dimension - 1).ToArray();
        int[] owners = weighted ? ShareOut(samples.Weights, OrderAlong(all, principal)) : [.. Enumerable.Range(0, all.Count)];
        if (owners.Distinct().Count() is var owning && owning <= all.Dimension)
        {
            throw GeostatException.Of("InvalidWeight", $"Nearly all the weight is on {owning} of the samples, too few for {ColumnNames.Quote(samples.Names)}. Check -Weight.");
        }

        var scores = all.Take(owners).Centred();
        var correlation = options.Uncorrelated ? Matrix<double>.Build.DenseIdentity(all.Dimension) : Covariances.Correlation(covariance);
        var target = GaussianTarget.Draw(owners.Length, correlation, options.Seed, context);

        var map = new int[owners.Length];
        foreach (var (sample, point) in OrderAlong(scores, principal).Zip(OrderAlong(target, principal))) map[sample] = point;
        double initial = Transforms.Distortion.Of(scores, target.Take(map));
        if (options.Method == MsntMethod.Anneal)
        {
            int neighbors = (int)Math.Min(owners.Length, (long)options.Neighbors * owners.Length / all.Count);
            Annealing.Run(scores, target, map, neighbors, options.Seed, context);
        }
        else
        {
            var solver = new AssignmentSolver(scores, target, map, options, context);
            solver.Transport(final: options.Method == MsntMethod.Transport);
            if (options.Method == MsntMethod.Assignment) solver.LowerDistortion();
        }

        var points = weighted ? OnePointEach(all, owners, target.Take(map), context) : target.Take(map);
        return new(points.ToColumns(), Covariances.Correlation(covariance).ToRowArrays(), Transforms.Distortion.Of(all, points, samples.Weights), initial);
    }

    private static int[] OrderAlong(Vectors points, double[] direction) => [.. Enumerable.Range(0, points.Count).OrderBy(i => Vectors.Dot(points[i], direction))];

    /// <summary>
    /// The owner of each of the target's equally likely points, so that a sample owns them in proportion to its
    /// weight. Rounding is carried from one sample to the next like it, and so does not add up.
    /// </summary>
    private static int[] ShareOut(double[] weights, int[] order)
    {
        int count = Math.Clamp(WeightedPoints, 2 * weights.Length, 8 * weights.Length);
        double total = weights.Sum(), running = 0;
        List<int> owners = new(count);
        foreach (int sample in order)
        {
            running += weights[sample];
            while (owners.Count < Math.Round(count * running / total)) owners.Add(sample);
        }

        return [.. owners];
    }

    /// <summary>Gives each sample the middle of its share. One too light to own a point moves as its neighbours do.</summary>
    private static Vectors OnePointEach(Vectors scores, int[] owners, Vectors mapped, RunContext context)
    {
        var shares = Enumerable.Range(0, owners.Length).GroupBy(point => owners[point]).ToArray();
        var middles = new Vectors(shares.Length, scores.Dimension);
        for (int i = 0; i < shares.Length; i++) mapped.Take([.. shares[i]]).Mean().CopyTo(middles[i]);

        // Middles vary less than the points around them, so they are stretched to the target's covariance.
        double[] sizes = Array.ConvertAll(shares, share => (double)share.Count());
        middles = Covariances.Impose(middles, Covariances.Of(mapped), sizes);
        var owning = new MsntInterpolator(scores.Take(Array.ConvertAll(shares, share => share.Key)).ToColumns(), middles.ToColumns());
        return Vectors.FromColumns(owning.Apply(scores.ToColumns(), MsntInterpolation.Displacement, null, context));
    }
}
