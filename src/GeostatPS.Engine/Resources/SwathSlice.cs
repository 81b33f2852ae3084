using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Resources;

/// <summary>The mean grade in one slice across an axis of the grid.</summary>
[TableView("Axis", "Position:G7", "Mean:G4", "P10:G4", "P90:G4", "SampleMean:G4", "Samples=SampleCount", GroupBy = "Property")]
public sealed record SwathSlice
{
    public required string Property { get; init; }

    /// <summary>X, Y or Z: the grid's own axes, if it is turned.</summary>
    public required string Axis { get; init; }

    /// <summary>The middle of the slice: a coordinate, or along a turned axis the distance from the grid's edge.</summary>
    public double Position { get; init; }

    public double Width { get; init; }

    /// <summary>By volume, over the block models.</summary>
    public double Mean { get; init; }

    public double P10 { get; init; }

    public double P90 { get; init; }

    /// <summary>With the samples' weights; null where the slice has none.</summary>
    public double? SampleMean { get; init; }

    public int SampleCount { get; init; }

    internal bool IsTurned { get; init; }
}
