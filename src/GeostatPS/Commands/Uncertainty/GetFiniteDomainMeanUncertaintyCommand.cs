using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>Gives the uncertainty in the mean of a domain by the conditional finite domain method.</summary>
/// <remarks>
/// <para>Each of -Count chains simulates the domain from the data, samples the realization with the data's configuration moved at
/// random, and uses that histogram for its next simulation. Rounds go on until the spread of the resampled means settles,
/// which usually takes four to ten. Emits one object for each grid.</para>
/// <para>Unlike the spatial bootstrap, it allows for the data and for the limits of the domain. It suits a domain that
/// the data inform well, and warns when they do not.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Get-FiniteDomainMeanUncertainty V -Weight Weight -Grid (New-GridDefinition 52, 60 -Size 5) -Variogram '0.2 Nug + 0.8 Sph(60, 30; 160)' -Count 64
/// </code>
/// The uncertainty in the mean of the Walker Lake area.
/// </example>
[Cmdlet(VerbsCommon.Get, "FiniteDomainMeanUncertainty")]
[OutputType(typeof(FiniteDomainMeanUncertainty))]
public sealed class GetFiniteDomainMeanUncertaintyCommand : MeanUncertaintyCommand
{
    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>One or more domains, from New-GridDefinition; masks count. Left out, the box around the samples and half their spacing.</summary>
    [Parameter]
    [ModelInput]
    [ValidateNotNullOrEmpty]
    public Grid[]? Grid { get; set; }

    /// <summary>The variogram of the normal scores, one for each property. Left out, it is fitted to the samples.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>How many chains to run, and so how many means to give; default 200.</summary>
    [Parameter]
    public int Count { get; set; } = FiniteDomainMeanUncertainty.DefaultChains;

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight, Dimension = Grid?.Max(grid => grid.Dimension) ?? 3 };

    private protected override VariogramModel[]? Variograms => Variogram;

    private protected override IEnumerable<MeanUncertainty> Estimate(Samples samples, VariogramModel? variogram) =>
        (Grid ?? new Grid?[1]).Select(grid => FiniteDomainMeanUncertainty.Estimate(samples, grid, variogram, Count, Seed, Context));
}
