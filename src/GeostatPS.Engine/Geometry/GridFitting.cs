using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>Grids that follow the data.</summary>
public static class GridFitting
{
    /// <summary>The grid that covers the locations and a margin in plan, with cell edges on multiples of the size.</summary>
    public static Grid Around(Point[] locations, int dimension, IReadOnlyList<double> size, double azimuth = 0, double margin = 0)
    {
        if (size.Count > 1 && size.Count != dimension) throw Require.Invalid($"-Size has {size.Count} values for rows with {dimension} coordinates. Give one for each.");
        Require.NotNegative(margin, "-MaxDistance");
        var unit = new Grid([.. Enumerable.Repeat(1, dimension)], size, new double[dimension], azimuth);
        var box = Box.Around(Array.ConvertAll(locations, unit.ToCells));
        double[] first = new double[3], count = new double[dimension];
        for (int axis = 0; axis < dimension; axis++)
        {
            double spare = axis == 2 ? 0 : margin / unit.Size[axis];
            first[axis] = Math.Floor(box.Low[axis] - spare) + 0.5;
            count[axis] = Math.Floor(box.High[axis] + spare) + 1.5 - first[axis];
        }

        Grid.CheckedCellCount(count);
        Point origin = unit.Offset(first[0], first[1], first[2]);
        return new([.. count.Select(n => (int)n)], unit.Size, [.. Enumerable.Range(0, dimension).Select(axis => origin[axis])], azimuth);
    }

    /// <summary>The grid without the cells whose centres are further than a distance from every location.</summary>
    public static Grid Near(Grid grid, Point[] locations, double distance, RunContext? context = null) => Near(grid, locations, [distance], context);

    /// <summary>The same, with one distance for all the grid's axes or one for each: the radii of an ellipsoid.</summary>
    public static Grid Near(Grid grid, Point[] locations, IReadOnlyList<double> distances, RunContext? context = null)
    {
        if (distances.Count != 1 && distances.Count != grid.Dimension)
        {
            throw Require.Invalid($"-MaxDistance has {distances.Count} values for a grid with {grid.Dimension} axes. Give one, or one for each.");
        }

        double Radius(int axis) => Require.Positive(distances[Math.Min(axis, distances.Count - 1)], "-MaxDistance");
        var frame = Frame.Rotated(grid.Azimuth).Scaled(Radius(1), Radius(0), Radius(2));
        Require.Memory(64.0 * grid.CellCount, $"Masking {grid.CellCount:N0} cells", "Use larger cells.");
        int[] cells = grid.ActiveCells();
        var mask = new bool[grid.CellCount];
        NeighborIndex.Search(locations, grid.ActiveCentres(), frame, 1, 1, context ?? RunContext.Default,
            () => (query, neighbors, _) => mask[cells[query]] = neighbors.Length > 0, "Masking cells");
        return mask.Contains(true) ? grid.WithMask(mask)
            : throw GeostatException.Of("InvalidMask", $"No cell is within -MaxDistance of a sample. Raise it, or check the grid's origin.");
    }
}
