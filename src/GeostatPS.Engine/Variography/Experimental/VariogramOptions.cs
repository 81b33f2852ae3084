namespace GeostatPS.Engine.Variography;

/// <summary>
/// Which pairs an experimental variogram measures. Each list holds one value for all directions, or one for each;
/// what is left empty is chosen from the data.
/// </summary>
public sealed record VariogramOptions
{
    public IReadOnlyList<VariogramMeasure> Measure { get; init; } = [VariogramMeasure.Semivariogram];

    public IReadOnlyList<double> Azimuth { get; init; } = [];

    /// <summary>Negative is down.</summary>
    public IReadOnlyList<double> Dip { get; init; } = [];

    public IReadOnlyList<double> LagSize { get; init; } = [];

    public IReadOnlyList<int> LagCount { get; init; } = [];

    public IReadOnlyList<double> LagTolerance { get; init; } = [];

    public IReadOnlyList<double> AzimuthTolerance { get; init; } = [];

    public IReadOnlyList<double> DipTolerance { get; init; } = [];

    public IReadOnlyList<double> Bandwidth { get; init; } = [];

    public IReadOnlyList<double> VerticalBandwidth { get; init; } = [];
}
