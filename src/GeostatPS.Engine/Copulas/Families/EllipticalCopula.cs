using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Copulas;

/// <summary>The Student t copula, and with infinite degrees of freedom the Gaussian.</summary>
internal sealed class EllipticalCopula : CopulaFormulas
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 16);
    private readonly double[,] factor;
    private readonly double freedom;

    /// <summary>Entry k is the distribution of a variable given k others, before it is shifted and scaled.</summary>
    private readonly StudentDistribution[] steps;

    /// <summary>Entry k is the log density of the first k variables at their centre.</summary>
    private readonly double[] peaks;

    public EllipticalCopula(Matrix<double> correlation, double freedom)
        : this(correlation, freedom, [.. Enumerable.Range(0, correlation.RowCount).Select(k => new StudentDistribution(freedom + k))])
    {
    }

    private EllipticalCopula(Matrix<double> correlation, double freedom, StudentDistribution[] steps)
        : base(correlation.RowCount)
    {
        (Correlation, this.freedom, this.steps, factor) = (correlation, freedom, steps, Factor(correlation));
        peaks = [.. Enumerable.Range(0, Dimension + 1).Select(k => StudentDistribution.LogPeak(freedom, k) - Enumerable.Range(0, k).Sum(i => Math.Log(factor[i, i])))];
    }

    public Matrix<double> Correlation { get; }

    public override double Tau => 2 / Math.PI * Math.Asin(Correlation[0, 1]);

    /// <summary>The correlations above the diagonal, row by row, as a matrix. A single one serves every pair.</summary>
    public static Matrix<double> ToMatrix(double[] correlations, int dimension)
    {
        var matrix = Matrix<double>.Build.DenseIdentity(dimension);
        int next = 0;
        foreach (var (i, j) in Ranks.Pairs(dimension)) matrix[i, j] = matrix[j, i] = correlations[next++ % correlations.Length];
        return matrix;
    }

    public static double[] ToList(Matrix<double> correlation) => [.. Ranks.Pairs(correlation.RowCount).Select(pair => correlation[pair.First, pair.Second])];

    public override double Cdf(ReadOnlySpan<double> u)
    {
        if (Dimension > 2) return IntegratedCdf(u);
        double x = steps[0].Quantile(u[0]), y = steps[0].Quantile(u[1]), r = Correlation[0, 1];
        return r >= 0 ? Math.Min(u[0], u[1]) - Shortfall(x, y, r) : Math.Max(0, u[0] + u[1] - 1) + Shortfall(x, -y, -r);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> u)
    {
        Span<double> white = stackalloc double[u.Length];
        double squared = Whiten(u, white, out double margins);
        return peaks[u.Length] - steps[0].Fall(squared, u.Length) - margins;
    }

    public override double Conditional(ReadOnlySpan<double> u)
    {
        var (centre, scale) = Next(u[..^1]);
        return steps[u.Length - 1].Cdf((steps[0].Quantile(u[^1]) - centre) / scale);
    }

    public override double Quantile(ReadOnlySpan<double> given, double probability)
    {
        var (centre, scale) = Next(given);
        return steps[0].Cdf(centre + scale * steps[given.Length].Quantile(probability));
    }

    public override double Tail(bool highFirst, bool highSecond)
    {
        double r = highFirst == highSecond ? Correlation[0, 1] : -Correlation[0, 1];
        return double.IsInfinity(freedom) ? 0 : 2 * steps[1].Cdf(-Math.Sqrt((freedom + 1) * (1 - r) / (1 + r)));
    }

    public override CopulaFormulas Select(int[] variables) =>
        new EllipticalCopula(Matrix<double>.Build.Dense(variables.Length, variables.Length, (i, j) => Correlation[variables[i], variables[j]]), freedom, steps);

    private static double[,] Factor(Matrix<double> correlation)
    {
        try
        {
            return correlation.Cholesky().Factor.ToArray();
        }
        catch (ArgumentException)
        {
            throw GeostatException.Of("InvalidCopula", $"No variables can have these correlations together: their matrix is not positive definite. Weaken the strongest, or check their order.");
        }
    }

    /// <summary>The gap to perfect dependence: the density integrated over the correlation from r to 1, written as cos(angle).</summary>
    private double Shortfall(double x, double y, double r)
    {
        double sum = 0;

        // The integrand drops to nothing where the angle is below |x - y|, so the panels shrink towards zero.
        for (double end = Math.Acos(r), panel = 1; end > 1e-14 && panel > 1e-15 * sum; end /= 3)
        {
            panel = 0;
            for (int i = 0; i < Rule.Order; i++)
            {
                var (sin, cos) = Math.SinCos(end * (1 + 2 * Rule.GetAbscissa(i)) / 3);
                panel += Rule.GetWeight(i) * Math.Exp(-steps[0].Fall((x - y) * (x - y) / (sin * sin) + 2 * x * y / (1 + cos), 0));
            }

            sum += panel *= end / (3 * Math.PI);
        }

        return sum;
    }

    private (double Centre, double Scale) Next(ReadOnlySpan<double> given)
    {
        int k = given.Length;
        Span<double> white = stackalloc double[k];
        double squared = Whiten(given, white, out _), centre = 0;
        for (int j = 0; j < k; j++) centre += factor[k, j] * white[j];
        return (centre, factor[k, k] * (double.IsInfinity(freedom) ? 1 : Math.Sqrt((freedom + squared) / (freedom + k))));
    }

    /// <returns>The squared Mahalanobis distance.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Whiten(ReadOnlySpan<double> u, Span<double> white, out double logMargins)
    {
        double squared = logMargins = 0;
        for (int i = 0; i < u.Length; i++)
        {
            double x = steps[0].Quantile(u[i]);
            logMargins += steps[0].LogDensity(x);
            for (int j = 0; j < i; j++) x -= factor[i, j] * white[j];
            white[i] = x / factor[i, i];
            squared += white[i] * white[i];
        }

        return squared;
    }
}
