using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Checks;

/// <summary>How often the interval that should hold the truth with some probability did.</summary>
/// <param name="HoleCoverage">Null where the samples are not in holes.</param>
public sealed record IntervalCoverage(double Probability, double Coverage, double? HoleCoverage);

/// <summary>How well simulation predicts samples that it did not see, and how honest its intervals are.</summary>
[TableView("Property", "Samples=SampleCount", "Holes=HoleCount", "Bias:G3", "Rmse:G4", "Slope:F2", "Coverage:P1", "HoleCoverage:P1")]
public sealed record Accuracy
{
    internal const double Usual = 0.8;

    public required string Property { get; init; }

    /// <summary>Null unless it is of a domain in a resource model.</summary>
    public string? Domain { get; init; }

    public required int SampleCount { get; init; }

    /// <summary>Zero where single samples were left out.</summary>
    public required int HoleCount { get; init; }

    /// <summary>Of the samples.</summary>
    public required double Mean { get; init; }

    /// <summary>The mean of the estimate less the sample. An estimate is the mean of the realizations.</summary>
    public required double Bias { get; init; }

    public required double Rmse { get; init; }

    /// <summary>Of the samples on their estimates; below 1, high estimates are too high.</summary>
    public required double Slope { get; init; }

    /// <summary>For probabilities from 0.1 to 0.9.</summary>
    public required IntervalCoverage[] Intervals { get; init; }

    /// <summary>The share of samples that lie from P10 to P90; 0.8 is right.</summary>
    public double Coverage => AtUsual.Coverage;

    /// <summary>The same for the mean of each hole, which tells more of blocks. Null without holes.</summary>
    public double? HoleCoverage => AtUsual.HoleCoverage;

    /// <summary>Whether either falls short of 0.8 by more than two standard errors and by more than matters.</summary>
    public bool IsTooNarrow =>
        IsShort(Coverage, count: HoleCount > 0 ? 4 * HoleCount : SampleCount, matters: 0.04)
        || (HoleCoverage is { } holes && IsShort(holes, HoleCount, matters: 0.08));

    private IntervalCoverage AtUsual => Intervals.MinBy(interval => Math.Abs(interval.Probability - Usual))!;

    private static bool IsShort(double coverage, int count, double matters) => Usual - coverage > Math.Max(matters, 2 * Math.Sqrt(Usual * (1 - Usual) / count));
}
