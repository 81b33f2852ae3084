using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// Fits Gaussian and Student t copulas. For given degrees of freedom, each round weighs the samples (the E step of EM)
/// and then improves each partial correlation against their scatter matrix, which costs nothing per sample.
/// </summary>
internal sealed class EllipticalFitting(CopulaData data, double[][] uniforms, RunContext context)
{
    private readonly int dimension = data.Dimension;
    private readonly double[][] scores = Array.ConvertAll(uniforms, column => Array.ConvertAll(column, Gaussian.Quantile));

    /// <param name="byTau">Keeps the correlations sin(π tau / 2); only the degrees of freedom then come from the likelihood.</param>
    public CopulaDefinition Fit(CopulaFamily family, bool byTau)
    {
        var gaussian = new CopulaDefinition(CopulaFamily.Gaussian, FromTaus(byTau), dimension);
        double[] partials = [.. FreeParameters.Of(gaussian).Select(free => free.Value)];
        double Profile(double freedom)
        {
            var margin = new StudentDistribution(freedom);
            double[][] x = [.. scores.Select(_ => new double[data.Count])];
            double margins = data.Sum((start, end) => Rescale(margin, x, start, end), context);
            for (int round = 0; !byTau && round < 500; round++)
            {
                context.ThrowIfStopped();
                if (Improve(partials, Scatter(x, Whitener(partials), freedom)) < 1e-5) break;
            }

            double[,] whitener = Whitener(partials);
            double peak = StudentDistribution.LogPeak(freedom, dimension) + Enumerable.Range(0, dimension).Sum(k => Math.Log(whitener[k, k]));
            return data.Count * peak - margins - data.Sum((start, end) => Fall(margin, x, whitener, start, end), context);
        }

        double best = family == CopulaFamily.Gaussian ? double.PositiveInfinity : ParameterRange.Freedom.Maximize(Profile, 8, 1e-3);
        Profile(best);
        double[] correlations = byTau ? gaussian.Parameter : FreeParameters.With(gaussian, partials).Parameter;
        return new(family, family == CopulaFamily.Gaussian ? correlations : [.. correlations, best], dimension);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Squared(double[][] x, double[,] whitener, int sample)
    {
        double squared = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double white = 0;
            for (int j = 0; j <= i; j++) white += whitener[i, j] * x[j][sample];
            squared += white * white;
        }

        return squared;
    }

    private double[] FromTaus(bool final)
    {
        const double Least = 1e-5;
        var range = ParameterRange.Correlation;
        var matrix = EllipticalCopula.ToMatrix([.. data.Taus.Select(tau => Math.Clamp(double.SinPi(tau / 2), range.Low, range.High))], dimension);
        double smallest = matrix.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
        if (smallest >= Least) return EllipticalCopula.ToList(matrix);
        double shrink = (1 - Least) / (1 - smallest);
        if (final) context.Warn($"The correlations from Kendall's tau do not form a valid matrix, and were multiplied by {shrink:G4}. -Method Cml needs no such repair.");
        return EllipticalCopula.ToList(matrix * shrink);
    }

    private double[,] Whitener(double[] partials) => FreeParameters.Factor(partials, dimension).Inverse().ToArray();

    /// <returns>The largest change.</returns>
    private double Improve(double[] partials, Matrix<double> scatter)
    {
        double largest = 0;
        for (int k = 0; k < partials.Length; k++)
        {
            context.ThrowIfStopped();
            double before = partials[k];
            double Expected(double partial)
            {
                partials[k] = partial;
                var whitener = FreeParameters.Factor(partials, dimension).Inverse();
                return whitener.Diagonal().PointwiseLog().Sum() - (whitener * scatter).TransposeAndMultiply(whitener).Trace() / 2;
            }

            partials[k] = ParameterRange.Correlation.Maximize(Expected, before, 1e-7);
            largest = Math.Max(largest, Math.Abs(Math.Atanh(partials[k]) - Math.Atanh(before)));
        }

        return largest;
    }

    /// <returns>The log-likelihood of the margins.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rescale(StudentDistribution margin, double[][] x, int start, int end)
    {
        double sum = 0;
        for (int k = 0; k < dimension; k++)
        {
            for (int i = start; i < end; i++) sum += data.Weights[i] * margin.LogDensity(x[k][i] = margin.FromScore(scores[k][i]));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fall(StudentDistribution margin, double[][] x, double[,] whitener, int start, int end)
    {
        double sum = 0;
        for (int i = start; i < end; i++) sum += data.Weights[i] * margin.Fall(Squared(x, whitener, i), dimension);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix<double> Scatter(double[][] x, double[,] whitener, double freedom)
    {
        var sums = new double[dimension * dimension];
        for (int sample = 0; sample < data.Count; sample++)
        {
            double weight = data.Weights[sample] * (double.IsInfinity(freedom) ? 1 : (freedom + dimension) / (freedom + Squared(x, whitener, sample)));
            for (int i = 0; i < dimension; i++)
            {
                for (int j = 0; j <= i; j++) sums[i * dimension + j] += weight * x[i][sample] * x[j][sample];
            }
        }

        return Matrix<double>.Build.Dense(dimension, dimension, (i, j) => sums[Math.Max(i, j) * dimension + Math.Min(i, j)] / data.Count);
    }
}
