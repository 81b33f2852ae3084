using GeostatPS.Engine.Resources;

namespace GeostatPS.Engine.Workflow;

/// <summary>Measured and Indicated are tolerances about the mean grade, as fractions of it. They are null when only the spacing counts.</summary>
internal sealed record ClassSettings
{
    public double? Measured { get; init; }

    public double? Indicated { get; init; }

    /// <summary>The share of the realizations that must lie within the tolerance.</summary>
    public double? Confidence { get; init; }

    /// <summary>Blocks to a production panel, along each axis. A block takes the class of its panel.</summary>
    public int[]? PanelFactor { get; init; }

    public SpacingSettings? Spacing { get; init; }

    private bool IsSpacingAlone => this is { Spacing: not null, Measured: null, Indicated: null, Confidence: null, PanelFactor: null };

    internal ClassSettings WithDefaults() => IsSpacingAlone ? this : this with
    {
        Measured = Measured ?? ClassLimits.DefaultMeasured,
        Indicated = Indicated ?? ClassLimits.DefaultIndicated,
        Confidence = Confidence ?? ClassLimits.DefaultConfidence,
    };
}

/// <summary>The most that a block's mean distance to its three nearest holes may be. A model file may give the two as a list.</summary>
internal sealed record SpacingSettings
{
    public required double? Measured { get; init; }

    public required double? Indicated { get; init; }
}
