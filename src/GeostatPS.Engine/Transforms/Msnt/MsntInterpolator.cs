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
    private readonly double[][] trend;
    private readonly BackTransformGoal? goal;
    private readonly ConcurrentDictionary<int, SpreadCorrection> corrections = [];

    /// <param name="from">One column a variable, complete and in standard units; so is <paramref name="to"/>.</param>
    /// <param name="goal">With it, displacement gets a <see cref="SpreadCorrection"/>.</param>
    public MsntInterpolator(IReadOnlyList<double[]> from, IReadOnlyList<double[]> to, BackTransformGoal? goal = null)
    {
        if (from.Count == 0 || from.Count != to.Count || from.Concat(to).Any(column => column.Length != from[0].Length || column.Length == 0 || !column.All(double.IsFinite)))
        {
            throw GeostatException.Of("InvalidTransform", $"An MSNT table needs as many original as transformed columns, with a number in every row of each.");
        }

        (this.from, this.to, this.goal) = (Vectors.FromColumns(from), Vectors.FromColumns(to), goal);
        index = new(this.from.ToCloud());

        // The linear map that turns one covariance into the other and best follows the pairs. With a correlated
        // target it is nearly the identity. A regression would shrink, and lose variance.
        var whiten = Covariances.Power(Covariances.Of(this.from), -0.5);
        var colour = Covariances.Power(Covariances.Of(this.to), 0.5);
        var turn = (whiten * this.from.Centred().Moments(this.to.Centred()) * colour).Svd();
        trend = (whiten * turn.U * turn.VT * colour).ToRowArrays();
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

    private (Vectors Sent, double[] Blends) Send(Vectors points, MsntInterpolation interpolation, int count, RunContext context)
    {
        Vectors sent = new(points.Count, points.Dimension);
        var blends = new double[points.Count];
        index.ForEach(points.ToCloud(), count, double.PositiveInfinity, context, () =>
        {
            var centre = new double[points.Dimension];
            return (row, nearest, _) => blends[row] = Interpolate(points[row], nearest, interpolation, centre, sent[row]);
        });
        return (sent, blends);
    }

    /// <returns>The blend: 1 less the sum of the squared weights.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Interpolate(ReadOnlySpan<double> point, ReadOnlySpan<int> nearest, MsntInterpolation interpolation, Span<double> centre, Span<double> result)
    {
        if (nearest.IsEmpty) throw GeostatException.Of("NotAScore", $"The values ({string.Join(", ", point.ToArray())}) are far too large to be scores. Check -Property and -MissingValue.");
        double total = 0, squares = 0;
        centre.Clear();
        foreach (int pair in nearest)
        {
            // The search is in single precision, which could not tell a sample from a point beside it.
            double squared = Vectors.SquaredDistance(point, from[pair]);
            if (squared < 1e-24)
            {
                to[pair].CopyTo(result);
                return 0;
            }

            double weight = 1 / (interpolation == MsntInterpolation.Displacement ? squared : Math.Sqrt(squared));
            (total, squares) = (total + weight, squares + weight * weight);
            Vectors.AddScaled(result, weight, to[pair]);
            Vectors.AddScaled(centre, weight, from[pair]);
        }

        foreach (ref double value in result) value /= total;
        if (interpolation == MsntInterpolation.Displacement)
        {
            for (int axis = 0; axis < point.Length; axis++) Vectors.AddScaled(result, point[axis] - centre[axis] / total, trend[axis]);
        }

        return 1 - squares / (total * total);
    }
}
