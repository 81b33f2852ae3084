using System.Runtime.CompilerServices;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The normal scores with which a node's properties are drawn. The stepwise draw through the copula is made once, for many
/// evenly spread points, and each node of each realization takes one of them at random; so every family costs the same.
/// </summary>
/// <remarks>
/// The copula is that of the properties themselves, and a node needs that of its cokriging errors. With P, S and E the
/// Cholesky factors of the correlations of the scores, the sills and the errors, the scores are mixed by P S⁻¹ E P⁻¹, each
/// back to a variance of 1. Under intrinsic correlation E = S, and the copula is used as it is.
/// </remarks>
internal sealed class CopulaScores
{
    private const int Bits = 15, Count = 1 << Bits;
    private readonly int dimension;
    private readonly CholeskyFactor factor;

    /// <param name="variables">The copula's variable for each property.</param>
    /// <param name="taus">Kendall's tau for each pair of properties, to be kept where the copula's own differ; a vine fixes only some of them.</param>
    public CopulaScores(Copula copula, int[] variables, double[]? taus, RunContext context)
    {
        dimension = variables.Length;

        // Scores by rank, so that each margin is as normal as this many points can be.
        double[][] points = copula.Formulas.EvenPoints(Count, context), scores = Array.ConvertAll(variables, k => points[k]);
        double[] ladder = [.. Enumerable.Range(0, Count).Select(rank => Gaussian.Quantile((rank + 0.5) / Count))];
        var ranks = new Ranks[dimension];
        context.For(dimension, k =>
        {
            int[] order = (ranks[k] = new(scores[k])).Order;
            for (int rank = 0; rank < Count; rank++) scores[k][order[rank]] = ladder[rank];
        });
        Correlation = Matrix<double>.Build.Dense(dimension, dimension, (i, j) => i == j ? 1 : CholeskyFactor.Dot(scores[i], scores[j], Count) / CholeskyFactor.Dot(ladder, ladder, Count));
        var own = Factor(Correlation);
        foreach (var ((i, j), tau) in Ranks.Pairs(dimension).Zip(taus ?? []))
        {
            double missed = double.SinPi(tau / 2) - double.SinPi(Concordance.Tau(ranks[i], ranks[j]) / 2);
            Correlation[i, j] = Correlation[j, i] = Math.Clamp(Correlation[i, j] + missed, -1, 1);
        }

        factor = Factor(Correlation);
        White = new float[Count * dimension];
        var point = new double[dimension];
        for (int i = 0; i < Count; i++)
        {
            for (int k = 0; k < dimension; k++) point[k] = scores[k][i];
            own.Forward(point);
            for (int k = 0; k < dimension; k++) White[i * dimension + k] = (float)point[k];
        }
    }

    private CopulaScores(float[] white, Matrix<double> correlation)
    {
        (White, Correlation, dimension) = (white, correlation, correlation.RowCount);
        factor = Factor(correlation);
    }

    /// <summary>That of the scores at a node with no neighbours.</summary>
    public Matrix<double> Correlation { get; }

    /// <summary>The points times P⁻¹, one after another.</summary>
    public float[] White { get; }

    public CopulaScores With(Matrix<double> correlation) => new(White, correlation);

    /// <summary>The scores of all the points, one column for each property.</summary>
    public double[][] Columns()
    {
        double Score(int point, int property)
        {
            double sum = 0;
            for (int k = 0; k <= property; k++) sum += factor.Row(property)[k] * White[point * dimension + k];
            return sum;
        }

        return [.. Enumerable.Range(0, dimension).Select(property => Enumerable.Range(0, Count).Select(point => Score(point, property)).ToArray())];
    }

    /// <summary>Where in <see cref="White"/> the point for a random word starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(uint word) => (int)(word >> (32 - Bits)) * dimension;

    /// <summary>P S⁻¹, which is lower triangular.</summary>
    public double[,] Strength(Matrix<double> sillCorrelation) => (Matrix<double>.Build.Dense(dimension, dimension, (i, j) => j > i ? 0 : factor.Row(i)[j])
        * sillCorrelation.Cholesky().Factor.Inverse()).ToArray();

    private static CholeskyFactor Factor(Matrix<double> correlation)
    {
        var factor = new CholeskyFactor(correlation.RowCount);
        foreach (var (i, j, value) in correlation.EnumerateIndexed().Where(entry => entry.Item2 <= entry.Item1)) factor.Row(i)[j] = value;
        factor.Factor(correlation.RowCount, 1e-9);
        return factor;
    }
}
