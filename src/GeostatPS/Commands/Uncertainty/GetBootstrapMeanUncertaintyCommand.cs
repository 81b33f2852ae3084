using GeostatPS.Engine.Data;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>Gives the uncertainty in the global mean by the conventional or the spatial bootstrap.</summary>
/// <remarks>
/// <para>Without -Variogram, each draw gives every sample an independent value from the declustered histogram, and takes their
/// weighted mean. That understates the uncertainty of correlated samples. With it, each draw is the mean of a histogram that could
/// have given such samples, which for skewed grades may be much higher than theirs.</para>
/// <para>The result is the uncertainty in the histogram's mean. It knows nothing of the domain, so it overstates the
/// uncertainty of a domain that is closely drilled; see Get-FiniteDomainMeanUncertainty.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Get-BootstrapMeanUncertainty V -Weight Weight -Variogram '0.2 Nug + 0.8 Sph(60, 30; 160)' |
///     Format-List Mean, StandardDeviation, EffectiveCount
/// </code>
/// Shows how few independent samples the 470 clustered and correlated ones are worth.
/// </example>
[Cmdlet(VerbsCommon.Get, "BootstrapMeanUncertainty")]
[OutputType(typeof(BootstrapMeanUncertainty))]
public sealed class GetBootstrapMeanUncertaintyCommand : MeanUncertaintyCommand
{
    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The variogram of the normal scores, one for each property. Left out, the bootstrap is the conventional one.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>How many resamples to draw; default 1,000.</summary>
    [Parameter]
    public int Count { get; set; } = MeanUncertainty.DefaultCount;

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight, CoordinateUse = Variogram is null ? CoordinateUse.None : CoordinateUse.Required };

    private protected override VariogramModel[]? Variograms => Variogram;

    private protected override void Begin()
    {
        if (Variogram is null) RefuseWith("without -Variogram", nameof(Coordinate));
    }

    private protected override IEnumerable<MeanUncertainty> Estimate(Samples samples, VariogramModel? variogram) =>
        [BootstrapMeanUncertainty.Estimate(samples, variogram, Count, Seed, Context)];
}
