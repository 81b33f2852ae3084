using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Reports tonnage, grade and metal at or above each cutoff, with P10, P50 and P90 over the realizations.</summary>
/// <remarks>
/// <para>Tonnage is volume times -Density. A 2-D grid has no thickness, so there give the density times the thickness.
/// P10 is the low case: one realization in ten is below it. Realizations are not kept, so any number can pass through.</para>
/// <para>Cutoffs apply to the cells as they come. Use Resize-BlockModel first to report on blocks of the size that will be mined.</para>
/// <para>The table on screen has the mean, P10 and P90, with k, M and G for thousands, millions and billions. Format-List shows every figure in full.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 65, 75 -Size 4) -Count 20 |
///     Resize-BlockModel -Factor 5 | Get-GradeTonnage -Cutoff 300, 500 -Density 2.7 -MetalFactor 1e-6
/// </code>
/// The resource in 20 x 20 blocks, with metal in tonnes from grades in ppm.
/// </example>
[Cmdlet(VerbsCommon.Get, "GradeTonnage")]
[OutputType(typeof(GradeTonnage))]
public sealed class GetGradeTonnageCommand : BlockModelCommand
{
    private GradeTonnageCounter? counter;

    /// <summary>The variable that the cutoffs apply to; default the first.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>The cutoff grades. Left out, round steps through the range of the first realization.</summary>
    [Parameter]
    public double[]? Cutoff { get; set; }

    /// <summary>Tonnes in a unit of volume; default 1.</summary>
    [Parameter]
    public double Density { get; set; } = 1;

    /// <summary>Turns grade times tonnage into metal: 0.01 for percent, 1e-6 for ppm; default 1.</summary>
    [Parameter]
    public double MetalFactor { get; set; } = 1;

    private protected override void Begin() => counter = new(Cutoff, Density, MetalFactor, Property);

    private protected override void Process(BlockModel model) => counter!.Add(model, Context);

    private protected override void Complete()
    {
        var curve = counter!.Finish();
        if (curve is [{ Count: 1 }, ..]) Context.Warn($"One block model shows no uncertainty, so P10, P50 and P90 only repeat its figures. For a range, pipe in many realizations.");
        WriteAll(curve);
    }
}
