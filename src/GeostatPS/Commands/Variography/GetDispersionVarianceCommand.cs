using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Variography;

/// <summary>Gives the variance of block averages within a domain, from the variogram.</summary>
/// <remarks>
/// <para>The variance is the mean semivariance within the domain less that within a block. Use the variogram of the variable in
/// original units: that of normal scores shows more continuity, and overstates the variance of blocks.</para>
/// <para>A block holds infinitely many points, so the nugget averages out, unless -CellSize says how far apart its points are.</para>
/// </remarks>
/// <example>
/// <code>Get-DispersionVariance -Variogram '22000 Nug + 70000 Sph(50, 25; 160)' -Block 10, 10 -Domain 260, 300</code>
/// Gives the variance of 10 by 10 blocks over Walker Lake.
/// </example>
[Cmdlet(VerbsCommon.Get, "DispersionVariance")]
[OutputType(typeof(DispersionVariance))]
public sealed class GetDispersionVarianceCommand : ParallelCommand
{
    /// <summary>The variogram of points: a model, its text, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ModelInput]
    public VariogramModel? Variogram { get; set; }

    /// <summary>The block's size along x, y and z. One size is a line, two a rectangle; zeros make a point.</summary>
    [Parameter(Mandatory = true)]
    public double[] Block { get; set; } = [];

    /// <summary>The domain's size along the same axes. Left out, the domain has no bounds.</summary>
    [Parameter]
    public double[]? Domain { get; set; }

    /// <summary>The spacing of the points that are averaged, to compare with blocks made from a simulated grid.</summary>
    [Parameter]
    public double[]? CellSize { get; set; }

    private protected override void Receive() => WriteObject(DispersionVariance.Of(Variogram!, Block, Domain, CellSize, Context));
}
