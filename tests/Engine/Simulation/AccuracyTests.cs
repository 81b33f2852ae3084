using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Simulation;

/// <summary>The default plan and turning bands against the model itself, and against dense kriging between drillholes.</summary>
public class AccuracyTests
{
    private const string Round = "0.1 Nug + 0.9 Sph(20)", Nested = "0.3 Nug + 0.4 Sph(8) + 0.3 Sph(40, 60, 12)";
    private static readonly Grid BetweenHoles = new([8, 7, 4], [18, 18, 12], [5, 5, -42]);

    /// <summary>The nearest 24 are 8% to 12% low on the first two models.</summary>
    [Theory]
    [InlineData(Simulator.Sequential, Round, 0.02), InlineData(Simulator.Sequential, Nested, 0.02)]
    [InlineData(Simulator.Sequential, "0.05 Nug + 0.95 Exp(40, 15, 6; 35, -30, 10)", 0.03)]
    [InlineData(Simulator.Bands, Round, 0.01), InlineData(Simulator.Bands, Nested, 0.01)]
    [InlineData(Simulator.Bands, "1 Exp(40, 15, 6; 35, -30, 10)", 0.01), InlineData(Simulator.Bands, "1 Gau(12, 9, 6; 60)", 0.01)]
    [InlineData(Simulator.Bands, "1 Cub(15)", 0.01), InlineData(Simulator.Bands, "1 Hol(5)", 0.01)]
    public void Unconditional_realizations_have_the_variogram(Simulator simulator, string text, double bias)
    {
        var grid = new Grid([30, 28, 26]);
        (int X, int Y, int Z)[] lags = [(1, 0, 0), (3, 0, 0), (10, 0, 0), (0, 6, 0), (0, 0, 1), (0, 0, 4), (3, 3, 2)];
        var options = Simulators.Scores(text, 256);
        double[][] found = [.. simulator.Run(null, grid, options).Select(one => Array.ConvertAll(lags, lag => Semivariance(one.Values, grid, lag)))];
        foreach (var (i, lag) in lags.Index())
        {
            var (mean, deviation) = found.Select(one => one[i]).MeanStandardDeviation();
            double expected = options.Variograms![0].Evaluate(lag.X, lag.Y, lag.Z);
            Assert.Equal(expected, mean, bias * expected + 3.5 * deviation / Math.Sqrt(found.Length));
        }
    }

    /// <summary>With the nearest 24 the error of the mean is about 0.2.</summary>
    [Theory]
    [InlineData(Simulator.Sequential, -90, "0.1 Nug + 0.9 Sph(120)"), InlineData(Simulator.Bands, -90, "0.1 Nug + 0.9 Sph(120)")]
    [InlineData(Simulator.Sequential, -50, "0.2 Nug + 0.3 Exp(15) + 0.5 Sph(150, 90, 60; 40, -20)")]
    [InlineData(Simulator.Bands, -50, "0.2 Nug + 0.3 Exp(15) + 0.5 Sph(150, 90, 60; 40, -20)")]
    public void Between_dense_holes_the_mean_and_variance_are_those_of_dense_kriging(Simulator simulator, double dip, string text)
    {
        var options = Simulators.Scores(text, 2048);
        var samples = Drilling.Field(Drilling.Holes(side: 4, spacing: 40, count: 50, length: 1, dip), options.Variograms![0], seed: 1);
        var exact = Drilling.Krige(samples, BetweenHoles.ActiveCentres(), options.Variograms[0]);
        double[][] drawn = [.. simulator.Run(samples, BetweenHoles, options).Select(realization => realization.Values)];
        var moments = Enumerable.Range(0, BetweenHoles.CellCount).Select(cell => drawn.Select(values => values[cell]).MeanVariance()).ToList();

        double noise = Math.Sqrt(exact.Variances.Average() / options.Count);
        Assert.InRange(Drilling.RootMeanSquare(exact.Means, moments.Select(cell => cell.Mean)), 0, 0.01 + 1.5 * noise);
        Assert.Equal(1, moments.Average(cell => cell.Variance) / exact.Variances.Average(), 0.03);
    }

    [Theory]
    [InlineData("0.1 Nug + 0.9 Sph(120)"), InlineData("0.5 Exp(30, 30, 10) + 0.5 Sph(200; 20)"), InlineData("0.05 Nug + 0.95 Gau(70)")]
    public void What_the_checks_expect_between_dense_holes_is_dense_kriging(string text)
    {
        var options = Simulators.Scores(text, 1);
        var samples = Drilling.Field(Drilling.Holes(side: 4, spacing: 40, count: 50, length: 1, dip: -60), options.Variograms![0], seed: 2);
        var exact = Drilling.Krige(samples, BetweenHoles.ActiveCentres(), options.Variograms[0]);
        var recipe = (SimulationRecipe)Simulator.Sequential.Run(samples, BetweenHoles, options).Single().Recipe!;
        var expected = new ConditionalMoments(recipe.Variables[0], recipe, BetweenHoles, BetweenHoles.ActiveCells(), RunContext.Default);
        Assert.InRange(Drilling.RootMeanSquare(exact.Means, expected.Means), 0, 0.005);
        Assert.InRange(expected.Variances.Average() / exact.Variances.Average(), 1, 1.03);
    }

    /// <summary>Too few lines, or lines that all lie in one plane, make the variogram of a single realization depend on direction.</summary>
    [Fact]
    public void One_realization_of_turning_bands_is_as_isotropic_as_a_sequential_one()
    {
        var grid = new Grid([200, 200]);
        (int, int, int)[] lags = [(5, 0, 0), (4, 3, 0), (3, 4, 0), (0, 5, 0)];
        double Unevenness(IEnumerable<BlockModel> realizations) =>
            realizations.Average(one => lags.Select(lag => Semivariance(one.Values, grid, lag)).StandardDeviation());
        var options = Simulators.Scores("1 Sph(10)", 32);
        double sequential = Unevenness(Simulator.Sequential.Run(null, grid, options));
        Assert.InRange(Unevenness(Simulator.Bands.Run(null, grid, options)) / sequential, 0.6, 1.6);
        Assert.True(Unevenness(TurningBands.Simulate(null, grid, options with { LineCount = 8 })) > 2 * sequential);
    }

    [Fact]
    public void Realizations_that_are_kept_are_not_overwritten_by_later_ones()
    {
        var grid = new Grid([300, 300]);
        var options = Simulators.Scores("1 Sph(10)", 96);
        BlockModel[] kept = [.. Simulator.Sequential.Run(null, grid, options).Where(realization => realization.Index is 2 or 50)];
        Assert.All(kept, one => Assert.Equal(Simulator.Sequential.Run(null, grid, options with { FirstIndex = one.Index, Count = 1 }).Single().Values, one.Values));
    }

    private static double Semivariance(double[] values, Grid grid, (int X, int Y, int Z) lag)
    {
        int offset = lag.X + grid.Nx * (lag.Y + grid.Ny * lag.Z);
        double sum = 0;
        for (int z = 0; z < grid.Nz - lag.Z; z++)
        {
            for (int y = 0; y < grid.Ny - lag.Y; y++)
            {
                int row = grid.Nx * (y + grid.Ny * z);
                for (int cell = row; cell < row + grid.Nx - lag.X; cell++) sum += (values[cell] - values[cell + offset]) * (values[cell] - values[cell + offset]);
            }
        }

        return sum / (2.0 * (grid.Nx - lag.X) * (grid.Ny - lag.Y) * (grid.Nz - lag.Z));
    }
}
