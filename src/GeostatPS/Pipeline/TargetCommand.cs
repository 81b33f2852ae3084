using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that works from samples to a grid or to scattered targets.</summary>
public abstract class TargetCommand : SpatialSampleCommand
{
    private protected TargetCommand()
    {
    }

    /// <summary>The grid, from New-GridDefinition, or the path of a saved one. A grid with two counts ignores elevation.</summary>
    [Parameter]
    [ModelInput]
    public CellLayout? Grid { get; set; }

    /// <summary>Rows with coordinates, to use in place of a grid. Results keep their order.</summary>
    [Parameter]
    public PSObject[]? Target { get; set; }

    /// <summary>Columns of the -Target rows that hold each cell's size, one for each coordinate. Left out, the targets are points.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? TargetSize { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Dimension = Grid?.Dimension ?? 3 };

    private protected RowTable TargetRows => field ??= new([.. Target!.SelectMany(RowTable.Unroll)], Context);

    /// <summary>The grid or the scattered targets, whichever was given.</summary>
    private protected CellLayout Layout => field ??= ReadLayout();

    private CellLayout ReadLayout()
    {
        if (Grid is not null)
        {
            RefuseWith("with -Grid", nameof(Target), nameof(TargetSize));
            return Grid;
        }

        if (Target is null or []) throw GeostatException.Of("NoTargets", $"Say where to work: give -Grid (see New-GridDefinition) or -Target rows.");
        var table = TargetRows.Table;
        bool named = Coordinate is not null && Coordinate.All(name => ColumnNames.Has(table.Names, name));
        var cells = new SampleColumns(TargetSize ?? []) { Coordinates = named ? Coordinate : null, Format = Format }.Read(table, Context.Quiet);
        if (cells.Count < table.RowCount)
        {
            int row = Enumerable.Range(0, table.RowCount).Except(cells.Rows).First();
            throw GeostatException.Of("InvalidTarget", $"Row {row + 1} of -Target lacks a coordinate or a size. Complete it, or leave it out.");
        }

        if (TargetSize is not null && TargetSize.Length != cells.Dimension)
        {
            throw Require.Invalid($"-TargetSize names {TargetSize.Length} columns for targets with {cells.Dimension} coordinates. Name one for each.");
        }

        Point Size(int cell) => new(cells.Values[0][cell], cells.Values.ElementAtOrDefault(1)?[cell] ?? 1, cells.Values.ElementAtOrDefault(2)?[cell] ?? 1);
        return new PointSet(cells.Locations, cells.Dimension, TargetSize is null ? null : [.. Enumerable.Range(0, cells.Count).Select(Size)]);
    }
}
