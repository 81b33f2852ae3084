using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Adds a column Weight that makes up for clustered sampling.</summary>
/// <remarks>
/// <para>This is GSLIB's cell declustering: each occupied cell gets the same weight, shared by its samples, averaged over several
/// origins. The weights have mean 1. Rows that lack the property are kept, with a null weight.</para>
/// <para>Without -CellSize, the size is chosen from the locations alone: the least at which the weights differ about as much as they
/// can, which is near the spacing of the sparse drilling. -Verbose shows it, and its effect on the mean.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Add-DeclusterWeight V | Measure-Sample V -Weight Weight</code>
/// The declustered mean, which is far below the plain mean of 435.
/// </example>
[Cmdlet(VerbsCommon.Add, "DeclusterWeight")]
[OutputType(typeof(PSObject))]
public sealed class AddDeclusterWeightCommand : SpatialSampleCommand
{
    /// <summary>The cell size: one for all axes, or one for each. Left out, it is chosen from the data.</summary>
    [Parameter]
    public double[]? CellSize { get; set; }

    /// <summary>How many cell origins to average over; default 5.</summary>
    [Parameter]
    public int OffsetCount { get; set; } = CellDeclustering.DefaultOffsets;

    private protected override SampleColumns Columns =>
        base.Columns with { KeepsRows = true, Dimension = CellSize is { Length: > 1 } ? CellSize.Length : 3 };

    private protected override void Process(Samples samples) =>
        WriteRows(samples, ["Weight"], [CellDeclustering.Weights(samples, CellSize, OffsetCount, Context)]);
}
