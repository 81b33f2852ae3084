using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Data;

/// <summary>Averages block models to larger cells.</summary>
/// <remarks>
/// <para>A block that is partly masked or unestimated, or that reaches past the edge of the grid, holds the mean of the cells that it has and counts
/// for their volume alone. Tonnes and metal are therefore the same before and after. Back-transform first: normal scores do not average.</para>
/// <para>A variable of categories gives each block its commonest one, and the share of each as P_name.</para>
/// </remarks>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 20, 20) -Variogram '0.1 Nug + 0.9 Sph(10)' | Resize-BlockModel -Factor 5, 5 | Measure-Realization
/// </code>
/// Blocks of 5 x 5 cells have the same mean as the cells, and a smaller variance.
/// </example>
[Cmdlet(VerbsCommon.Resize, "BlockModel")]
[OutputType(typeof(BlockModel))]
public sealed class ResizeBlockModelCommand : BlockModelCommand
{
    private BlockAveraging? averaging;

    /// <summary>Cells to a block along each axis, or one number for all.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public int[] Factor { get; set; } = [];

    /// <summary>The variables to average; default all. Cells that lack the first count for no volume.</summary>
    [Parameter]
    public string[]? Property { get; set; }

    private protected override void Process(BlockModel model) => WriteObject((averaging ??= new(Factor)).Resize(model.Select(Property), Context));
}
