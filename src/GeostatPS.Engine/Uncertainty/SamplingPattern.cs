using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The samples' configuration, to be laid on a grid at random so that every active cell is as likely to be sampled.</summary>
internal sealed class SamplingPattern
{
    private readonly Grid grid;
    private readonly Point[] pattern;
    private readonly Point low, size;

    public SamplingPattern(Grid grid, Point[] locations)
    {
        this.grid = grid;
        pattern = Array.ConvertAll(locations, grid.ToCells);
        var box = Box.Around(Array.ConvertAll(grid.ActiveCells(), cell => new Point(cell % grid.Nx, cell / grid.Nx % grid.Ny, cell / grid.Nx / grid.Ny)));
        (low, size) = (box.Low, box.Size + new Point(1, 1, 1));
    }

    /// <summary>
    /// A cell for each sample. The pattern is shifted, and half the time reversed, which keeps its covariances under any
    /// anisotropy. What leaves the grid comes in on the far side; what falls on masked cells is shifted again, as a group.
    /// </summary>
    public int[] Place(RandomStream random, RunContext context)
    {
        var cells = new int[pattern.Length];
        for (List<int> waiting = [.. Enumerable.Range(0, pattern.Length)]; waiting.Count > 0;)
        {
            context.ThrowIfStopped();
            Point shift = new(random.NextDouble() * size.X, random.NextDouble() * size.Y, random.NextDouble() * size.Z);
            double sense = random.Next(2) * 2 - 1;
            waiting.RemoveAll(sample => grid.IsActive(cells[sample] = Cell(pattern[sample] * sense + shift)));
        }

        return cells;
    }

    private int Cell(Point at)
    {
        int Wrapped(int axis) => (int)(low[axis] + (Math.Floor(at[axis]) % size[axis] + size[axis]) % size[axis]);
        return Wrapped(0) + grid.Nx * (Wrapped(1) + grid.Ny * Wrapped(2));
    }
}
