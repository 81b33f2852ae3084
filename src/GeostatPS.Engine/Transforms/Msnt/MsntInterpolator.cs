using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>Extends a table of paired points to all of space, exactly at the pairs. Safe to share between threads.</summary>
internal sealed class MsntInterpolator
{
    private const int CalibrationPoints = 20_000;

    private readonly Vectors from, to;
    private readonly NeighborIndex index;
    private readonly double[][] trend;
    private readonly Matrix<double>? correlation;
    private readonly ConcurrentDictionary<int, Stretch[]> stretches = [];

    /// <param name="from">One column a variable, complete and in standard units; so is <paramref name="to"/>.</param>
    /// <param name="correlation">That of the Gaussian which <paramref name="from"/> samples. With it, displacement sends that Gaussian to scores of mean 0 and variance 1.</param>
    public MsntInterpolator(IReadOnlyList<double[]> from, IReadOnlyList<double[]> to, Matrix<double>? correlation = null)
    {
        if (from.Count == 0 || from.Count != to.Count || from.Concat(to).Any(column => column.Length != from[0].Length || column.Length == 0 || !column.All(double.IsFinite)))
        {
            throw GeostatException.Of("InvalidTransform", $"An MSNT table needs as many original as transformed columns, with a number in every row of each.");
        }

        (this.from, this.to, this.correlation) = (Vectors.FromColumns(from), Vectors.FromColumns(to), correlation);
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
        var stretch = interpolation == MsntInterpolation.Displacement && correlation is not null ? stretches.GetOrAdd(count, _ => Calibrate(correlation, count, context)) : [];
        var alone = context.Quiet with { Threads = 1 };
        return CompleteRows.Convert(columns, names, context, (complete, _) =>
            Vectors.InBatches(complete, complete.Length, context, points => Send(points, interpolation, count, stretch, alone).Sent, "Interpolating the MSNT"));
    }

    /// <summary>Sends a large Gaussian sample across, and finds the stretch that each variable needs.</summary>
    private Stretch[] Calibrate(Matrix<double> gaussian, int count, RunContext context)
    {
        var random = new RandomStream(RunContext.DefaultSeed, "MSNT calibration");
        var points = new Vectors(CalibrationPoints, from.Dimension);
        for (int i = 0; i < points.Count; i++)
        {
            foreach (ref double value in points[i]) value = random.NextNormal();
        }

        var (sent, blends) = Send(Covariances.Impose(points.Centred(), gaussian), MsntInterpolation.Displacement, count, [], context);
        return Array.ConvertAll(sent.ToColumns(), scores => Stretch.Fit(scores, blends));
    }

    private (Vectors Sent, double[] Blends) Send(Vectors points, MsntInterpolation interpolation, int count, Stretch[] stretch, RunContext context)
    {
        Vectors sent = new(points.Count, points.Dimension);
        var blends = new double[points.Count];
        index.ForEach(points.ToCloud(), count, double.PositiveInfinity, context, () =>
        {
            var centre = new double[points.Dimension];
            return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (row, nearest, _) =>
            {
                var result = sent[row];
                blends[row] = Interpolate(points[row], nearest, interpolation, centre, result);
                for (int axis = 0; axis < stretch.Length; axis++) result[axis] = stretch[axis].Apply(result[axis], blends[row]);
            };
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
