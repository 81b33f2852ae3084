using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>The choices that every simulator has.</summary>
public record SimulationOptions
{
    public const int DefaultNeighbors = 24;
    private const int MostNeighbors = 512;

    public int Count { get; init; } = 1;

    public int FirstIndex { get; init; } = 1;

    public int Seed { get; init; } = RunContext.DefaultSeed;

    /// <summary>One for each property; left out, each is fitted to its samples.</summary>
    public IReadOnlyList<VariogramModel>? Variograms { get; init; }

    /// <summary>The target histogram of each property; left out, each is fitted to its samples.</summary>
    public IReadOnlyList<NormalScoreTransform>? Transforms { get; init; }

    /// <summary>The names of the variables when there are no samples; left out, those of the transforms, or <c>Value</c>.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>
    /// How many of the nearest samples and earlier nodes inform a node, as in GSLIB. Setting it to any number selects
    /// that plan; left alone, the simulator chooses the neighbours stage by stage, which is more accurate.
    /// </summary>
    public int Neighbors
    {
        get => GivenNeighbors ?? DefaultNeighbors;
        init => GivenNeighbors = value;
    }

    /// <summary>The major radius, or one for each axis of the variogram; left out, its range.</summary>
    public IReadOnlyList<double>? SearchRadius { get; init; }

    /// <summary>Moves each sample to the centre of its cell.</summary>
    public bool AssignToNode { get; init; }

    /// <summary>Gives each realization a path and a plan of its own.</summary>
    public bool IndependentPath { get; init; }

    /// <summary>Cells to a block along each axis, or one number for all. The realizations then hold the blocks' means, and have no recipe.</summary>
    public IReadOnlyList<int>? BlockFactor { get; init; }

    /// <summary>Null for the default plan.</summary>
    internal int? GivenNeighbors { get; init; }

    /// <summary>Azimuth, dip and plunge of the three radii, for a given number of neighbours; left out, those of the variogram.</summary>
    internal IReadOnlyList<double>? SearchAngles { get; init; }

    /// <summary>With a given number of neighbours, the most from one octant; no limit unless it is above zero.</summary>
    internal int PerOctant { get; init; }

    /// <summary>Targets beyond the range of every sample are no sign of a mistake, as they are not when holes are left out.</summary>
    internal bool ExpectsNoSampleNear { get; init; }

    internal SearchEllipsoid SearchFor(VariogramModel variogram)
    {
        var search = SearchEllipsoid.For(variogram, SearchRadius);
        return (SearchAngles, SearchRadius) is ([var azimuth, var dip, var plunge], [var major, var minor, var vertical])
            ? search with { Frame = Frame.Rotated(azimuth, dip, plunge).Scaled(major, minor, vertical) }
            : search;
    }

    internal void Check(int properties, CellLayout layout)
    {
        if (BlockFactor is not null)
        {
            var grid = layout as Grid ?? throw GeostatException.Of("GridExpected", $"-BlockFactor needs a -Grid; scattered targets make no blocks.");
            BlockSums.PerAxis(grid, BlockFactor, "-BlockFactor");
        }

        Require.AtLeast(Count, 1, "-Count");
        Require.Between(FirstIndex, 1, int.MaxValue - 64.0 - Count, "-FirstIndex");
        Require.Between(Neighbors, 1, MostNeighbors, "-Neighbor");
        foreach (var (given, name) in new[] { (Variograms?.Count, "-Variogram"), (Transforms?.Count, "-Transform") })
        {
            if (given is not null && given != properties) throw Require.Invalid($"{name} has {given} models for {properties} properties. Give one for each, in the same order.");
        }
    }
}
