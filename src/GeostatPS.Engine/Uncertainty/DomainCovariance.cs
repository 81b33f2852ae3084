using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// The sums over a domain's covariance matrix K that fix the moments of a realization's mean and variance.
/// Each cell counts by its share w of the volume.
/// </summary>
internal sealed class DomainCovariance
{
    public DomainCovariance(CellLayout layout, VariogramModel variogram, RunContext context)
    {
        (Layout, Variogram) = (layout, variogram.RequireBounded("Ergodic fluctuation"));
        Require.Memory(48.0 * layout.ActiveCount, $"The covariance of {layout.ActiveCount:N0} cells", "Use larger cells.");
        Cells = layout.ActiveCells();
        Weights = VolumeShares(layout, Cells);

        // A small domain in a large grid costs less pair by pair.
        (RowMeans, double meanSquare) = layout is Grid grid && (double)Cells.Length * Cells.Length > 10.0 * grid.CellCount
            ? new GridConvolution(grid, variogram).Sums(Cells, Weights, context)
            : PairSums(context);
        double mean = 0, rowSquares = 0;
        for (int i = 0; i < Cells.Length; i++)
        {
            mean += Weights[i] * RowMeans[i];
            rowSquares += Weights[i] * RowMeans[i] * RowMeans[i];
        }

        // On a domain far smaller than the range the terms cancel, and what is left may be rounding alone.
        double centred = meanSquare - 2 * rowSquares + mean * mean;
        VarianceOfMean = Math.Clamp(mean, 0, variogram.Sill);
        VarianceOfVariance = centred > 1e-12 * meanSquare ? 2 * centred : 0;
    }

    public CellLayout Layout { get; }

    public VariogramModel Variogram { get; }

    /// <summary>The active cells, to which the other arrays refer.</summary>
    public int[] Cells { get; }

    public double[] Weights { get; }

    /// <summary>K w: the covariance of each cell with the mean.</summary>
    public double[] RowMeans { get; }

    /// <summary>w' K w.</summary>
    public double VarianceOfMean { get; }

    public double ExpectedVariance => Variogram.Sill - VarianceOfMean;

    /// <summary>2 tr((A K)²), where the variance of y is y' A y and A = diag(w) - w w'.</summary>
    public double VarianceOfVariance { get; }

    /// <summary>The share of each of these cells in their joint volume.</summary>
    public static double[] VolumeShares(CellLayout layout, int[] cells)
    {
        var shares = new double[cells.Length];
        if (layout.IsUniform)
        {
            Array.Fill(shares, 1.0 / cells.Length);
            return shares;
        }

        double total = Require.Positive(cells.Sum(layout.Volume), "The volume of the cells");
        for (int i = 0; i < cells.Length; i++) shares[i] = layout.Volume(cells[i]) / total;
        return shares;
    }

    private (double[] RowMeans, double MeanSquare) PairSums(RunContext context)
    {
        Point[] centres = Array.ConvertAll(Cells, Layout.Centre);
        double[] means = new double[centres.Length], squares = new double[centres.Length];
        context.For(centres.Length, i =>
        {
            double mean = 0, square = 0;
            for (int j = 0; j < centres.Length; j++)
            {
                double covariance = Variogram.Covariance(centres[i] - centres[j]);
                mean += Weights[j] * covariance;
                square += Weights[j] * covariance * covariance;
            }

            (means[i], squares[i]) = (mean, Weights[i] * square);
        }, "Summing covariances");
        return (means, squares.Sum());
    }
}
