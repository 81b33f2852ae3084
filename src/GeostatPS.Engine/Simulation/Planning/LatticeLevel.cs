using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Whole numbers along a grid's three axes: a size, a position or an offset.</summary>
internal readonly record struct Triple(int X, int Y, int Z)
{
    public int this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Triple operator *(Triple a, Triple b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public Triple With(int axis, int value) => new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z);

    /// <summary>For a size, the index of a position in it, x fastest. It is linear, so it serves for offsets too.</summary>
    public int IndexOf(Triple position) => position.X + X * (position.Y + Y * position.Z);
}

/// <summary>A grid seen as boxes of cells, each of which has one of its active cells to stand for it.</summary>
/// <param name="Count">Boxes along each axis.</param>
/// <param name="Step">Cells to a box along each axis.</param>
/// <param name="Cells">The cell that stands for each box, x fastest; -1 where all are masked.</param>
internal sealed record LatticeLevel(Triple Count, Triple Step, int[] Cells)
{
    public static LatticeLevel Finest(Grid grid)
    {
        var cells = LargeArray.Of<int>(grid.CellCount);
        for (int cell = 0; cell < cells.Length; cell++) cells[cell] = grid.IsActive(cell) ? cell : -1;
        return new(new(grid.Nx, grid.Ny, grid.Nz), new(1, 1, 1), cells);
    }

    /// <summary>Joins the boxes in pairs along an axis. The one on the given side (0 or 1) stands for both, unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LatticeLevel Coarsen(int axis, int side)
    {
        var count = Count.With(axis, (Count[axis] + 1) / 2);
        var cells = LargeArray.Of<int>(count.X * count.Y * count.Z);
        int stride = Count.IndexOf(default(Triple).With(axis, 1));
        int box = 0;
        for (int layer = 0; layer < Cells.Length; layer += stride * Count[axis])
        {
            for (int along = 0; along < Count[axis]; along += 2)
            {
                bool hasPartner = along + 1 < Count[axis];
                for (int low = layer + along * stride, end = low + stride; low < end; low++)
                {
                    int first = Cells[low];
                    int second = hasPartner ? Cells[low + stride] : -1;
                    cells[box++] = first < 0 || (side == 1 && second >= 0) ? second : first;
                }
            }
        }

        return new(count, Step.With(axis, 2 * Step[axis]), cells);
    }
}
