using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>
/// Averages block models to larger cells. A block that is partly masked or reaches past the grid holds the mean of the
/// cells that it has, and counts for their volume alone, so that tonnes and metal are conserved.
/// </summary>
/// <param name="factor">Cells to a block along each axis, or one number for all.</param>
public sealed class BlockAveraging(IReadOnlyList<int> factor)
{
    private BlockSums? sums;

    public BlockModel Resize(BlockModel model, RunContext? context = null)
    {
        var grid = model.Grid as Grid ?? throw GeostatException.Of("GridExpected", $"Only a grid has larger cells; this block model is on scattered targets.");
        if (sums is null || !sums.Fine.SameCells(grid)) sums = new(grid, factor, "-Factor");
        double[] Average(CellValues values) => sums.Means(1, (first, _, buffer) => values.Read(first, buffer), context ?? RunContext.Default)[0];
        return new(sums.Coarse, model.Property, [.. model.Columns.Select(Average)], model.Index);
    }
}
