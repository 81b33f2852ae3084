using System.Collections.Immutable;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Statistics;

/// <summary>The material at or above one cutoff: the mean over the realizations, and percentiles of them. P10 is the low case.</summary>
[TableView("Cutoff", "Tonnage:SI", "P10=TonnageP10:SI", "P90=TonnageP90:SI", "Grade:G4", "P10=GradeP10:G4", "P90=GradeP90:G4", "Metal:SI", "P10=MetalP10:SI", "P90=MetalP90:SI", GroupBy = "Property=Subject")]
public sealed class GradeTonnage
{
    private readonly Histogram tonnage, metal;
    private readonly Histogram? grade;
    private readonly double metalFactor;

    /// <param name="metals">Grade times tonnage times <paramref name="metalFactor"/>.</param>
    internal GradeTonnage(string property, double cutoff, double[] tonnages, double[] metals, double metalFactor = 1)
    {
        (Property, Cutoff, Tonnages, Metals, this.metalFactor) = (property, cutoff, [.. tonnages], [.. metals], metalFactor);
        (tonnage, metal) = (new(tonnages), new(metals));
        grade = tonnage.Maximum > 0 ? new([.. tonnages.Zip(metals, (t, m) => m / metalFactor / t)]) : null;
    }

    public string Property { get; }

    /// <summary>The codes of the blocks that are counted, such as "Class 1"; null for all blocks.</summary>
    public string? Group { get; internal init; }

    /// <summary>The property, with the group if there is one.</summary>
    public string Subject => Group is null ? Property : $"{Property}, {Group}";

    public double Cutoff { get; }

    /// <summary>How many realizations there were.</summary>
    public int Count => Tonnages.Length;

    public double Tonnage => tonnage.Mean;

    public double TonnageP10 => tonnage.Quantile(0.1);

    public double TonnageP50 => tonnage.Quantile(0.5);

    public double TonnageP90 => tonnage.Quantile(0.9);

    /// <summary>Mean metal over mean tonnage. Grades are null where no realization has anything above the cutoff.</summary>
    public double? Grade => grade is null ? null : Metal / metalFactor / Tonnage;

    public double? GradeP10 => grade?.Quantile(0.1);

    public double? GradeP50 => grade?.Quantile(0.5);

    public double? GradeP90 => grade?.Quantile(0.9);

    public double Metal => metal.Mean;

    public double MetalP10 => metal.Quantile(0.1);

    public double MetalP50 => metal.Quantile(0.5);

    public double MetalP90 => metal.Quantile(0.9);

    /// <summary>The tonnage of each realization, in the order that they came.</summary>
    public ImmutableArray<double> Tonnages { get; }

    public ImmutableArray<double> Metals { get; }
}
