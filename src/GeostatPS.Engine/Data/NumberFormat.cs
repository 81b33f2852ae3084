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

/// <summary>What a value such as &gt;10 becomes.</summary>
public enum AboveDetection
{
    /// <summary>An error, so that the choice is the user's.</summary>
    Error,

    /// <summary>The limit, which understates it.</summary>
    Limit,
    Missing,
}

/// <summary>How text becomes numbers.</summary>
public sealed record NumberFormat
{
    public static NumberFormat Default { get; } = new();

    /// <summary>Numbers or words that mean "not measured", besides blank, a dash, NA, NaN and NS.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    public DecimalSeparator DecimalSeparator { get; init; }

    public BelowDetection BelowDetection { get; init; }

    public AboveDetection AboveDetection { get; init; }

    /// <summary>Whether an assay of -0.01 means &lt;0.01.</summary>
    public bool NegativeBelowDetection { get; init; }

    /// <summary>For columns that place a sample, where no code above -90 applies: -9 is also a dip and an elevation.</summary>
    internal NumberFormat ForGeometry => this with
    {
        MissingValues = [.. MissingValues.Where(code => NumberText.Parse(code, comma: false) is not (>= -90 and <= 360))],
        NegativeBelowDetection = false,
    };

    /// <summary>What a value below this limit becomes; null when no treatment was chosen.</summary>
    internal double? Below(double limit) => BelowDetection switch
    {
        BelowDetection.Half => limit / 2,
        BelowDetection.Limit => limit,
        BelowDetection.Zero => 0,
        BelowDetection.Missing => double.NaN,
        _ => null,
    };

    internal double? Above(double limit) => AboveDetection switch
    {
        AboveDetection.Limit => limit,
        AboveDetection.Missing => double.NaN,
        _ => null,
    };
}
