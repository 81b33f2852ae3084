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

    /// <summary>Columns of the -Target rows that hold each cell's size: one for all coordinates, or one for each. Left out, the targets are points.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? TargetSize { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Dimension = Grid?.Dimension ?? 3 };

    private protected RowTable TargetRows => field ??= new([.. Target!.SelectMany(RowTable.Unroll)], Context);

    /// <summary>The grid or the scattered targets, whichever was given.</summary>
    private protected CellLayout Layout => field ??= ReadLayout();

    /// <summary>The size of each sample, from -Support columns. -Target rows that have those columns take their size from them too, so call this before <see cref="Layout"/>.</summary>
    private protected Point[]? ReadSupport(string[]? support, Samples? samples)
    {
        if (support is null) return null;
        bool sizesTargets = Grid is null && Target is not null && TargetSize is null && support.All(name => ColumnNames.Has(TargetRows.Table.Names, name));
        if (sizesTargets) TargetSize = support;
        if (samples is null && !sizesTargets) RefuseWith("without rows", "Support");
        return samples is null || (sizesTargets && !support.Any(name => ColumnNames.Has(Rows.Table.Names, name)))
            ? null
            : Engine.Kriging.Support.ReadSizes(Rows.Table, support, samples, Format, Context);
    }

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

        if (TargetSize is { Length: > 1 } && TargetSize.Length != cells.Dimension)
        {
            throw Require.Invalid($"-TargetSize names {TargetSize.Length} columns for targets with {cells.Dimension} coordinates. Name one for all, or one for each.");
        }

        Point Size(int cell) => new(cells.Values[0][cell], cells.Values[Math.Min(1, cells.Values.Count - 1)][cell], cells.Values[^1][cell]);
        return new PointSet(cells.Locations, cells.Dimension, TargetSize is null ? null : [.. Enumerable.Range(0, cells.Count).Select(Size)]);
    }
}
