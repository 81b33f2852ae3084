using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A variogram as a sum of independent fields. Near neighbours screen far ones only if they are free of noise, and to a
/// long structure both the nugget and a much shorter structure are noise. So each is simulated by itself.
/// </summary>
/// <param name="Long">Null where the structures are alike.</param>
/// <param name="Main">The other structures.</param>
/// <param name="Noise">The part of the nugget that neither has.</param>
internal sealed record FieldParts(VariogramModel? Long, VariogramModel Main, double Noise)
{
    /// <summary>This share of the sill stays in a field as a nugget, where there is one, and keeps its systems well within single precision.</summary>
    private const double KeptNugget = 2e-3;

    /// <summary>A smooth field with less of a nugget than this magnifies the rounding of each node in the next, until it blows up.</summary>
    private const double LeastForSmooth = 1e-5;

    /// <summary>Structures go apart when their ranges differ by this factor in some direction, and each side has this share of the sill.</summary>
    private const double LeastContrast = 3, LeastShare = 0.05;

    /// <summary>One field, with its nugget.</summary>
    public static FieldParts Whole(VariogramModel variogram) => new(null, Field(variogram.Nugget, [.. variogram.Structures]), 0);

    public static FieldParts Split(VariogramModel variogram)
    {
        VariogramStructure[] bySize = [.. variogram.Structures.Where(structure => structure.Sill > 0).OrderByDescending(Size)];
        double kept = Math.Min(variogram.Nugget, KeptNugget * variogram.Sill);

        // A smooth structure by itself needs a nugget, and beside a rough one it does not.
        bool canSplit = !SimulationPlan.IsSmooth(variogram) || variogram.Nugget >= 2 * KeptNugget * variogram.Sill;
        if (!canSplit || BestCut(bySize, variogram.Sill) is not { } cut) return new(null, Field(kept, bySize), variogram.Nugget - kept);

        kept = Math.Min(kept, variogram.Nugget / 2);
        return new(Field(kept, bySize[..cut]), Field(kept, bySize[cut..]), variogram.Nugget - 2 * kept);
    }

    private static VariogramModel Field(double nugget, VariogramStructure[] structures)
    {
        var field = new VariogramModel(nugget, structures);
        return SimulationPlan.IsSmooth(field) ? new(Math.Max(nugget, LeastForSmooth * field.Sill), structures) : field;
    }

    private static int? BestCut(VariogramStructure[] bySize, double sill)
    {
        bool IsWorthIt(int cut) => Math.Min(bySize[..cut].Sum(s => s.Sill), bySize[cut..].Sum(s => s.Sill)) >= LeastShare * sill;
        double ContrastAt(int cut) => Contrast(bySize[cut - 1], bySize[cut]);
        int[] cuts = [.. Enumerable.Range(0, bySize.Length).Skip(1).Where(cut => IsWorthIt(cut) && ContrastAt(cut) >= LeastContrast)];
        return cuts is [] ? null : cuts.MaxBy(ContrastAt);
    }

    private static double Size(VariogramStructure structure) => Math.Log(structure.MajorRange) + Math.Log(structure.MinorRange) + Math.Log(structure.VerticalRange);

    /// <summary>The greatest ratio of two structures' ranges, along the axes of either.</summary>
    private static double Contrast(VariogramStructure a, VariogramStructure b)
    {
        Point[] axes = [a.Frame.Major, a.Frame.Minor, a.Frame.Vertical, b.Frame.Major, b.Frame.Minor, b.Frame.Vertical];
        return axes.Select(axis => a.Frame.Apply(axis).Length / b.Frame.Apply(axis).Length).Max(ratio => Math.Max(ratio, 1 / ratio));
    }
}
