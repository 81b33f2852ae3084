using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;

namespace GeostatPS.Commands.Resources;

/// <summary>Gives the mean grade in slices across each axis of the grid, beside that of the samples.</summary>
/// <remarks>
/// <para>Each slice has the mean over the block models, by volume, with its P10 and P90. The model should follow the samples, more
/// smoothly than they do. Pipe the result to Export-GeostatPlot. Block models are not kept, so any number can pass through.</para>
/// </remarks>
/// <example>
/// <code>
/// $samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
/// $samples | Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 26, 30 -Size 10) -Count 20 | Get-Swath -Sample $samples -Weight Weight -Width 50
/// </code>
/// Compares the realizations with the declustered samples, from west to east and from south to north.
/// </example>
[Cmdlet(VerbsCommon.Get, "Swath")]
[OutputType(typeof(SwathSlice))]
public sealed class GetSwathCommand : BlockModelCommand
{
    private (Swaths Swaths, string Name, CellLayout Cells)? gathered;

    /// <summary>The variable; default the first. The samples need a column of this name, unless -SampleProperty names another.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>Samples to compare with, or the path of a file of them.</summary>
    [Parameter]
    public PSObject[]? Sample { get; set; }

    /// <summary>The samples' column, where the variable has another name, such as Estimate.</summary>
    [Parameter]
    public string? SampleProperty { get; set; }

    /// <summary>The samples' column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The samples' coordinate columns, if they have no usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>The width of a slice, to the nearest whole cell. Left out, it follows from the number of samples.</summary>
    [Parameter]
    public double? Width { get; set; }

    /// <summary>The axes to go along; default all.</summary>
    [Parameter]
    [ValidateSet("X", "Y", "Z")]
    public string[]? Axis { get; set; }

    private protected override void Begin()
    {
        if (Sample is null) RefuseWith("without -Sample", nameof(SampleProperty), nameof(Weight), nameof(Coordinate));
    }

    private protected override void Process(BlockModel model)
    {
        var (swaths, name, cells) = gathered ??= Start(model);
        model.RequireSameCells(cells);
        swaths.Add(model.Numbers(name).ToArray());
    }

    private protected override void Complete()
    {
        var slices = Array.FindAll(gathered!.Value.Swaths.Finish(), slice => Axis is null || ColumnNames.Has(Axis, slice.Axis));
        WriteAll(slices.Length > 0 ? slices : throw Require.Invalid($"The grid has only one cell along the axes that are asked for, and so no swath."));
    }

    private (Swaths, string, CellLayout) Start(BlockModel model)
    {
        var grid = model.Grid as Grid ?? throw GeostatException.Of("GridExpected", $"Swaths are slices of a grid; this block model is on scattered targets.");
        string name = model.Resolve(Property is null ? null : [Property])[0];
        SampleColumns columns = new([SampleProperty ?? name]) { Coordinates = Coordinate, Weight = Weight, Dimension = grid.Dimension };
        var samples = Sample is null ? null : columns.Read(RowArguments.ToTable(Sample, SessionState, default, Context), Context).InSpaceOf(grid);
        return (new(name, grid, samples, Width), name, grid);
    }
}
