using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>What each property of a node is kriged from in a cosimulation.</summary>
public enum CokrigingType
{
    /// <summary>Every property at every neighbour.</summary>
    Full,

    /// <summary>Its own values at the neighbours; the other properties count at the node itself, through the copula.</summary>
    Collocated,
}

/// <summary>
/// The choices of direct cosimulation. In place of a coregionalization, <see cref="SimulationOptions.Variograms"/> may hold one
/// variogram, whose shape all the direct and cross variograms then share.
/// </summary>
public sealed record CosimulationOptions : SimulationOptions
{
    /// <summary>In original units; left out, it is fitted.</summary>
    public CoregionalizationModel? Coregionalization { get; init; }

    /// <summary>Left out, it is fitted. A fit's variables are matched by name, those of any other copula by position.</summary>
    public Copula? Copula { get; init; }

    public CokrigingType Cokriging { get; init; }

    public LocalDistribution Distribution { get; init; }

    /// <summary>The size of each sample, which all its properties share; left out, all are points.</summary>
    public IReadOnlyList<Point>? Support { get; init; }
}
