using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Finds the regular grid that block centroids lie on, where there is one.</summary>
internal static class CentroidLattice
{
    /// <summary>How far from a centre a rounded coordinate may be, in cells.</summary>
    private const double Tolerance = 0.01;

    /// <summary>The most cells for each row of a grid, and of one whose step may be no more than the rounding of samples.</summary>
    private const int Sparsest = 1000, SparsestIfRounded = 20;

    /// <summary>The smallest grid that has the centroids; scattered cells when they differ in size or lie on none.</summary>
    public static CellLayout Layout(Point[] centres, int dimension, Point[]? sizes, double azimuth, RunContext context)
    {
        bool uniform = sizes is null || sizes.All(size => size == sizes[0]);
        if (uniform && Lattice(centres, dimension, sizes?[0], azimuth) is { } grid && centres.All(centre => CellAt(grid, centre) >= 0)
            && (sizes is not null || IsOfBlocks(grid, centres, context)))
        {
            context.Verbose($"The rows lie on a grid of {grid} cells, of size {SizeOf(grid)}.");
            return grid;
        }

        if (sizes is null)
        {
            context.Warn($"The rows lie on no regular grid and have no cell sizes, so each is a point with one unit of volume. Give -SizeColumn or -Grid if they are blocks.");
        }

        return new PointSet(centres, dimension, sizes);
    }

    /// <summary>The cell whose centre a location is; -1 when there is none.</summary>
    public static int CellAt(Grid grid, Point centre)
    {
        Point at = grid.ToCells(centre);
        return (at - new Point(Math.Round(at.X), Math.Round(at.Y), Math.Round(at.Z))).Length <= Tolerance ? grid.Locate(centre) : -1;
    }

    private static string SizeOf(Grid grid) => string.Join(" x ", grid.Size.Select(size => FormattableString.Invariant($"{size}")));

    /// <summary>Samples with rounded coordinates lie on a lattice too, but on one of single units, where few of them touch.</summary>
    private static bool IsOfBlocks(Grid grid, Point[] centres, RunContext context)
    {
        HashSet<int> cells = [.. centres.Select(grid.Locate)];
        int[] strides = [.. new[] { 1, grid.Nx, grid.Nx * grid.Ny }.Take(grid.Dimension).Where((_, axis) => grid.Count[axis] > 1)];
        bool Touch(int stride) => 4 * cells.Count(cell => cells.Contains(cell + stride) || cells.Contains(cell - stride)) >= cells.Count;
        bool isRounding = grid.Size.Take(2).Any(size => size < 1.01);
        if (grid.CellCount > (double)SparsestIfRounded * centres.Length && isRounding && !strides.Take(2).Any(Touch)) return false;

        if (grid.Count.Contains(1))
        {
            context.Warn($"The file has no cell sizes, and one layer of cells along an axis. Their size there is taken as 1; give -Grid if tonnages matter.");
        }

        if (!strides.All(Touch))
        {
            context.Warn($"The file has no cell sizes, and few of its blocks touch. Their size is taken as {SizeOf(grid)}, from their spacing; if that is wrong, give -SizeColumn or -Grid.");
        }

        return true;
    }

    private static Grid? Lattice(Point[] centres, int dimension, Point? size, double azimuth)
    {
        // A grid of unit cells measures along the turned axes.
        var ruler = new Grid([.. Enumerable.Repeat(1, dimension)], origin: [.. Enumerable.Range(0, dimension).Select(axis => centres[0][axis])], azimuth: azimuth);
        Point[] along = Array.ConvertAll(centres, ruler.ToCells);
        var box = Box.Around(along);
        double[] steps = [.. Enumerable.Range(0, dimension).Select(axis => size?[axis] ?? Step(Array.ConvertAll(along, point => point[axis])))];
        double[] counts = [.. steps.Select((step, axis) => Math.Round(box.Size[axis] / step) + 1)];
        double cells = counts.Aggregate((a, b) => a * b);
        if (!(steps.All(step => step > 0) && cells <= Math.Min(int.MaxValue / 8, (double)centres.Length * Sparsest))) return null;
        Point origin = centres[0] + ruler.Offset(box.Low.X, box.Low.Y, box.Low.Z);
        return new(Array.ConvertAll(counts, count => (int)count), steps, [.. Enumerable.Range(0, dimension).Select(axis => origin[axis])], azimuth);
    }

    private static double Step(double[] positions)
    {
        Array.Sort(positions);
        double span = positions[^1] - positions[0];
        if (span == 0) return 1;
        double least = positions.Zip(positions.Skip(1), (a, b) => b - a).Where(gap => gap > 1e-9 * span).DefaultIfEmpty(span).Min();

        // In a model of ore alone, no two blocks need be next to each other.
        bool Fits(double step) => positions.All(position => Math.Abs(Math.IEEERemainder(position - positions[0], step)) <= Tolerance * step);
        double[] steps = [.. Enumerable.Range(1, 3).Select(parts => span / Math.Round(parts * span / least))];
        return steps.FirstOrDefault(Fits, steps[0]);
    }
}
