using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// The best sills of a coregionalization for given shapes: weighted least squares over positive semi-definite matrices.
/// It alternates between the least squares of each variogram and the nearest valid matrix of each shape (ADMM), so unlike
/// Goulard and Voltz's method it lets each variogram have lags and weights of its own.
/// </summary>
internal static class SillMatrixSolver
{
    /// <summary>How strongly the two steps are tied, beside weights that sum to 1.</summary>
    private const double Tie = 0.02;

    /// <summary>The weight that makes a sum of sills as good as fixed.</summary>
    private const double Fixed = 1e6;

    /// <summary>One direct or cross variogram, in units where sills are near 1, and its sill and nugget if they are fixed.</summary>
    internal sealed record Entry(int First, int Second, FitPoint[] Points, double? Sill, double? Nugget);

    /// <returns>A matrix for each shape, and the weighted sum of squares.</returns>
    public static (Matrix<double>[] Sills, double Misfit) Solve(int count, Entry[] entries, VariogramModel[] shapes)
    {
        var systems = Array.ConvertAll(entries, entry => NormalEquations(entry, shapes));
        Matrix<double>[] Empty() => Array.ConvertAll(shapes, _ => Matrix<double>.Build.Dense(count, count));
        Matrix<double>[] free = Empty(), valid = Empty(), owed = Empty();
        double change = 1;
        for (int round = 0; round < 5000 && change > 1e-8; round++)
        {
            foreach (var ((i, j, _, _, _), (inverse, right)) in entries.Zip(systems))
            {
                var sills = inverse * right.MapIndexed((s, value) => value + Tie * (valid[s][i, j] - owed[s][i, j]), Zeros.Include);
                for (int s = 0; s < shapes.Length; s++) free[s][i, j] = free[s][j, i] = sills[s];
            }

            change = 0;
            for (int s = 0; s < shapes.Length; s++)
            {
                var nearest = NearestValid(free[s] + owed[s]);
                change += (nearest - valid[s]).FrobeniusNorm() + (nearest - free[s]).FrobeniusNorm();
                (valid[s], owed[s]) = (nearest, owed[s] + free[s] - nearest);
            }
        }

        double Error(Entry entry, FitPoint point) => point.Gamma - shapes.Select((shape, s) => valid[s][entry.First, entry.Second] * At(shape, point)).Sum();
        return (valid, entries.Sum(entry => entry.Points.Sum(point => point.Weight * Math.Pow(Error(entry, point), 2))));
    }

    private static double At(VariogramModel shape, FitPoint point) => shape.Gamma(point.Direction * point.Distance);

    private static (Matrix<double> Inverse, Vector<double> Right) NormalEquations(Entry entry, VariogramModel[] shapes)
    {
        var (normal, right) = (Matrix<double>.Build.DenseIdentity(shapes.Length) * Tie, Vector<double>.Build.Dense(shapes.Length));
        void Add(Func<VariogramModel, double> term, double value, double weight)
        {
            var row = Vector<double>.Build.DenseOfEnumerable(shapes.Select(term));
            (normal, right) = (normal + weight * row.OuterProduct(row), right + weight * value * row);
        }

        foreach (var point in entry.Points) Add(shape => At(shape, point), point.Gamma, point.Weight);

        // Correlations from different sets of samples need not be possible together, so a cross sill may give way.
        if (entry.Sill is { } sill) Add(_ => 1, sill, entry.First == entry.Second ? Fixed : 10);
        if (entry.Nugget is { } nugget) Add(shape => shape.Nugget, nugget, Fixed);
        return (normal.Inverse(), right);
    }

    /// <summary>Sets the negative eigenvalues to zero.</summary>
    private static Matrix<double> NearestValid(Matrix<double> matrix)
    {
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        var nearest = (eigen.EigenVectors * eigen.D.PointwiseMaximum(0)).TransposeAndMultiply(eigen.EigenVectors);
        return (nearest + nearest.Transpose()) / 2;
    }
}
