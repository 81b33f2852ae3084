using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Simulation;

/// <summary>Simulates two or more correlated properties together, in original units.</summary>
/// <remarks>
/// <para>At each node, simple cokriging gives every property a local distribution as in Invoke-DsSim, and a copula joins them.
/// Each realization is one block model that holds all the properties. A sample may lack some of them; those are simulated too.</para>
/// <para>The histograms set the variances, and the copula the correlations. The coregionalization says how both are spread over
/// distance. With no rows the simulation is unconditional, and needs -Transform and -Variogram.</para>
/// </remarks>
/// <example>
/// <code>
/// $jura = Import-GeostatData -Example Jura | Add-DeclusterWeight Ni
/// $grid = $jura | New-GridDefinition -Size 0.2, 0.2 -MaxDistance 0.3
/// $jura | Invoke-DsCosim Co, Ni -Weight Weight -Grid $grid -Count 3 | Measure-Realization
/// </code>
/// Fits a coregionalization and a copula, which -Verbose shows, and simulates cobalt with nickel.
/// </example>
/// <example>
/// <code>
/// $model = 'Co: 1.3 Nug + 11 Sph(1.2); Ni: 8 Nug + 60 Sph(1.2); Co x Ni: 1.5 Nug + 20 Sph(1.2)'
/// Import-GeostatData -Example Jura |
///     Invoke-DsCosim Co, Ni -Variogram $model -Copula (New-Copula Clayton 2) -Target (Import-GeostatData -Example JuraValidation) | Measure-Realization
/// </code>
/// Simulates at scattered sites with models of your own.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "DsCosim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokeDsCosimCommand : DirectSimulationCommand
{
    /// <summary>A coregionalization in original units: a model, its text, or the path of a saved one. One plain variogram gives its shape to all the direct and cross variograms. Left out, it is fitted.</summary>
    [Parameter]
    [ModelInput]
    public Model[]? Variogram { get; set; }

    /// <summary>A copula from New-CopulaFit, matched by name; from New-Copula, in the order of -Property; or the path of a saved one. Left out, it is fitted.</summary>
    [Parameter]
    [ModelInput]
    public Copula? Copula { get; set; }

    /// <summary>Full (the default) uses every property at every neighbour. Collocated uses the other properties at the node only, which is faster with many of them.</summary>
    [Parameter]
    public CokrigingType Cokriging { get; set; }

    /// <summary>Proportional (the default), Homoscedastic or Lognormal, as in Invoke-DsSim.</summary>
    [Parameter]
    public LocalDistribution Distribution { get; set; }

    /// <summary>Columns with the size of each sample, and of -Target rows that have them, as in Invoke-DsSim. All properties of a row share its size.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Support { get; set; }

    private protected override IEnumerable<BlockModel> Simulate(Samples? samples)
    {
        if (Variogram is not (null or [CoregionalizationModel]) && !Variogram.All(model => model is VariogramModel))
        {
            throw Require.Invalid($"-Variogram takes one coregionalization, such as New-VariogramFit makes from direct and cross variograms, or one variogram.");
        }

        var coregionalization = Variogram?.FirstOrDefault() as CoregionalizationModel;
        var options = WithSearch(new CosimulationOptions
        {
            Coregionalization = coregionalization,
            Variograms = coregionalization is null ? Variogram?.Cast<VariogramModel>().ToArray() : null,
            Copula = Copula,
            Support = ReadSupport(Support, samples),
            Cokriging = Cokriging,
            Distribution = Distribution,
        });
        return DirectCosimulation.Simulate(samples, Layout, options, Context);
    }
}
