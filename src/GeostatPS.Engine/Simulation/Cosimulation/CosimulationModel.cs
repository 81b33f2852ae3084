using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Simulation;

/// <summary>What a cosimulation draws from, whatever its path: the local distributions, the coregionalization and the copula.</summary>
internal sealed class CosimulationModel
{
    private readonly Grid? grid;

    /// <param name="standard">With direct sills of 1; each property is scaled by its own histogram.</param>
    /// <param name="grid">The cells of which blocks are the averages; null for scattered targets.</param>
    public CosimulationModel(CoregionalizationModel standard, LocalModel[] locals, CopulaScores scores, Grid? grid)
    {
        (Standard, Locals, Scores, this.grid) = (standard, locals, scores, grid);
        (Means, Deviations) = (Array.ConvertAll(locals, local => local.Mean), Array.ConvertAll(locals, local => Math.Sqrt(local.Variance)));
        Strength = scores.Strength(RequireFullRank(standard).Total);
    }

    public CoregionalizationModel Standard { get; }

    public LocalModel[] Locals { get; }

    public CopulaScores Scores { get; }

    public double[] Means { get; }

    public double[] Deviations { get; }

    /// <summary>See <see cref="CopulaScores.Strength"/>.</summary>
    public double[,] Strength { get; }

    /// <summary>See <see cref="ClipLedger"/>.</summary>
    public bool KeepsMetal { get; init; }

    public int Count => Locals.Length;

    private double[][] Dependence => field ??= Array.ConvertAll(Locals, SupportPlanner.Dependence);

    public static CoregionalizationModel RequireFullRank(CoregionalizationModel standard) => standard.Total.Evd().EigenValues.Min(value => value.Real) > 1e-3
        ? standard
        : throw GeostatException.Of("DependentProperties",
            $"Under this coregionalization one of {string.Join(", ", standard.Property)} follows almost exactly from the others, as when they sum to a constant. Simulate one fewer, and compute it afterwards.");

    /// <summary>The same, with the copula's scores mixed to another correlation.</summary>
    public CosimulationModel With(Matrix<double> correlation) => new(Standard, Locals, Scores.With(correlation), grid) { KeepsMetal = KeepsMetal };

    /// <summary>Nearly redundant neighbours, under a smooth covariance or in a known block, would get huge weights, so they are dropped.</summary>
    public CokrigingSystem NewSystem(int capacity) => new(Standard, capacity, 1e-4, shape => SupportPlanner.NewCovariance(shape, grid));

    /// <summary>The spread of the local distributions, which are those of points, for a cokriging variance.</summary>
    public float Spread(CokrigingSystem system, PropertyAt target, double variance) => (float)Math.Sqrt(Math.Clamp(
        target.Support.IsPoint ? variance : SupportPlanner.AsPoint(variance, system.Covariance(target, target), Dependence[target.Property]), 0, 1));
}
