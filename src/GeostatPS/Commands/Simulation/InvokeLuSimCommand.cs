using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Commands.Simulation;

/// <summary>Makes exact Gaussian realizations of a small grid, by matrix simulation.</summary>
/// <remarks>
/// <para>It works as Invoke-SgSim does, but every sample and cell informs every other, so there is no search and no error from
/// one. It takes at most 12,000 samples and cells together; use Invoke-SgSim for more.</para>
/// </remarks>
/// <example>
/// <code>Invoke-LuSim -Grid (New-GridDefinition 20, 20) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 3 | Measure-Realization</code>
/// Three exact unconditional realizations.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "LuSim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokeLuSimCommand : GaussianSimulationCommand
{
    private protected override IEnumerable<BlockModel> Simulate(Samples? samples) => MatrixSimulation.Simulate(samples, Layout, Options, Context);
}
