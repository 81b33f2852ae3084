using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Adds minimum/maximum autocorrelation factors, MAF1, MAF2 and so on, which can be simulated one by one.</summary>
/// <remarks>
/// <para>The factors are linear in the properties, have mean 0 and variance 1, and are uncorrelated with each other both at the
/// same place and at one lag. MAF1 is the most continuous. They are independent only if the properties are multivariate
/// Gaussian, so give it the scores of Invoke-Msnt. Rows with only some of the properties are kept, with null factors.</para>
/// </remarks>
/// <example>
/// <code>
/// $factors = Import-GeostatData -Example Jura | Invoke-Msnt Co, Cr, Ni |
///     ConvertTo-Maf Co_MSNT, Cr_MSNT, Ni_MSNT -Lag 0.25 -TransformVariable maf
/// $maf.Gamma
/// </code>
/// Decorrelates three scores at 0.25 km, and shows each factor's semivariogram there.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "Maf")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToMafCommand : JointTransformCommand<MafTransform>
{
    /// <summary>One to three coordinate columns. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>The separation, in any direction, at which the factors are uncorrelated; default the usual distance between samples, or between drillholes.</summary>
    [Parameter]
    public double? Lag { get; set; }

    /// <summary>How far from the lag a pair may be; default half the lag.</summary>
    [Parameter]
    public double? LagTolerance { get; set; }

    /// <summary>A column of declustering weights, for the means and covariances.</summary>
    [Parameter]
    public string? Weight { get; set; }

    private protected override SampleColumns Columns =>
        Transform is null ? base.Columns with { Weight = Weight, Coordinates = Coordinate, CoordinateUse = CoordinateUse.Required } : base.Columns;

    private protected override string[] FitParameters => [nameof(Coordinate), nameof(Lag), nameof(LagTolerance), nameof(Weight)];

    private protected override (MafTransform, double[][]) Fit(Samples samples) => Maf.Fit(samples, new() { Lag = Lag, LagTolerance = LagTolerance }, Context);
}
