using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>How a kriging variance, which depends on locations alone, is made to follow the values.</summary>
public enum ProportionalEffectModel
{
    /// <summary>From the histogram, through the normal score transform.</summary>
    Gaussian,

    /// <summary>From a lognormal with the histogram's mean and variance.</summary>
    Lognormal,

    /// <summary>From the variance of the nearest samples.</summary>
    MovingWindow,
}

public sealed record KrigingOptions
{
    public const int DefaultNeighbors = 24;

    /// <summary>Of points, in original units; left out, it is fitted.</summary>
    public VariogramModel? Variogram { get; init; }

    public KrigingType Type { get; init; } = KrigingType.Ordinary;

    /// <summary>For simple kriging; left out, the samples' weighted mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Zero is all the samples. Setting it to any number takes the nearest; left alone, they are shared among holes.</summary>
    public int Neighbors
    {
        get => GivenNeighbors ?? DefaultNeighbors;
        init => GivenNeighbors = value;
    }

    /// <summary>The name of each sample's hole. Cross-validation then leaves out whole holes.</summary>
    public IReadOnlyList<string>? Holes { get; init; }

    /// <summary>The most neighbours from one hole. Without names, holes are found from the locations.</summary>
    public int? MaxPerHole { get; init; }

    /// <summary>The most neighbours from one octant of the search ellipsoid.</summary>
    public int? MaxPerOctant { get; init; }

    /// <summary>The major radius, or one for each axis of the variogram; left out, no limit.</summary>
    public IReadOnlyList<double>? SearchRadius { get; init; }

    /// <summary>The points along each axis of a block. It makes a grid's cells blocks; left out, they are points.</summary>
    public IReadOnlyList<int>? Discretization { get; init; }

    /// <summary>The size of each sample; left out, all are points.</summary>
    public IReadOnlyList<Point>? Support { get; init; }

    public ProportionalEffectModel? ProportionalEffect { get; init; }

    /// <summary>The histogram for the Gaussian and lognormal models; left out, that of the samples.</summary>
    public NormalScoreTransform? Transform { get; init; }

    internal int? GivenNeighbors { get; init; }
}
