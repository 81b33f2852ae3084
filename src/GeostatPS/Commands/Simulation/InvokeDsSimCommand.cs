using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Simulation;

/// <summary>Makes realizations by direct sequential simulation, in original units.</summary>
/// <remarks>
/// <para>Values are kriged as they are, with their own variogram, so averages stay linear: samples may be blocks, and scattered
/// cells may differ in size. Each node is drawn from a local distribution whose mean is the simple kriging estimate. The default
/// one reproduces the histogram, the variogram and the proportional effect.</para>
/// <para>The histogram sets the variance: a variogram with another sill is scaled to it, with a warning beyond 10%. With no rows the
/// simulation is unconditional, and needs -Transform and -Variogram.</para>
/// </remarks>
/// <example>
/// <code>
/// $grid = New-GridDefinition -Count 65, 75 -Size 4, 4
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-DsSim V -Weight Weight -Grid $grid -Count 5 | Measure-Realization
/// </code>
/// Simulates V without a transform. The variogram is fitted; -Verbose shows it.
/// </example>
/// <example>
/// <code>
/// $null = Import-GeostatData -Example Walker | ConvertTo-NormalScore V -TransformVariable fit
/// [pscustomobject] @{ X = 5; Y = 5; V = 700; Size = 10 } |
///     Invoke-DsSim V -Support Size -Transform $fit -Variogram '90000 Sph(30)' -Grid (New-GridDefinition 10, 10) -Count 3 | Measure-Realization
/// </code>
/// Fills a mined block whose grade is known with cells that average that grade.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "DsSim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokeDsSimCommand : DirectSimulationCommand
{
    /// <summary>The variogram of points in original units, one for each property: a model, its text, or the path of a saved one. Left out, it is fitted.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>The local distributions: Proportional (the default), Homoscedastic, which distorts the histogram, or Lognormal.</summary>
    [Parameter]
    public LocalDistribution Distribution { get; set; }

    /// <summary>Columns with the size of each sample: one for all axes, or one for each. Zero is a point. They also give the size of -Target rows that have them.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Support { get; set; }

    private protected override IEnumerable<BlockModel> Simulate(Samples? samples)
    {
        var options = WithSearch(new DirectOptions
        {
            Variograms = Variogram,
            Distribution = Distribution,
            Support = ReadSupport(Support, samples),
        });
        return DirectSimulation.Simulate(samples, Layout, options, Context);
    }
}
