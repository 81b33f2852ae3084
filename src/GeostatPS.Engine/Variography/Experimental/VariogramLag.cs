using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Variography;

/// <summary>The measures of spatial variability, defined as in GSLIB. t and h are the values at the tail and head of a pair.</summary>
public enum VariogramMeasure
{
    /// <summary>Half the mean of (t - h)².</summary>
    Semivariogram,

    /// <summary>Half the mean product of the differences in two properties.</summary>
    Cross,

    /// <summary>The mean of t h, less the product of the lag's own tail and head means.</summary>
    Covariance,

    /// <summary>The covariance over the lag's own tail and head standard deviations.</summary>
    Correlogram,

    /// <summary>The mean of (t - h)² over the square of the lag's mean. It is not halved.</summary>
    GeneralRelative,

    /// <summary>Half the mean of (t - h)² / ((t + h) / 2)².</summary>
    PairwiseRelative,

    /// <summary>The semivariogram of natural logarithms.</summary>
    Logarithmic,

    /// <summary>Half the mean of |t - h|.</summary>
    Madogram,
}

/// <summary>One point of an experimental variogram.</summary>
[TableView("Property=Label", "Azimuth", "Dip", "Lag", "Distance:G5", "Value", "Pairs:N0")]
public sealed record VariogramLag
{
    /// <summary>The property at the tail of each pair.</summary>
    public string Property { get; init; } = "Value";

    /// <summary>The property at the head; the same as <see cref="Property"/> in a direct variogram.</summary>
    public string SecondProperty { get => field ?? Property; init; }

    public VariogramMeasure Measure { get; init; }

    /// <summary>The realization that was measured; 0 for samples.</summary>
    public int Index { get; init; }

    /// <summary>Null where pairs of every azimuth count.</summary>
    public double? Azimuth { get; init; }

    /// <summary>Null where pairs of every direction count.</summary>
    public double? Dip { get; init; }

    /// <summary>Lag k is centred on k lag sizes. Lag 0 holds the pairs closer than the lag tolerance.</summary>
    public int Lag { get; init; }

    /// <summary>The mean separation of the pairs.</summary>
    public double Distance { get; init; }

    public double Value { get; init; }

    public long Pairs { get; init; }

    public double? TailMean { get; init; }

    public double? HeadMean { get; init; }

    /// <summary>The variance of all the values (of their logarithms, for that measure); for two properties, their covariance.</summary>
    public double? Variance { get; init; }

    /// <summary>The property, or both in a cross variogram.</summary>
    public string Label => IsCross ? $"{Property} x {SecondProperty}" : Property;

    internal bool IsCross => Property != SecondProperty;
}
