using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Gives the mean, variance and range of each realization.</summary>
/// <remarks>
/// <para>Emits one object for each variable of each block model. Masked cells are left out, and cells of differing size count by their volume.</para>
/// </remarks>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 20, 20) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 5 | Measure-Realization
/// </code>
/// Shows how much the mean and variance fluctuate on a small grid.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "Realization")]
[OutputType(typeof(RealizationStatistics))]
public sealed class MeasureRealizationCommand : BlockModelCommand
{
    /// <summary>The variables to measure; default all.</summary>
    [Parameter(Position = 0)]
    public string[]? Property { get; set; }

    private protected override void Process(BlockModel model) => WriteAll(RealizationStatistics.Measure(model, Property, Context));
}
