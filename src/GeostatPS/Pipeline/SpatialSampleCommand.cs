using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet whose samples have locations.</summary>
public abstract class SpatialSampleCommand : SampleCommand
{
    private protected SpatialSampleCommand()
    {
    }

    /// <summary>One to three coordinate columns. Left out, they are found by their usual names: X, East, Easting; Z, Elevation, RL and so on.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Coordinates = Coordinate, CoordinateUse = CoordinateUse.Required };
}
