using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Variography;

public class DispersionVarianceTests
{
    [Fact]
    public void Lines_match_the_closed_form_of_the_spherical_model()
    {
        // The mean over a line of length L is L/2a - L³/20a³ within the range a, and 1 - 3a/4L + a²/5L² beyond it.
        var result = DispersionVariance.Of(VariogramModel.Parse("0.3 Nug + 1 Sph(10)"), [5], [1000]);
        Assert.Equal(0.3 + 0.25 - 0.125 / 20, result.BlockGamma, 1e-9);
        Assert.Equal(0.3 + 1 - 0.0075 + 0.00002, result.DomainGamma, 1e-5);
    }

    [Fact]
    public void A_cube_with_a_linear_variogram_gives_the_robbins_constant() =>
        Assert.Equal(0.6617071822, DispersionVariance.Of(VariogramModel.Parse("1 Pow(1)"), [0, 0, 0], [1, 1, 1]).Variance, 1e-7);

    [Fact]
    public void It_is_the_variance_of_simulated_block_averages()
    {
        var model = VariogramModel.Parse("0.2 Nug + 0.8 Sph(12, 6; 30)");
        double[] variances = [.. MatrixSimulation.Simulate(null, new Grid([20, 20]), new() { Variograms = [model], Count = 800 }).Select(realization =>
            realization.Values.Index().GroupBy(cell => (cell.Index % 20 / 4, cell.Index / 100), cell => cell.Item).Select(block => block.Average()).PopulationVariance())];
        Assert.Equal(variances.Mean(), DispersionVariance.Of(model, [4, 5], [20, 20], [1]).Variance, 4 * variances.StandardDeviation() / Math.Sqrt(800));
    }
}
