using System.Numerics;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>Sums over all pairs of a grid's cells, in two Fourier transforms of the grid padded by the variogram's reach.</summary>
internal sealed class GridConvolution
{
    private readonly Grid grid;
    private readonly VariogramModel variogram;
    private readonly int[] reach;
    private readonly long[] padded;

    public GridConvolution(Grid grid, VariogramModel variogram)
    {
        (this.grid, this.variogram) = (grid, variogram);
        int[] count = [grid.Nx, grid.Ny, grid.Nz];
        Point[] steps = [grid.Offset(1, 0, 0), grid.Offset(0, 1, 0), grid.Offset(0, 0, 1)];
        reach = [.. count.Zip(steps, (cells, step) => (int)Math.Min(cells - 1, variogram.Structures.Select(s => Reach(s, step)).DefaultIfEmpty().Max()))];
        padded = [.. count.Zip(reach, (cells, lags) => GridFourier.FastLength((long)cells + lags))];
    }

    private int Width => (int)padded[0];

    private int Height => (int)padded[1];

    private int Depth => (int)padded[2];

    /// <summary>K w at each cell, and the sum of w(i) w(j) K(i, j)².</summary>
    public (double[] RowMeans, double MeanSquare) Sums(int[] cells, double[] weights, RunContext context)
    {
        int size = Grid.CheckedCellCount([.. padded.Select(length => (double)length)]);
        Require.Memory(20.0 * size + 48.0 * cells.Length + GridFourier.ScratchBytes(padded.Max()), $"The Fourier transform of {grid.CellCount:N0} cells and their padding", "Use larger cells.");

        // Two real fields share each complex transform. Both are scaled to about 1, so that neither drowns the other's digits.
        double[] real = new double[size], imaginary = new double[size];
        double count = cells.Length;
        int[] places = Array.ConvertAll(cells, cell => cell % grid.Nx + Width * (cell / grid.Nx % grid.Ny + Height * (cell / grid.Nx / grid.Ny)));
        for (int i = 0; i < places.Length; i++) real[places[i]] = weights[i] * count;
        var correlations = new double[(2 * reach[1] + 1) * (reach[2] + 1)][];
        context.For(correlations.Length, row => correlations[row] = FillCorrelations(row, imaginary));

        GridFourier.Forward(real, imaginary, [Width, Height, Depth], context);
        context.Progress("Summing covariances", 0.5);
        context.ForRanges(Height * Depth, 16, (start, end) => Multiply(real, imaginary, start, end));
        GridFourier.Forward(imaginary, real, [Width, Height, Depth], context);

        double scale = variogram.Sill / size / count;
        var squares = new double[correlations.Length];
        context.For(squares.Length, row => squares[row] = SumSquares(row, correlations[row], imaginary));
        return (Array.ConvertAll(places, place => real[place] * scale), squares.Sum() * scale * variogram.Sill / count);
    }

    /// <summary>The steps beyond which a structure's correlation is below 1e-13.</summary>
    private static double Reach(VariogramStructure structure, Point step)
    {
        double ranges = structure.Type switch
        {
            StructureType.Spherical or StructureType.Cubic => 1,
            StructureType.Gaussian => 3.2,
            StructureType.Exponential => 10,
            _ => double.PositiveInfinity,
        };
        Point along = structure.Frame.Apply(step);
        static double Square(double value) => value * value;
        Point extent = new(along.X * Square(structure.MajorRange), along.Y * Square(structure.MinorRange), along.Z * Square(structure.VerticalRange));
        return Math.Ceiling(ranges * extent.Length / step.Dot(step));
    }

    /// <summary>The lags in y and z of one row of correlations. Those with z below zero mirror these.</summary>
    private (int Y, int Z) Lags(int row) => (row % (2 * reach[1] + 1) - reach[1], row / (2 * reach[1] + 1));

    private int RowStart(int y, int z) => Width * (Wrap(y, Height) + Height * Wrap(z, Depth));

    private static int Wrap(int lag, int length) => lag < 0 ? lag + length : lag;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] FillCorrelations(int row, double[] field)
    {
        var (y, z) = Lags(row);
        var correlations = new double[2 * reach[0] + 1];
        int start = RowStart(y, z), mirror = RowStart(-y, -z);
        Point side = grid.Offset(0, y, z), step = grid.Offset(1, 0, 0);
        for (int x = -reach[0]; x <= reach[0]; x++)
        {
            double correlation = correlations[x + reach[0]] = variogram.Covariance(side + step * x) / variogram.Sill;
            field[start + Wrap(x, Width)] = correlation;
            if (z > 0) field[mirror + Wrap(-x, Width)] = correlation;
        }

        return correlations;
    }

    /// <summary>From the spectrum of w + i C to that of (w convolved with C) + i (the overlap of w with itself at each lag).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] real, double[] imaginary, int firstRow, int endRow)
    {
        for (int row = firstRow; row < endRow; row++)
        {
            int start = row * Width, mirror = RowStart(-(row % Height), -(row / Height));
            for (int x = 0; x < Width && start <= mirror; x++)
            {
                int here = start + x, there = mirror + Wrap(-x, Width);
                if (here > there) continue;
                Complex weight = new((real[here] + real[there]) / 2, (imaginary[here] - imaginary[there]) / 2);
                double correlation = (imaginary[here] + imaginary[there]) / 2, power = weight.Real * weight.Real + weight.Imaginary * weight.Imaginary;
                real[here] = real[there] = weight.Real * correlation;
                imaginary[here] = power + weight.Imaginary * correlation;
                imaginary[there] = power - weight.Imaginary * correlation;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumSquares(int row, double[] correlations, double[] overlap)
    {
        var (y, z) = Lags(row);
        int start = RowStart(y, z);
        double sum = 0;
        for (int i = 0; i < correlations.Length; i++) sum += correlations[i] * correlations[i] * overlap[start + Wrap(i - reach[0], Width)];
        return z > 0 ? 2 * sum : sum;
    }
}
