using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The polynomial part of a trend. Each has the terms of those before it.</summary>
public enum TrendKind
{
    Constant,
    Linear,
    Quadratic,
}

/// <summary>A function of location to add to a trend. It is called only on the thread that asked for the result.</summary>
public sealed record TrendTerm(string Name, Func<Point, double> Evaluate);

/// <summary>The choices in the stochastic trend method.</summary>
public sealed record TrendOptions
{
    public TrendKind Trend { get; init; } = TrendKind.Linear;

    /// <summary>The trend is the exponential of its terms, so it stays above zero, and the spread about it grows with it.</summary>
    public bool Positive { get; init; }

    /// <summary>Terms to fit beside the polynomial.</summary>
    public IReadOnlyList<TrendTerm> Terms { get; init; } = [];

    /// <summary>The variogram of the residuals, for generalised least squares. Only its shape counts: the sill is fitted.</summary>
    public VariogramModel? Variogram { get; init; }

    public int Count { get; init; } = MeanUncertainty.DefaultCount;

    public int Seed { get; init; } = RunContext.DefaultSeed;
}
