using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>How equal values get their scores. None of the ways depends on the order of the rows.</summary>
public enum TieBreak
{
    /// <summary>In order of the mean of nearby samples. Without coordinates, as <see cref="Average"/>.</summary>
    Spatial,

    /// <summary>In an order drawn from the seed and each sample's location; by row only where there are no coordinates.</summary>
    Random,

    /// <summary>All get the score at the middle of their joint weight.</summary>
    Average,
}

/// <summary>The choices in a normal score transform. The tails are GSLIB's.</summary>
public sealed record NormalScoreOptions
{
    public TieBreak Ties { get; init; }

    /// <summary>Where the lower tail ends; default the least sample.</summary>
    public double? Minimum { get; init; }

    /// <summary>Where the upper tail ends; default the greatest sample.</summary>
    public double? Maximum { get; init; }

    public Tail LowerTail { get; init; } = Tail.Linear;

    public Tail UpperTail { get; init; } = Tail.Linear;

    public int Seed { get; init; } = RunContext.DefaultSeed;
}
