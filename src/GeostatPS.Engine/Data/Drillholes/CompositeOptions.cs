namespace GeostatPS.Engine.Data;

/// <summary>The sign of the dip of a hole that points down.</summary>
public enum DipConvention
{
    /// <summary>The one sign that the dips have. Dips of both signs are an error.</summary>
    Auto,
    NegativeDown,
    PositiveDown,
}

/// <summary>What to composite, and to what length. Columns that are left out are found by their usual names.</summary>
public sealed record CompositeOptions(IReadOnlyList<string> Properties, double Length)
{
    /// <summary>A column of the assays. No composite crosses a change in it.</summary>
    public string? Domain { get; init; }

    public string? Hole { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>The collars' east, north and elevation.</summary>
    public IReadOnlyList<string>? Coordinates { get; init; }

    /// <summary>The surveys' depth, azimuth and dip.</summary>
    public IReadOnlyList<string>? SurveyColumns { get; init; }

    public DipConvention DipConvention { get; init; }

    /// <summary>Leaves out faulty holes with a warning, where otherwise they are an error.</summary>
    public bool SkipInvalidHoles { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.Default;
}
