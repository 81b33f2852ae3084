using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Turns MSNT scores in rows or block models back into original units.</summary>
/// <remarks>
/// <para>A sample's own scores give its values back exactly. Any other point is interpolated among the samples nearest to it in
/// Gaussian space, and stays within each property's range. Rows keep their score columns; in a block model the values replace them.</para>
/// <para>The scores must have the correlations that Invoke-Msnt gave them. To simulate them one by one, use its -Uncorrelated,
/// or ConvertTo-Maf.</para>
/// </remarks>
/// <example>
/// <code>
/// $null = Import-GeostatData -Example Jura | Invoke-Msnt Co, Ni -TransformVariable fit
/// @{ Co_MSNT = 1; Ni_MSNT = 0.5 } | ConvertFrom-Msnt -Transform $fit
/// </code>
/// Finds the grades that belong to one point of the Gaussian.
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "Msnt")]
[OutputType(typeof(PSObject), typeof(BlockModel))]
public sealed class ConvertFromMsntCommand : JointInverseCommand<MsntTransform>
{
    /// <summary>Displacement (the default) moves a point as its neighbours were moved. InverseDistance averages their values, as Barnett and Deutsch do, and loses variance.</summary>
    [Parameter]
    public MsntInterpolation Interpolation { get; set; }

    /// <summary>How many samples are interpolated; default one more than there are properties.</summary>
    [Parameter]
    public int? Neighbor { get; set; }

    private protected override double[][] Restore(double[][] columns) => OnlyTransform.Restore(columns, Interpolation, Neighbor, Context);
}
