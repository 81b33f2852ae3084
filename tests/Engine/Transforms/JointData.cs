using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests.Transforms;

/// <summary>Samples of several properties, and a test of their joint normality.</summary>
internal static class JointData
{
    public static Samples Jura(params string[] metals) => new SampleColumns(metals).Read(TestData.Example("jura.csv"));

    /// <summary>A skewed variable, one that bends around it, and one whose spread grows with it, on a line.</summary>
    public static Samples Curved(int count, int seed = 1)
    {
        double[][] normal = Normal(count, 3, seed).ToColumns();
        var (a, b, c) = (normal[0], normal[1], normal[2]);
        return Of(Array.ConvertAll(a, Math.Exp), [.. a.Zip(b, (x, e) => 3 + x * x + 0.5 * e)], [.. a.Zip(c, (x, e) => Math.Exp(0.5 * x + 0.3 * e * Math.Exp(0.4 * x)))]);
    }

    public static Samples Of(params double[][] columns) =>
        new([.. columns.Select((_, i) => $"{(char)('A' + i)}")], columns, [.. columns[0].Select((_, i) => new Point(i))], 1);

    public static Samples OilSands(int most = int.MaxValue) => Shared("data/oilsands.dat", 10, 1, 3, most);

    public static Samples Point2D() => Shared("data/point2d_mv.dat", 7, 0, 2, int.MaxValue);

    public static Vectors Normal(int count, int dimension, int seed = 1)
    {
        var random = new RandomStream(seed, "joint test data");
        return Vectors.FromColumns([.. Enumerable.Range(0, dimension).Select(_ => Enumerable.Range(0, count).Select(_ => random.NextNormal()).ToArray())]);
    }

    /// <summary>The lesser p-value of Mardia's (1970) tests of multivariate skewness and kurtosis.</summary>
    public static double Mardia(IReadOnlyList<double[]> columns)
    {
        var (n, k) = (columns[0].Length, columns.Count);
        var sphered = Covariances.Impose(Vectors.FromColumns(columns).Centred(), Matrix<double>.Build.DenseIdentity(k));
        double[][] z = sphered.ToColumns();
        double skewness = (from a in z from b in z from c in z select Math.Pow(Enumerable.Range(0, n).Average(i => a[i] * b[i] * c[i]), 2)).Sum();
        double kurtosis = (sphered.SquaredLengths().Average(squared => squared * squared) - k * (k + 2) * (n - 1.0) / (n + 1)) / Math.Sqrt(8.0 * k * (k + 2) / n);
        return Math.Min(1 - ChiSquared.CDF(k * (k + 1) * (k + 2) / 6, n * skewness / 6), 2 * Gaussian.Cdf(-Math.Abs(kurtosis)));
    }

    private static Samples Shared(string path, int headerLines, int x, int dimension, int most)
    {
        int first = x + dimension;
        double[][] rows = [.. TestData.SharedNumbers(path, headerLines).Where(row => !row.AsSpan(first, 3).Contains(-9)).Take(most)];
        return new(["A", "B", "C"], [.. Enumerable.Range(first, 3).Select(column => Array.ConvertAll(rows, row => row[column]))],
            Array.ConvertAll(rows, row => new Point(row[x], row[x + 1], dimension == 3 ? row[x + 2] : 0)), dimension);
    }
}
