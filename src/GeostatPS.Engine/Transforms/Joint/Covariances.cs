using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>The covariance matrices of variables, and the checks that they can be inverted.</summary>
internal static class Covariances
{
    /// <summary>An eigenvalue of a correlation matrix below this is rounding, not data.</summary>
    private const double Negligible = 1e-10;

    public static Matrix<double> Of(Vectors points, double[]? weights = null)
    {
        var centred = points.Centred(weights);
        return centred.Moments(centred, weights);
    }

    public static Matrix<double> Correlation(Matrix<double> covariance) =>
        covariance.MapIndexed((row, column, value) => value / Math.Sqrt(covariance[row, row] * covariance[column, column]));

    /// <summary>The eigenvalues of a symmetric matrix in rising order, and their vectors as columns.</summary>
    public static (double[] Values, Matrix<double> Axes) Decompose(Matrix<double> symmetric)
    {
        var spectrum = symmetric.Evd(Symmetricity.Symmetric);
        return ([.. spectrum.EigenValues.Select(value => value.Real)], spectrum.EigenVectors);
    }

    /// <summary>The symmetric power of a covariance matrix. Of all the roots, it moves each variable least.</summary>
    public static Matrix<double> Power(Matrix<double> covariance, double exponent)
    {
        var (values, axes) = Decompose(covariance);
        double[] powers = Array.ConvertAll(values, value => value > 1e-14 * values[^1] ? Math.Pow(value, exponent) : 0);
        return axes * Matrix<double>.Build.DenseOfDiagonalArray(powers) * axes.Transpose();
    }

    /// <summary>Moves centred points linearly, so that their covariance is exactly the one wanted.</summary>
    public static Vectors Impose(Vectors points, Matrix<double> wanted, double[]? weights = null) => points.Times(Power(Of(points, weights), -0.5) * Power(wanted, 0.5));

    /// <summary>Refuses too few samples, a constant column, and a column that repeats another.</summary>
    public static void RequireDistinct(Samples samples)
    {
        var (names, values) = (samples.Names, samples.Values);
        if (names.Count < 2) throw Require.Invalid($"This transform needs two or more properties, not only {ColumnNames.Quote(names)}. For one, use ConvertTo-NormalScore.");
        int counted = samples.Weights.Count(weight => weight > 0);
        if (counted <= names.Count)
        {
            throw GeostatException.Of("TooFewSamples",
                $"Only {counted} rows have all of {ColumnNames.Quote(names)}{(counted < samples.Count ? " and a weight above zero" : "")}, and {names.Count} properties need at least {names.Count + 1}. Give more rows or fewer properties.");
        }

        for (int i = 0; i < names.Count; i++)
        {
            double[] weighed = [.. values[i].Where((_, sample) => samples.Weights[sample] > 0)];
            if (!weighed.AsSpan().ContainsAnyExcept(weighed[0]))
            {
                throw GeostatException.Of("ConstantColumn", $"'{names[i]}' is constant: it is {weighed[0]} in all {counted:N0} complete rows. Leave it out of -Property.");
            }

            for (int earlier = 0; earlier < i; earlier++)
            {
                if (values[i].AsSpan().SequenceEqual(values[earlier])) throw Dependent([names[earlier], names[i]], "are identical");
            }
        }
    }

    /// <summary>Refuses two columns that put the samples in the same or the opposite order, as a metal and its oxide do.</summary>
    public static void RequireDifferentOrders(Samples samples)
    {
        int[][] ranks = [.. samples.Values.Select(column =>
        {
            double[] levels = [.. column.Distinct().Order()];
            return Array.ConvertAll(column, value => Array.BinarySearch(levels, value));
        })];
        for (int i = 0; i < ranks.Length; i++)
        {
            for (int earlier = 0; earlier < i; earlier++)
            {
                int sum = ranks[i][0] + ranks[earlier][0];
                var pairs = ranks[i].Zip(ranks[earlier]);
                if (pairs.All(pair => pair.First == pair.Second) || pairs.All(pair => pair.First + pair.Second == sum))
                {
                    throw Dependent([samples.Names[earlier], samples.Names[i]], "have the same or opposite ranks");
                }
            }
        }
    }

    /// <summary>Refuses variables of which one follows from the others, and names those involved.</summary>
    public static void RequireFullRank(Matrix<double> covariance, IReadOnlyList<string> names, string how)
    {
        var (values, axes) = Decompose(Correlation(covariance));
        if (values[0] < Negligible) throw Dependent(names.Where((_, i) => Math.Abs(axes[i, 0]) > 1e-4), how);
    }

    private static GeostatException Dependent(IEnumerable<string> names, string how) =>
        GeostatException.Of("DependentColumns", $"The columns {ColumnNames.Quote(names)} {how}, so one of them adds nothing. Leave one out of -Property.");
}
