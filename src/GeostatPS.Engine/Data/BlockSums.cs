using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Gives some cells of several variables: all those of the first, then those of the next. It may use the buffer, which is just that long.</summary>
internal delegate ReadOnlySpan<double> CellReader(int firstCell, int cells, Span<double> buffer);

/// <summary>The blocks of a grid, and the means of its cells in each.</summary>
internal sealed class BlockSums
{
    private readonly int fx, fy, fz;

    /// <param name="name">What the user calls the factor.</param>
    public BlockSums(Grid grid, IReadOnlyList<int> factor, string name)
    {
        int[] factors = [.. PerAxis(grid, factor, name), 1, 1];
        (Fine, fx, fy, fz) = (grid, factors[0], factors[1], factors[2]);
        int[] count = [.. grid.Count.Select((n, axis) => (n - 1) / factors[axis] + 1)];
        double[] size = [.. grid.Size.Select((length, axis) => length * factors[axis])];
        Point first = grid.Centre(0) + grid.Offset((fx - 1) / 2.0, (fy - 1) / 2.0, (fz - 1) / 2.0);
        double[] origin = [.. count.Select((_, axis) => first[axis])];
        Coarse = new(count, size, origin, grid.Azimuth, Fractions(new(count)));
    }

    public Grid Fine { get; }

    public Grid Coarse { get; }

    private double CellsInBlock => (double)fx * fy * fz;

    /// <summary>Checks a factor against a grid, and gives it for each axis.</summary>
    public static int[] PerAxis(Grid grid, IReadOnlyList<int> factor, string name) => factor.Count == 1 || factor.Count == grid.Dimension
        ? [.. grid.Count.Select((_, axis) => Require.AtLeast(factor[Math.Min(axis, factor.Count - 1)], 1, name))]
        : throw Require.Invalid($"{name} has {factor.Count} values for a grid with {grid.Dimension} axes. Give one, or one for each.");

    /// <summary>A block with an active cell that has no value has none either; a mean of the others would overstate the metal.</summary>
    public double[][] Means(int variables, CellReader read, RunContext context)
    {
        double[][] means = [.. Enumerable.Range(0, variables).Select(_ => new double[Coarse.CellCount])];
        int rows = Coarse.Ny * Coarse.Nz;
        int rowsAtOnce = (int)Math.Max(1, 65536L * rows / variables / Fine.CellCount);
        context.For((rows + rowsAtOnce - 1) / rowsAtOnce, () =>
        {
            var buffer = new double[(long)variables * Fine.Nx];
            return part =>
            {
                for (int row = part * rowsAtOnce; row < Math.Min(rows, (part + 1L) * rowsAtOnce); row++) AverageRow(row, read, buffer, means);
            };
        });
        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Fractions(Grid blocks)
    {
        var filled = new double[blocks.CellCount];
        for (int row = 0; row < Fine.Ny * Fine.Nz; row++)
        {
            int firstBlock = blocks.Nx * (row % Fine.Ny / fy + blocks.Ny * (row / Fine.Ny / fz));
            for (int x = 0; x < Fine.Nx; x++) filled[firstBlock + x / fx] += Fine.Fraction(row * Fine.Nx + x);
        }

        return Array.ConvertAll(filled, cells => cells / CellsInBlock);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageRow(int row, CellReader read, double[] buffer, double[][] means)
    {
        int firstBlock = row * Coarse.Nx;
        long firstZ = (long)(row / Coarse.Ny) * fz;
        long firstY = (long)(row % Coarse.Ny) * fy;
        for (long z = firstZ; z < Math.Min(Fine.Nz, firstZ + fz); z++)
        {
            for (long y = firstY; y < Math.Min(Fine.Ny, firstY + fy); y++)
            {
                int firstCell = (int)(z * Fine.Ny + y) * Fine.Nx;
                var values = read(firstCell, Fine.Nx, buffer);
                for (int i = 0; i < means.Length; i++) Add(values.Slice(i * Fine.Nx, Fine.Nx), firstCell, means[i].AsSpan(firstBlock, Coarse.Nx));
            }
        }

        foreach (double[] sums in means)
        {
            for (int block = firstBlock; block < firstBlock + Coarse.Nx; block++) sums[block] /= Coarse.Fraction(block) * CellsInBlock;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<double> values, int firstCell, Span<double> blocks)
    {
        var grid = Fine;
        bool whole = grid.IsUniform && grid.ActiveCount == grid.CellCount;
        int x = 0;
        foreach (ref double block in blocks)
        {
            double sum = 0;
            int end = x + Math.Min(fx, values.Length - x);
            if (whole) for (; x < end; x++) sum += values[x];
            else for (; x < end; x++) sum += grid.IsActive(firstCell + x) ? values[x] * grid.Fraction(firstCell + x) : 0;
            block += sum;
        }
    }
}
