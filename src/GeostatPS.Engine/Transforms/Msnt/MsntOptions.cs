using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>How samples are paired with the points of the Gaussian target.</summary>
public enum MsntMethod
{
    /// <summary>Lowers the distortion by repeated linear assignment, from the <see cref="Transport"/> map.</summary>
    Assignment,

    /// <summary>The least total squared displacement, which keeps each score closest to its own variable.</summary>
    Transport,

    /// <summary>Barnett and Deutsch's simulated annealing, from the order along the first principal component.</summary>
    Anneal,

    /// <summary>The smooth part of the <see cref="Transport"/> map. It has none of the noise of a matching, so blocks keep their variance.</summary>
    Smooth,
}

/// <summary>How a point between the mapped samples is sent back.</summary>
public enum MsntInterpolation
{
    /// <summary>Moves it as its neighbours were moved, and corrects the spread, so that histograms and correlations are reproduced.</summary>
    Displacement,

    /// <summary>Averages its neighbours' values, as Barnett and Deutsch do, which loses variance.</summary>
    InverseDistance,
}

/// <summary>The choices in a multivariate standard normal transform.</summary>
public sealed record MsntOptions
{
    public const int DefaultBlockSize = 256;

    public MsntMethod Method { get; init; } = MsntMethod.Smooth;

    /// <summary>A property that keeps its own normal score, while the others are mapped given it.</summary>
    public string? Primary { get; init; }

    /// <summary>For <see cref="MsntMethod.Anneal"/>: how many nearest samples count in each one's distortion; 0 is all.</summary>
    public int Neighbors { get; init; }

    /// <summary>A target without correlation, in place of one with that of the normal scores.</summary>
    public bool Uncorrelated { get; init; }

    /// <summary>The most points in one exact assignment; 0 is all of them, which is the dense solver.</summary>
    public int BlockSize { get; init; } = DefaultBlockSize;

    public int Seed { get; init; } = RunContext.DefaultSeed;
}
