using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

public enum KrigingType
{
    /// <summary>The mean is known.</summary>
    Simple,

    /// <summary>The mean is constant and unknown.</summary>
    Ordinary,

    /// <summary>The mean is a trend with unknown coefficients.</summary>
    Universal,
}

/// <summary>
/// The one kriging solver, in double precision. It is factored once for a set of neighbours, and then solves for any
/// number of targets. A redundant neighbour gets no weight, so a singular system still has an answer.
/// </summary>
internal sealed class KrigingSystem(int capacity)
{
    /// <summary>Below this share of its variance, what a neighbour adds is rounding error.</summary>
    public const double Rounding = 1e-11;

    private readonly double[] ones = new double[capacity];

    /// <summary>The covariances between the neighbours. Fill and factor it directly where they are not those of points.</summary>
    public CholeskyFactor Matrix { get; } = new(capacity);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(VariogramModel variogram, Point[] locations, ReadOnlySpan<int> neighbors, double tolerance = Rounding)
    {
        for (int i = 0; i < neighbors.Length; i++) Covariances(variogram, locations, neighbors[..(i + 1)], locations[neighbors[i]], Matrix.Row(i));
        Matrix.Factor(neighbors.Length, tolerance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Covariances(VariogramModel variogram, Point[] locations, ReadOnlySpan<int> neighbors, Point target, Span<double> covariances)
    {
        for (int i = 0; i < neighbors.Length; i++) covariances[i] = variogram.Covariance(locations[neighbors[i]] - target);
    }

    /// <summary>Replaces the neighbours' covariances with the target by their weights, and returns the kriging variance.</summary>
    /// <param name="sumToOne">Ordinary kriging.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(Span<double> weights, double targetVariance, bool sumToOne = false)
    {
        int count = Matrix.Count;
        Matrix.Forward(weights);
        double variance = targetVariance - CholeskyFactor.Dot(weights, weights, count);
        if (sumToOne && count > 0)
        {
            // The weight that simple kriging leaves to the mean goes to the neighbours' own estimate of it.
            Array.Fill(ones, 1);
            Matrix.Forward(ones);
            double left = 1 - CholeskyFactor.Dot(ones, weights, count), lagrange = left / CholeskyFactor.Dot(ones, ones, count);
            for (int i = 0; i < count; i++) weights[i] += lagrange * ones[i];
            variance += lagrange * left;
        }

        Matrix.Backward(weights);
        return Math.Max(0, variance);
    }
}
