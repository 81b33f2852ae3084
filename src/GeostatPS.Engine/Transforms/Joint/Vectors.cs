using System.Numerics;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace GeostatPS.Engine.Transforms;

/// <summary>Points in the space of several variables, each point's values side by side.</summary>
internal sealed class Vectors(int count, int dimension)
{
    private readonly double[] values = new double[(long)count * dimension];

    public int Count => count;

    public int Dimension => dimension;

    public Span<double> this[int point]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values.AsSpan(point * dimension, dimension);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vectors FromColumns(IReadOnlyList<double[]> columns)
    {
        var points = new Vectors(columns[0].Length, columns.Count);
        for (int axis = 0; axis < columns.Count; axis++)
        {
            double[] column = columns[axis];
            for (int i = 0; i < column.Length; i++) points[i][axis] = column[i];
        }

        return points;
    }

    /// <summary>Converts the rows of long columns on all threads, in batches that stay in the cache.</summary>
    /// <param name="outputs">How many columns of the result to keep.</param>
    public static double[][] InBatches(double[][] columns, int outputs, RunContext context, Func<Vectors, Vectors> convert, string? activity = null)
    {
        const int Batch = 1 << 15;
        int length = columns[0].Length;
        double[][] result = [.. Enumerable.Range(0, outputs).Select(_ => GC.AllocateUninitializedArray<double>(length))];
        context.ForRanges(length, Batch, (start, end) =>
        {
            var converted = convert(FromColumns(Array.ConvertAll(columns, column => column[start..end])));
            foreach (var (part, whole) in converted.ToColumns().Zip(result)) part.CopyTo(whole, start);
        }, length > 4 * Batch ? activity : null);
        return result;
    }

    /// <summary>A function of the axis and of two sets' values on it, point by point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vectors Combine(Vectors a, Vectors b, Func<int, double, double, double> combine)
    {
        var result = new Vectors(a.Count, a.Dimension);
        for (int i = 0; i < a.Count; i++)
        {
            for (int axis = 0; axis < a.Dimension; axis++) result[i][axis] = combine(axis, a[i][axis], b[i][axis]);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
        return sum;
    }

    /// <summary>sum += factor * term, with the same bits at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= term.Length; i += Vector<double>.Count) (new Vector<double>(sum[i..]) + factor * new Vector<double>(term[i..])).CopyTo(sum[i..]);
        for (; i < term.Length; i++) sum[i] += factor * term[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] ToColumns()
    {
        var columns = new double[dimension][];
        for (int axis = 0; axis < dimension; axis++)
        {
            double[] column = columns[axis] = GC.AllocateUninitializedArray<double>(count);
            for (int i = 0; i < count; i++) column[i] = this[i][axis];
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointCloud ToCloud()
    {
        var axes = new float[dimension][];
        for (int axis = 0; axis < dimension; axis++)
        {
            float[] column = axes[axis] = new float[count];
            for (int i = 0; i < count; i++) column[i] = (float)this[i][axis];
        }

        return new(axes);
    }

    /// <param name="into">Space to reuse for the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vectors Take(int[] points, Vectors? into = null)
    {
        var taken = into ?? new(points.Length, dimension);
        for (int i = 0; i < points.Length; i++) this[points[i]].CopyTo(taken[i]);
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SquaredLengths()
    {
        var lengths = new double[count];
        for (int i = 0; i < count; i++) lengths[i] = Dot(this[i], this[i]);
        return lengths;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Mean(double[]? weights = null)
    {
        var mean = new double[dimension];
        double total = weights?.Sum() ?? count;
        for (int i = 0; i < count; i++) AddScaled(mean, (weights?[i] ?? 1) / total, this[i]);
        return mean;
    }

    public Vectors Centred(double[]? weights = null) => Shifted(Mean(weights), -1);

    /// <summary>Each point plus <paramref name="sign"/> times an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vectors Shifted(double[] offset, int sign = 1)
    {
        var shifted = new Vectors(count, dimension);
        values.CopyTo(shifted.values, 0);
        for (int i = 0; i < count; i++) AddScaled(shifted[i], sign, offset);
        return shifted;
    }

    /// <summary>The mean of this[i] other[i]', which for centred points is their covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Moments(Vectors other, double[]? weights = null)
    {
        var sums = new Vectors(dimension, other.Dimension);
        for (int i = 0; i < count; i++)
        {
            Span<double> mine = this[i], theirs = other[i];
            for (int axis = 0; axis < mine.Length; axis++) AddScaled(sums[axis], (weights?[i] ?? 1) * mine[axis], theirs);
        }

        return Matrix.Build.DenseOfRowMajor(dimension, other.Dimension, sums.values) / (weights?.Sum() ?? count);
    }

    /// <summary>Each point, as a row, times a matrix.</summary>
    /// <param name="into">Space to reuse for the result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vectors Times(Matrix matrix, Vectors? into = null)
    {
        double[][] rows = matrix.ToRowArrays();
        var product = into ?? new(count, matrix.ColumnCount);
        Array.Clear(product.values);
        for (int i = 0; i < count; i++)
        {
            Span<double> point = this[i], result = product[i];
            for (int axis = 0; axis < point.Length; axis++) AddScaled(result, point[axis], rows[axis]);
        }

        return product;
    }
}
