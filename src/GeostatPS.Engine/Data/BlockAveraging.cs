using System.Runtime.CompilerServices;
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
    private Grid? fine, coarse;
    private int fx, fy, fz;

    public BlockModel Resize(BlockModel model, RunContext? context = null)
    {
        var grid = model.Grid as Grid ?? throw GeostatException.Of("GridExpected", $"Only a grid has larger cells; this block model is on scattered targets.");
        if (fine is null || !fine.SameCells(grid)) Prepare(grid);
        return new(coarse!, model.Property, [.. model.Variables.Select(values => Average(values, context ?? RunContext.Default))], model.Index);
    }

    private void Prepare(Grid grid)
    {
        if (factor.Count != 1 && factor.Count != grid.Dimension) throw Require.Invalid($"-Factor has {factor.Count} values for a grid with {grid.Dimension} axes. Give one, or one for each.");
        int[] factors = [.. grid.Count.Select((_, axis) => Require.AtLeast(factor[Math.Min(axis, factor.Count - 1)], 1, "-Factor")), 1, 1];
        (fine, fx, fy, fz) = (grid, factors[0], factors[1], factors[2]);
        int[] count = [.. grid.Count.Select((n, axis) => (n - 1) / factors[axis] + 1)];
        Point first = grid.Centre(0) + grid.Offset((fx - 1) / 2.0, (fy - 1) / 2.0, (fz - 1) / 2.0);
        coarse = new(count, [.. grid.Size.Select((size, axis) => size * factors[axis])], [.. count.Select((_, axis) => first[axis])], grid.Azimuth);

        var filled = new double[coarse.CellCount];
        for (int cell = 0; cell < grid.CellCount; cell++)
        {
            filled[cell % grid.Nx / fx + coarse.Nx * (cell / grid.Nx % grid.Ny / fy + coarse.Ny * (cell / grid.Nx / grid.Ny / fz))] += grid.Fraction(cell);
        }

        coarse = new(count, coarse.Size, coarse.Origin, grid.Azimuth, Array.ConvertAll(filled, cells => cells / ((double)fx * fy * fz)));
    }

    private double[] Average(double[] values, RunContext context)
    {
        var means = new double[coarse!.CellCount];
        int rows = coarse.Ny * coarse.Nz;
        context.ForRanges(rows, (int)Math.Max(1, 65536L * rows / values.Length), (start, end) => AverageRows(values, means, start, end));
        return means;
    }

    /// <summary>A block with an active cell that has no value has none either; a mean of the others would overstate the metal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageRows(double[] values, double[] means, int firstRow, int endRow)
    {
        var (from, to) = (fine!, coarse!);
        bool whole = from.IsUniform && from.ActiveCount == from.CellCount;
        for (int row = firstRow; row < endRow; row++)
        {
            var sums = means.AsSpan(row * to.Nx, to.Nx);
            for (long z = (long)(row / to.Ny) * fz, zEnd = Math.Min(from.Nz, z + fz); z < zEnd; z++)
            {
                for (long y = (long)(row % to.Ny) * fy, yEnd = Math.Min(from.Ny, y + fy); y < yEnd; y++)
                {
                    int cell = (int)(z * from.Ny + y) * from.Nx, rowEnd = cell + from.Nx;
                    foreach (ref double block in sums)
                    {
                        double sum = 0;
                        for (int stop = cell + Math.Min(fx, rowEnd - cell); cell < stop; cell++)
                        {
                            sum += whole ? values[cell] : from.IsActive(cell) ? values[cell] * from.Fraction(cell) : 0;
                        }

                        block += sum;
                    }
                }
            }

            for (int x = 0; x < sums.Length; x++) sums[x] /= to.Fraction(row * to.Nx + x) * ((double)fx * fy * fz);
        }
    }
}
