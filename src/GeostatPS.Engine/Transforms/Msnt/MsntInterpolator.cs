using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Transforms;

/// <summary>Extends a table of paired points to all of space, exactly at the pairs. Safe to share between threads.</summary>
internal sealed class MsntInterpolator
{
    private readonly Vectors from, to;
    private readonly NeighborIndex index;
    private readonly Func<Vectors, Vectors> trend;

    /// <summary>What the trend leaves of each pair.</summary>
    private readonly Vectors displacements;
    private readonly BackTransformGoal? goal;
    private readonly ConcurrentDictionary<int, SpreadCorrection> corrections = [];

    /// <param name="from">One column a variable, complete and in standard units; so is <paramref name="to"/>.</param>
    /// <param name="goal">With it, displacement gets a <see cref="SpreadCorrection"/>.</param>
    /// <param name="smooth">The pairs come from a smooth map, which a curved trend can follow.</param>
    public MsntInterpolator(IReadOnlyList<double[]> from, IReadOnlyList<double[]> to, BackTransformGoal? goal = null, bool smooth = false)
    {
        if (from.Count == 0 || from.Count != to.Count || from.Concat(to).Any(column => column.Length != from[0].Length || column.Length == 0 || !column.All(double.IsFinite)))
        {
            throw GeostatException.Of("InvalidTransform", $"An MSNT table needs as many original as transformed columns, with a number in every row of each.");
        }

        (this.from, this.to, this.goal) = (Vectors.FromColumns(from), Vectors.FromColumns(to), goal);
        index = new(this.from.ToCloud());
        trend = smooth ? SmoothRegression.Fit(this.from, this.to, null, new() { Threads = 1 }).At : LinearTrend(this.from, this.to);
        displacements = Vectors.Combine(this.to, trend(this.from), (_, value, ofTrend) => value - ofTrend);
    }

    /// <summary>Sends points across. A row that lacks any value gives NaN throughout.</summary>
    /// <param name="neighbors">How many pairs are interpolated; by default one more than there are variables.</param>
    public double[][] Apply(IReadOnlyList<double[]> columns, MsntInterpolation interpolation, int? neighbors, RunContext context)
    {
        int count = Require.AtLeast(neighbors ?? from.Dimension + 1, 1, "-Neighbor");
        string[] names = [.. Enumerable.Range(1, from.Dimension).Select(variable => $"variable {variable}")];

        // With one neighbour nothing is averaged, so there is nothing to correct.
        var correction = interpolation == MsntInterpolation.Displacement && goal is not null && count > 1
            ? corrections.GetOrAdd(count, _ => SpreadCorrection.Fit(goal, points => Send(points, interpolation, count, context), context))
            : null;
        var alone = context.Quiet with { Threads = 1 };
        return CompleteRows.Convert(columns, names, context, (complete, _) => Vectors.InBatches(complete, complete.Length, context, points =>
        {
            var (sent, blends) = Send(points, interpolation, count, alone);
            return correction?.Apply(sent, blends) ?? sent;
        }, "Interpolating the MSNT"));
    }

    /// <summary>
    /// The linear map that turns one covariance into the other and best follows the pairs. With a correlated target it is
    /// nearly the identity. A regression on noisy pairs would shrink, and lose variance.
    /// </summary>
    private static Func<Vectors, Vectors> LinearTrend(Vectors from, Vectors to)
    {
        var whiten = Covariances.Power(Covariances.Of(from), -0.5);
        var colour = Covariances.Power(Covariances.Of(to), 0.5);
        var turn = (whiten * from.Centred().Moments(to.Centred()) * colour).Svd();
        var map = whiten * turn.U * turn.VT * colour;
        return points => points.Times(map);
    }

    private (Vectors Sent, double[] Blends) Send(Vectors points, MsntInterpolation interpolation, int count, RunContext context)
    {
        Vectors sent = interpolation == MsntInterpolation.Displacement ? trend(points) : new(points.Count, points.Dimension);
        var blends = new double[points.Count];
        index.ForEach(points.ToCloud(), count, double.PositiveInfinity, context, () =>
        {
            var sum = new double[points.Dimension];
            return (row, nearest, _) => blends[row] = Interpolate(points[row], nearest, interpolation, sum, sent[row]);
        });
        return (sent, blends);
    }

    /// <summary>Adds the weighted mean of the nearest pairs' displacements, or of their values, to the result.</summary>
    /// <returns>The blend: 1 less the sum of the squared weights.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Interpolate(ReadOnlySpan<double> point, ReadOnlySpan<int> nearest, MsntInterpolation interpolation, Span<double> sum, Span<double> result)
    {
        if (nearest.IsEmpty) throw GeostatException.Of("NotAScore", $"The values ({string.Join(", ", point.ToArray())}) are far too large to be scores. Check -Property and -MissingValue.");
        bool displaces = interpolation == MsntInterpolation.Displacement;
        double total = 0, squares = 0;
        sum.Clear();
        foreach (int pair in nearest)
        {
            // The search is in single precision, which could not tell a sample from a point beside it.
            double squared = Vectors.SquaredDistance(point, from[pair]);
            if (squared < 1e-24)
            {
                to[pair].CopyTo(result);
                return 0;
            }

            double weight = 1 / (displaces ? squared : Math.Sqrt(squared));
            total += weight;
            squares += weight * weight;
            Vectors.AddScaled(sum, weight, displaces ? displacements[pair] : to[pair]);
        }

        for (int axis = 0; axis < result.Length; axis++) result[axis] += sum[axis] / total;
        return 1 - squares / (total * total);
    }
}
