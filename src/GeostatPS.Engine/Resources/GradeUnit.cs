namespace GeostatPS.Engine.Resources;

/// <summary>The unit of a grade, and the unit of metal that follows from it.</summary>
/// <param name="MetalFactor">From grade times tonnes to metal.</param>
internal sealed record GradeUnit(string? Grade, string? Metal, double MetalFactor)
{
    public static GradeUnit Of(string? unit) => unit?.Trim().ToUpperInvariant() switch
    {
        "%" or "PERCENT" or "PCT" => new(unit, "t", 1e-2),
        "PPM" or "MG/KG" => new(unit, "t", 1e-6),
        "G/T" => new(unit, "kg", 1e-3),
        "PPB" => new(unit, "kg", 1e-6),
        _ => new(unit, null, 1),
    };
}
