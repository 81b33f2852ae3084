using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>A structure as the likelihood sees it. Its frame measures separations in ranges, along any axes.</summary>
internal readonly record struct TrialStructure(StructureType Type, double Sill, Frame Frame);

/// <summary>A variogram during a fit, in units of the samples' variance and extent.</summary>
internal sealed record TrialModel(double Nugget, TrialStructure[] Structures)
{
    /// <summary>The likelihood's slopes are by the nugget, and for each structure by its sill and six stretches of its frame.</summary>
    public const int SlopesPerStructure = 7;

    public int SlopeCount => 1 + SlopesPerStructure * Structures.Length;

    public double Sill => Nugget + Structures.Sum(structure => structure.Sill);

    /// <summary>A small step to another model, in the terms of the slopes.</summary>
    public double[] StepTo(TrialModel other)
    {
        List<double> step = [other.Nugget - Nugget];
        foreach (var (from, to) in Structures.Zip(other.Structures))
        {
            // The change in a scaled separation is this matrix times that separation.
            var stretch = (to.Frame.ToMatrix() - from.Frame.ToMatrix()) * from.Frame.ToMatrix().Inverse();
            step.AddRange(to.Sill - from.Sill, stretch[0, 0], stretch[1, 1], stretch[2, 2]);
            step.AddRange(stretch[0, 1] + stretch[1, 0], stretch[0, 2] + stretch[2, 0], stretch[1, 2] + stretch[2, 1]);
        }

        return [.. step];
    }
}
