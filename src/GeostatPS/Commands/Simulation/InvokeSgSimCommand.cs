using GeostatPS.Engine.Data;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Commands.Simulation;

/// <summary>Makes realizations by sequential Gaussian simulation.</summary>
/// <remarks>
/// <para>The samples go to normal scores, are simulated, and come back to original units. Each realization is one block model,
/// emitted as soon as it is ready. With no rows the simulation is unconditional. Several properties are independent
/// of each other, unless -Msnt or -Copula joins them. A sample may then lack some, which are drawn anew for each realization.</para>
/// <para>Samples condition at their true locations, inside the grid or not, and a cell whose centre is on a sample gets its value
/// exactly. Samples that share a location are merged, with a warning.</para>
/// <para>All realizations share one path, so the neighbours and weights are found once. The defaults are the sound choices;
/// the cmdlet warns of those that bias the result.</para>
/// </remarks>
/// <example>
/// <code>
/// $grid = New-GridDefinition -Count 65, 75 -Size 4, 4
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-SgSim V -Weight Weight -Grid $grid -Count 20 | Get-GradeTonnage -Cutoff 300, 500
/// </code>
/// From samples to tonnes and grade with their uncertainty. The variogram is fitted; -Verbose shows it.
/// </example>
/// <example>
/// <code>Invoke-SgSim -Grid (New-GridDefinition 50, 50) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 3 | Measure-Realization</code>
/// Three unconditional realizations, in Gaussian units.
/// </example>
/// <example>
/// <code>
/// $jura = Import-GeostatData -Example Jura
/// $jura | Invoke-SgSim Co, Ni -Msnt -Grid ($jura | New-GridDefinition -Size 0.2, 0.2) -Count 3 | Measure-Realization
/// </code>
/// Cobalt as it would be alone, and nickel related to it as in the samples.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "SgSim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokeSgSimCommand : JointGaussianCommand
{
    /// <summary>Gives each node this many of the nearest samples and earlier nodes, as GSLIB does. Left out, the neighbours are chosen stage by stage, which is faster and more accurate.</summary>
    [Parameter]
    public int Neighbor { get; set; } = SimulationOptions.DefaultNeighbors;

    /// <summary>The search radius along the variogram's major axis, or one for each of its axes. Left out, it is the range with -Neighbor; without that, every sample counts.</summary>
    [Parameter]
    public double[]? SearchRadius { get; set; }

    /// <summary>Gives each realization a random path of its own. Each then takes as long as a first one.</summary>
    [Parameter]
    public SwitchParameter IndependentPath { get; set; }

    /// <summary>Simple, the default, or Ordinary, which inflates the variance.</summary>
    [Parameter]
    [ValidateSet(nameof(KrigingType.Simple), nameof(KrigingType.Ordinary))]
    public KrigingType Kriging { get; set; }

    /// <summary>A block model on the same cells to cokrige with. Its first variable is used, as normal scores.</summary>
    [Parameter]
    public BlockModel? Secondary { get; set; }

    /// <summary>The correlation between the normal scores of the property and of the secondary. Left out, it is measured at the samples.</summary>
    [Parameter]
    public double? Correlation { get; set; }

    /// <summary>Intrinsic, the default, which needs no correction; or Collocated, as in GSLIB, which inflates the variance.</summary>
    [Parameter]
    public SecondaryCokriging Cokriging { get; set; }

    /// <summary>Multiplies every kriging variance; default 1.</summary>
    [Parameter]
    public double VarianceFactor { get; set; } = 1;

    /// <summary>Finds the variance factor that undoes the inflation from ordinary kriging or collocated cokriging; -Verbose shows it.</summary>
    [Parameter]
    public SwitchParameter CorrectVariance { get; set; }

    /// <summary>Gives each realization a histogram of its own from the spatial bootstrap, so that intervals include the histogram's uncertainty. The data are still honoured.</summary>
    [Parameter]
    public SwitchParameter ParameterUncertainty { get; set; }

    private protected override IEnumerable<BlockModel> Simulate(Samples? samples)
    {
        if (Secondary is null) RefuseWith("without -Secondary", nameof(Correlation), nameof(Cokriging));
        var options = JointOptions with
        {
            GivenNeighbors = IsBound(nameof(Neighbor)) ? Neighbor : null,
            SearchRadius = SearchRadius,
            IndependentPath = IndependentPath,
            Kriging = Kriging,
            Secondary = Secondary,
            Correlation = Correlation,
            Cokriging = Cokriging,
            VarianceFactor = VarianceFactor,
            CorrectVariance = CorrectVariance,
            ParameterUncertainty = ParameterUncertainty,
        };
        return SequentialGaussian.Simulate(samples, Layout, options, Context);
    }
}
