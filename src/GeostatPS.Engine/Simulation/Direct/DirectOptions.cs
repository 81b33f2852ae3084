using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>The choices of direct sequential simulation. Its variograms are those of points, in original units.</summary>
public sealed record DirectOptions : SimulationOptions
{
    public LocalDistribution Distribution { get; init; }

    /// <summary>The size of each sample; left out, all are points.</summary>
    public IReadOnlyList<Point>? Support { get; init; }
}
