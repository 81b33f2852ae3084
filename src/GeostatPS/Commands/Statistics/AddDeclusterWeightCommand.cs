using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Adds a column Weight that makes up for clustered sampling.</summary>
/// <remarks>
/// <para>With -Grid, each sample is weighted by the volume of the model that is nearest to it. Use that for a resource.</para>
/// <para>Without it, the weights come from the locations alone: a sample shares its weight with those of other holes that are
/// closer than the sparse drilling is spaced. With -CellSize they are GSLIB's: each occupied cell gets the same weight.</para>
/// <para>The weights have mean 1, and -Verbose shows their effect on the mean. Rows that lack the property are kept, with a null weight.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Add-DeclusterWeight V | Measure-Sample V -Weight Weight</code>
/// The declustered mean, which is far below the plain mean of 435.
/// </example>
[Cmdlet(VerbsCommon.Add, "DeclusterWeight")]
[OutputType(typeof(PSObject))]
public sealed class AddDeclusterWeightCommand : SpatialSampleCommand
{
    /// <summary>The volume that is modelled, from New-GridDefinition; its mask counts.</summary>
    [Parameter]
    [ModelInput]
    public CellLayout? Grid { get; set; }

    /// <summary>For cell declustering, the cell size: one for all axes, or one for each.</summary>
    [Parameter]
    public double[]? CellSize { get; set; }

    /// <summary>With -CellSize, how many cell origins to average over; default 5.</summary>
    [Parameter]
    public int OffsetCount { get; set; } = CellDeclustering.DefaultOffsets;

    private protected override SampleColumns Columns =>
        base.Columns with { KeepsRows = true, Dimension = Grid?.Dimension ?? (CellSize is { Length: > 1 } ? CellSize.Length : 3) };

    private protected override void Begin()
    {
        base.Begin();
        if (Grid is not null) RefuseWith("with -Grid", nameof(CellSize), nameof(OffsetCount));
        if (CellSize is null && IsBound(nameof(OffsetCount))) Context.Warn($"-OffsetCount has no effect without -CellSize, since the default weights use no cells.");
    }

    private protected override void Process(Samples samples)
    {
        double[] weights = Grid is null ? CellDeclustering.Weights(samples, CellSize, OffsetCount, Context) : VolumeDeclustering.Weights(samples, Grid, Context);
        WriteRows(samples, ["Weight"], [weights]);
    }
}
