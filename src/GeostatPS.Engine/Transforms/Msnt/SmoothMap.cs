using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Maps normal scores to a Gaussian stage by stage, and smoothly. Any one-to-one matching of samples with points moves
/// like samples apart, which a simulation takes for a nugget. So the matching only shows which way to go, and each sample
/// moves by the regression of that displacement on its scores.
/// </summary>
internal sealed class SmoothMap(Samples samples, MsntOptions options, RunContext context)
{
    private const int Rounds = 2;

    /// <summary>A smooth map is fixed by far fewer points than a large set has.</summary>
    private const int MostPoints = 8192, MostPerSample = 8;

    /// <summary>The earlier stages' axes are stretched by this in the matching, so that it pairs points that agree on them.</summary>
    private const double EarlierWeight = 2;

    private readonly double[] weights = Normalized(samples.Weights);

    /// <summary>The Gaussian point of each sample, as one column for each property.</summary>
    public double[][] Solve(int[][] stages)
    {
        var points = new double[samples.Names.Count][];
        List<double[]> earlier = [];
        foreach (int[] stage in stages)
        {
            double[][] own = Array.ConvertAll(stage, property => samples.Values[property]);
            bool isAlone = earlier.Count == 0 && stage.Length == 1;
            var white = isAlone ? Vectors.FromColumns(own) : Gaussianize(earlier, Vectors.FromColumns(own));
            double[][] mapped = isAlone ? own : (options.Uncorrelated ? white : Recolour(earlier, white, Vectors.FromColumns(own))).ToColumns();
            foreach (var (property, column) in stage.Zip(mapped)) points[property] = column;
            earlier.AddRange(white.ToColumns());
        }

        return points;
    }

    private static double[] Normalized(double[] weights)
    {
        double mean = weights.Average();
        return Array.ConvertAll(weights, weight => weight / mean);
    }

    /// <summary>Scores that are standard normal, and independent of each other and of the earlier ones.</summary>
    private Vectors Gaussianize(List<double[]> earlier, Vectors points)
    {
        if (earlier.Count > 0)
        {
            var given = Vectors.FromColumns(earlier);
            points = NormalMargins(new LocationScale(given, points, weights, smooth: true, context).ToResiduals(given, points));
        }

        points = Whiten(earlier, points);
        if (options.Method != MsntMethod.Smooth) return points.Dimension == 1 ? points : Whiten(earlier, Matched(points));
        for (int round = 0; round < Rounds; round++)
        {
            var moved = Vectors.Combine(points, Displacements(earlier, points, round), (_, point, step) => point + step);
            points = Whiten(earlier, NormalMargins(Whiten(earlier, moved)));
        }

        return points;
    }

    /// <summary>The paper's methods, on what the earlier stages leave.</summary>
    private Vectors Matched(Vectors points)
    {
        var left = samples.With([.. samples.Names.Take(points.Dimension)], points.ToColumns());
        return Vectors.FromColumns(GaussianMap.Solve(left, options with { Uncorrelated = true }, context).Points);
    }

    /// <summary>The smooth part of the map with the least squared displacement.</summary>
    private Vectors Displacements(List<double[]> earlier, Vectors points, int round)
    {
        var all = Vectors.FromColumns([.. earlier, .. points.ToColumns()]);
        int count = Math.Min(MostPoints, samples.Count * (weights.AsSpan().ContainsAnyExcept(weights[0]) ? MostPerSample : 1));
        int[] owners = TargetShares.Owners(weights, [.. Enumerable.Range(0, samples.Count)], count);
        var target = GaussianTarget.Draw(count, Matrix<double>.Build.DenseIdentity(all.Dimension), options.Seed + round, context);

        var stretch = Matrix<double>.Build.DenseDiagonal(all.Dimension, all.Dimension, axis => axis < earlier.Count ? EarlierWeight : 1);
        int[] map = [.. Enumerable.Range(0, count)];
        new AssignmentSolver(all.Take(owners).Times(stretch), target.Times(stretch), map, options, context).Transport(final: false);

        var ownTarget = Vectors.FromColumns(target.ToColumns()[earlier.Count..]);
        var shares = new TargetShares(owners, ownTarget.Take(map));
        var steps = Vectors.Combine(shares.Middles, points.Take(shares.Samples), (_, middle, point) => middle - point);
        return SmoothRegression.Fit(all.Take(shares.Samples), steps, Normalized(shares.Sizes), context).At(all);
    }

    private Vectors NormalMargins(Vectors points) => Vectors.FromColumns(Array.ConvertAll(points.ToColumns(), column => NormalScores.Of(column, weights)));

    private Vectors Whiten(List<double[]> earlier, Vectors points) =>
        Covariances.Impose(Unexplained(earlier, points), Matrix<double>.Build.DenseIdentity(points.Dimension), weights);

    /// <summary>Gives independent scores the covariances of the normal scores, among themselves and with the earlier ones.</summary>
    private Vectors Recolour(List<double[]> earlier, Vectors white, Vectors scores)
    {
        var unexplained = Unexplained(earlier, scores);
        var explained = Vectors.Combine(scores, unexplained, (_, score, rest) => score - rest);
        var coloured = white.Times(Covariances.Power(Covariances.Of(unexplained, weights), 0.5));
        return Vectors.Combine(explained, coloured, (_, part, rest) => part + rest);
    }

    /// <summary>What a linear regression on the earlier scores leaves.</summary>
    private Vectors Unexplained(List<double[]> earlier, Vectors points)
    {
        if (earlier.Count == 0) return points.Centred(weights);
        var given = Vectors.FromColumns(earlier);
        return Vectors.Combine(points, SmoothRegression.Linear(given, points, weights).At(given), (_, point, mean) => point - mean);
    }
}
