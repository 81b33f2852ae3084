namespace GeostatPS.Engine.Data;

public enum DecimalSeparator
{
    /// <summary>Decided for each column from its cells; a column that reads both ways is an error.</summary>
    Auto,
    Point,
    Comma,
}

/// <summary>What a value such as &lt;0.01 becomes.</summary>
public enum BelowDetection
{
    /// <summary>An error, so that the choice is the user's.</summary>
    Error,

    /// <summary>Half the detection limit.</summary>
    Half,
    Limit,
    Zero,
    Missing,
}

/// <summary>How text becomes numbers.</summary>
public sealed record NumberFormat
{
    public static NumberFormat Default { get; } = new();

    /// <summary>Numbers or words that mean "not measured", besides blank, NA and NaN.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    public DecimalSeparator DecimalSeparator { get; init; }

    public BelowDetection BelowDetection { get; init; }
}
