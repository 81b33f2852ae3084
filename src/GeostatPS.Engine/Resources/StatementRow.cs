using GeostatPS.Engine.Core;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Resources;

/// <summary>One line of a resource statement: one property in one domain and class, at or above a cutoff. P10 is the low case.</summary>
[TableView("Domain", "Class", "Cutoff", "Tonnage:SI", "Grade:G4", "Metal:SI", "P10=MetalP10:SI", "P90=MetalP90:SI", GroupBy = "Property")]
public sealed record StatementRow
{
    /// <summary>Null when the model has no domains.</summary>
    public string? Domain { get; init; }

    /// <summary>Measured, Indicated or Inferred; null when the blocks are not classed.</summary>
    public string? Class { get; init; }

    public required string Property { get; init; }

    /// <summary>On the first property.</summary>
    public double Cutoff { get; init; }

    public double Tonnage { get; init; }

    public double TonnageP10 { get; init; }

    public double TonnageP50 { get; init; }

    public double TonnageP90 { get; init; }

    /// <summary>Grades are null where no realization has anything above the cutoff.</summary>
    public double? Grade { get; init; }

    public double? GradeP10 { get; init; }

    public double? GradeP50 { get; init; }

    public double? GradeP90 { get; init; }

    public double Metal { get; init; }

    public double MetalP10 { get; init; }

    public double MetalP50 { get; init; }

    public double MetalP90 { get; init; }

    internal static StatementRow Of(GradeTonnage row) => new()
    {
        Property = row.Property,
        Cutoff = row.Cutoff,
        Tonnage = row.Tonnage,
        TonnageP10 = row.TonnageP10,
        TonnageP50 = row.TonnageP50,
        TonnageP90 = row.TonnageP90,
        Grade = row.Grade,
        GradeP10 = row.GradeP10,
        GradeP50 = row.GradeP50,
        GradeP90 = row.GradeP90,
        Metal = row.Metal,
        MetalP10 = row.MetalP10,
        MetalP50 = row.MetalP50,
        MetalP90 = row.MetalP90,
    };
}
