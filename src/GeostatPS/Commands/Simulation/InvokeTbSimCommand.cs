using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Commands.Simulation;

/// <summary>Makes Gaussian realizations by conditional turning bands.</summary>
/// <remarks>
/// <para>It takes the samples, the variogram and the targets as Invoke-SgSim does. Each structure is a sum of fields along
/// lines, so its variogram has no error from a search. The samples are honoured by kriging what that sum misses them by.</para>
/// <para>Several properties are independent of each other, unless -Msnt or -Copula joins them.</para>
/// </remarks>
/// <example>
/// <code>
/// $grid = New-GridDefinition -Count 65, 75 -Size 4, 4
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-TbSim V -Weight Weight -Grid $grid -Count 20 | Get-GradeTonnage -Cutoff 300, 500
/// </code>
/// From samples to tonnes and grade with their uncertainty. The variogram is fitted; -Verbose shows it.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "TbSim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokeTbSimCommand : JointGaussianCommand
{
    /// <summary>The lines of each structure; default 256. More take longer, and fewer leave streaks.</summary>
    [Parameter]
    public int LineCount { get; set; } = TurningBands.DefaultLineCount;

    /// <summary>Gives each realization a histogram of its own, as in Invoke-SgSim.</summary>
    [Parameter]
    public SwitchParameter ParameterUncertainty { get; set; }

    private protected override IEnumerable<BlockModel> Simulate(Samples? samples)
    {
        var options = JointOptions with { LineCount = LineCount, ParameterUncertainty = ParameterUncertainty };
        return TurningBands.Simulate(samples, Layout, options, Context);
    }
}
