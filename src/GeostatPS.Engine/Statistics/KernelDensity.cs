using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Statistics;

/// <summary>The range of one variable that a kernel density covers, and the standard deviation of the kernel along it.</summary>
internal readonly record struct KernelAxis(double Low, double High, double Bandwidth)
{
    /// <summary>Half of Scott's bandwidth, which is made for one round hill and would blur populations and bounds together.</summary>
    public static KernelAxis Of(double[] values, double[] weights)
    {
        var histogram = new Histogram(values, weights);
        double effectiveCount = 1 / histogram.Weights.Sum(weight => weight * weight);
        double bandwidth = 0.5 * (histogram.Variance > 0 ? histogram.StandardDeviation : 1) * Math.Pow(effectiveCount, -1 / 6.0);
        return new(histogram.Quantile(0.002) - 2.5 * bandwidth, histogram.Quantile(0.998) + 2.5 * bandwidth, bandwidth);
    }
}

/// <summary>The Gaussian kernel density of two variables, on a square of cells.</summary>
internal static class KernelDensity
{
    public const int Cells = 160;

    /// <summary>The share of the weight in each cell, x fastest. Points are binned, then smoothed along each axis in turn.</summary>
    public static double[] Estimate(KernelAxis across, double[] x, KernelAxis up, double[] y, double[] weights)
    {
        static double Cell(KernelAxis axis, double value) => Math.Floor((value - axis.Low) / (axis.High - axis.Low) * Cells);
        var shares = new double[Cells * Cells];
        double total = weights.Sum();
        for (int i = 0; i < x.Length; i++)
        {
            if ((Cell(across, x[i]), Cell(up, y[i])) is ( >= 0 and < Cells and var column, >= 0 and < Cells and var row)) shares[(int)column + (int)row * Cells] += weights[i] / total;
        }

        return SmoothAndTranspose(SmoothAndTranspose(shares, across), up);
    }

    private static double[] SmoothAndTranspose(double[] shares, KernelAxis axis)
    {
        double step = (axis.High - axis.Low) / Cells / axis.Bandwidth;
        int reach = (int)Math.Min(Cells, Math.Ceiling(5 / step));
        double[] kernel = [.. Enumerable.Range(0, reach + 1).Select(gap => Gaussian.Cdf((gap + 0.5) * step) - Gaussian.Cdf((gap - 0.5) * step))];
        var smooth = new double[shares.Length];
        for (int cell = 0; cell < shares.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, Cells);
            for (int other = Math.Max(0, column - reach); other <= Math.Min(Cells - 1, column + reach); other++) smooth[row + other * Cells] += shares[cell] * kernel[Math.Abs(other - column)];
        }

        return smooth;
    }
}
