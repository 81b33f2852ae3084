using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Tests.Reporting;

public class KernelDensityTests
{
    [Fact]
    public void The_estimate_is_the_weighted_sum_of_Gaussian_kernels()
    {
        // Cells are 1 wide and 2 high, and the points lie at their centres.
        KernelAxis across = new(0, KernelDensity.Cells, 6), up = new(0, 2 * KernelDensity.Cells, 20);
        double[] shares = KernelDensity.Estimate(across, [60.5, 70.5], up, [121, 181], [3, 1]);
        static double Kernel(double dx, double dy) => Gaussian.Density(dx / 6) / 6 * Gaussian.Density(dy / 20) / 20 * 2;
        Assert.Equal(0.75 * Kernel(4, 20) + 0.25 * Kernel(6, 40), shares[64 + 70 * KernelDensity.Cells], 2e-6);
        Assert.Equal(1, shares.Sum(), 1e-5);
    }
}
