using GeostatPS.Engine.Core;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>What a cosimulation draws from, whatever its path: the local distributions, the coregionalization and the copula.</summary>
internal sealed class CosimulationModel
{
    /// <param name="standard">With direct sills of 1; each property is scaled by its own histogram.</param>
    public CosimulationModel(CoregionalizationModel standard, LocalModel[] locals, CopulaScores scores)
    {
        (Standard, Locals, Scores) = (standard, locals, scores);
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

    public int Count => Locals.Length;

    public static CoregionalizationModel RequireFullRank(CoregionalizationModel standard) => standard.Total.Evd().EigenValues.Min(value => value.Real) > 1e-3
        ? standard
        : throw GeostatException.Of("DependentProperties",
            $"Under this coregionalization one of {string.Join(", ", standard.Property)} follows almost exactly from the others, as when they sum to a constant. Simulate one fewer, and compute it afterwards.");

    /// <summary>Under a smooth covariance, nearly redundant neighbours would get huge weights of either sign, so they are dropped.</summary>
    public CokrigingSystem NewSystem(int capacity) => new(Standard, capacity,
        Standard.Pooled.Structures.All(structure => structure.Type is StructureType.Spherical or StructureType.Exponential) ? 1e-7 : 1e-4);
}
