using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// An even sample of a multivariate Gaussian, by Latin hypercube sampling with multidimensional uniformity
/// (LHSMDU; Deutsch and Deutsch, 2012): draw too many points, drop the most crowded, and stratify each axis.
/// </summary>
internal static class GaussianTarget
{
    private const int Oversampling = 5;

    /// <summary>The point itself, and enough others that two nearly always outlast a round of thinning.</summary>
    private const int Listed = 13;

    /// <summary>Above three variables a neighbour search grows faster than the points do, so they are thinned in batches.</summary>
    private const int BatchSize = 2048;

    /// <summary>Points whose mean is exactly zero and whose covariance is exactly <paramref name="correlation"/>.</summary>
    public static Vectors Draw(int count, Matrix<double> correlation, int seed, RunContext context)
    {
        int dimension = correlation.RowCount, batches = dimension <= 3 ? 1 : (count + BatchSize - 1) / BatchSize;
        double[][] columns = [.. Enumerable.Range(0, dimension).Select(_ => new double[count])];
        for (int batch = 0; batch < batches; batch++)
        {
            context.Progress("Drawing the Gaussian target", (double)batch / batches);
            int start = (int)((long)count * batch / batches), size = (int)(count * (batch + 1L) / batches) - start;
            var random = new RandomStream(seed, "MSNT target", batch);
            double[][] uniform = Array.ConvertAll(columns, _ => Enumerable.Range(0, Oversampling * size).Select(_ => random.NextDouble()).ToArray());
            int[] kept = Thin(OnTorus(uniform), size, context);
            for (int axis = 0; axis < dimension; axis++) Array.ConvertAll(kept, point => uniform[axis][point]).CopyTo(columns[axis], start);
        }

        double[] strata = Strata(count);
        foreach (double[] column in columns)
        {
            int[] order = [.. Enumerable.Range(0, count)];
            Array.Sort(column, order);
            for (int rank = 0; rank < count; rank++) column[order[rank]] = strata[rank];
        }

        return Covariances.Impose(Vectors.FromColumns(columns), correlation);
    }

    /// <summary>The medians of equally likely slices of the standard normal distribution, in rising order.</summary>
    public static double[] Strata(int count) => [.. Enumerable.Range(0, count).Select(rank => Gaussian.Quantile((rank + 0.5) / count))];

    /// <summary>Bends each axis into a circle. In a cube the corners look uncrowded, and thinning would favour them.</summary>
    private static PointCloud OnTorus(double[][] uniform) =>
        new([.. uniform.SelectMany(axis => new[] { Array.ConvertAll(axis, u => (float)double.CosPi(2 * u)), Array.ConvertAll(axis, u => (float)double.SinPi(2 * u)) })]);

    private static int[] Thin(PointCloud candidates, int wanted, RunContext context)
    {
        int[] kept = [.. Enumerable.Range(0, candidates.Count)];
        while (kept.Length > wanted)
        {
            bool[] dropped = DropCrowded(candidates.Take(kept), Math.Min(kept.Length - wanted, kept.Length / 2), context);
            kept = [.. kept.Where((_, i) => !dropped[i])];
        }

        return kept;
    }

    /// <summary>Drops, one by one, the point that is closest to its two nearest remaining neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] DropCrowded(PointCloud points, int count, RunContext context)
    {
        int listed = Math.Min(Listed, points.Count);
        var neighbors = new int[points.Count * listed];
        var distances = new float[neighbors.Length];
        new NeighborIndex(points).ForEach(points, listed, double.PositiveInfinity, context, () => (point, nearest, squared) =>
        {
            nearest.CopyTo(neighbors.AsSpan(point * listed));
            squared.CopyTo(distances.AsSpan(point * listed));
        });

        var dropped = new bool[points.Count];
        float Room(int point)
        {
            float sum = 0;
            int found = 0, end = (point + 1) * listed;
            for (int i = end - listed; i < end && found < 2; i++)
            {
                if (neighbors[i] != point && !dropped[neighbors[i]]) (sum, found) = (sum + MathF.Sqrt(distances[i]), found + 1);
            }

            return sum + (2 - found) * MathF.Sqrt(distances[end - 1]);
        }

        // A point's room only grows, so a stale entry of the queue is put right when it comes up.
        var queue = new PriorityQueue<int, float>(Enumerable.Range(0, points.Count).Select(point => (point, Room(point))));
        while (count > 0 && queue.TryDequeue(out int point, out float queued))
        {
            float room = Room(point);
            if (room > queued) queue.Enqueue(point, room);
            else (dropped[point], count) = (true, count - 1);
        }

        return dropped;
    }
}
