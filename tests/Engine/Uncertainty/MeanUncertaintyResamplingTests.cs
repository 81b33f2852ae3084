using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Uncertainty;

public class MeanUncertaintyResamplingTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(40)");

    [Fact]
    public void The_weighted_bootstrap_has_the_closed_form_of_a_weighted_mean()
    {
        const int Count = 20_000;
        double[] values = [0, 0, 1, 4, 25, 1000], weights = [4, 2, 2, 1, 1, 0];
        var result = BootstrapMeanUncertainty.Estimate(Deposits.Of(new Point[6], values, 0, weights), count: Count);

        // The weighted mean is 3.1, the variance 64.3 - 3.1², and the shares' squares sum to 0.26.
        double deviation = Math.Sqrt((64.3 - 3.1 * 3.1) * 0.26);
        Assert.Equal(3.1, result.Mean, 1e-12);
        Assert.Equal(3.1, result.Means.Average(), 4 * deviation / Math.Sqrt(Count));
        Assert.Equal(1, result.StandardDeviation / deviation, 1.5 * Deposits.SpreadTolerance(Count));
        Assert.InRange(result.Means.Max(), 0, 25 + 1e-9);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(SampleField.MostForMatrix + 1)]
    public void The_spatial_bootstrap_of_normal_values_has_the_mean_covariance(int samples)
    {
        const int Count = 3000;
        var locations = Deposits.Scattered(samples, 2);
        var result = BootstrapMeanUncertainty.Estimate(Deposits.Of(locations, Deposits.Scores(samples), 2), Variogram, Count);
        double covariance = Deposits.MeanCovariance(locations, Variogram);

        // The samples' variance is what the field has about its own mean, and so is short of the sill by the mean covariance.
        double variance = covariance / (1 - covariance);
        Assert.Equal(1, result.StandardDeviation / Math.Sqrt(variance), Deposits.SpreadTolerance(Count));
        Assert.Equal(1, result.EffectiveCount!.Value * variance, 2 * Deposits.SpreadTolerance(Count));
    }

    [Fact]
    public void Draws_depend_on_neither_row_order_nor_threads()
    {
        var samples = Deposits.Of(Deposits.Scattered(40, 2), Deposits.Scores(40), 2, [.. Deposits.Scores(40, 2).Select(Math.Exp)]);
        var reversed = samples.Take([.. Enumerable.Range(0, 40).Reverse()]);
        RunContext one = new() { Threads = 1 }, three = new() { Threads = 3 };
        var grid = new Grid([20, 20], [5]);
        Assert.Equal(BootstrapMeanUncertainty.Estimate(samples, null, 40, 1, one).Means, BootstrapMeanUncertainty.Estimate(reversed, null, 40, 1, three).Means);
        Assert.Equal(BootstrapMeanUncertainty.Estimate(samples, Variogram, 40, 1, one).Means, BootstrapMeanUncertainty.Estimate(reversed, Variogram, 40, 1, three).Means);
        Assert.Equal(FiniteDomainMeanUncertainty.Estimate(samples, grid, Variogram, 40, 1, one).Means, FiniteDomainMeanUncertainty.Estimate(reversed, grid, Variogram, 40, 1, three).Means);
    }

    [Fact]
    public void A_sampling_pattern_lands_evenly_on_the_active_cells_alone()
    {
        const int Count = 3000;
        var grid = new Grid([6, 5, 2], azimuth: 30, mask: [.. Enumerable.Range(0, 60).Select(cell => cell % 6 > 0 && cell % 7 < 3)]);
        var pattern = new SamplingPattern(grid, [new(1, 1, 1), new(-40, 3, 9)]);
        var hits = Enumerable.Range(0, Count).Select(i => pattern.Place(new RandomStream(1, "pattern", i), RunContext.Default)[1]).CountBy(cell => cell).ToArray();
        Assert.Equal(grid.ActiveCells(), hits.Select(hit => hit.Key).Order());
        Assert.All(hits, hit => Assert.Equal((double)Count / hits.Length, hit.Value, 4 * Math.Sqrt((double)Count / hits.Length)));
    }

    [Fact]
    public void Without_correlation_the_finite_domain_rounds_are_a_random_walk_and_say_so()
    {
        const int Count = 320;
        var samples = Deposits.Of(Deposits.Scattered(100, 2), Deposits.Scores(100), 2);
        FiniteDomainMeanUncertainty? result = null;
        string warnings = Deposits.Warnings(context => result = FiniteDomainMeanUncertainty.Estimate(samples, new([50, 50], [2]), VariogramModel.Parse("1 Nug"), Count, context: context));
        Assert.Contains("without settling", warnings);
        Assert.False(result!.Settled);
        Assert.Equal(1, result.StandardDeviations[0] / 0.1, Deposits.SpreadTolerance(Count));
        Assert.Equal(1, result.StandardDeviations[3] / 0.2, Deposits.SpreadTolerance(Count));
    }

    [Fact]
    public void Conditioning_makes_the_finite_domain_settle_below_the_spatial_bootstrap()
    {
        var locations = Deposits.Scattered(100, 2);
        double[] values = SampleField.For(locations, Variogram, RunContext.Default).Draw(1, "values", 1, 1, RunContext.Default)[0];
        var samples = Deposits.Of(locations, values, 2);
        var result = FiniteDomainMeanUncertainty.Estimate(samples, new([40, 40], [2.5]), Variogram);
        Assert.True(result.Settled);
        Assert.InRange(result.StandardDeviation, result.DomainMeans.StandardDeviation(), BootstrapMeanUncertainty.Estimate(samples, Variogram).StandardDeviation);
        Assert.Equal(result.DomainMeans.Average(), result.Mean, 4 * result.StandardDeviation / Math.Sqrt(result.Means.Length));
    }

    [Fact]
    public void Far_from_the_data_parameter_uncertainty_adds_the_spatial_bootstraps_spread()
    {
        const int Count = 1000;
        var locations = Deposits.Scattered(120, 2);
        var samples = Deposits.Of(locations, [.. Deposits.Scores(120).Select(score => Math.Exp(score / 2))], 2);
        var far = new PointSet([locations[0], .. new Grid([30, 30], [100], [1000, 1000]).ActiveCentres()], 2);
        double[] Means(bool uncertain) =>
            [.. SequentialGaussian.Simulate(samples, far, new() { Variograms = [Variogram], Count = Count, ParameterUncertainty = uncertain }).Select(r => r.Values.Average())];
        double[] wider = Means(true);
        var bootstrap = BootstrapMeanUncertainty.Estimate(samples, Variogram, 20 * Count);
        Assert.Equal(1, Math.Sqrt(wider.Variance() - Means(false).Variance()) / bootstrap.StandardDeviation, Deposits.SpreadTolerance(Count));
        Assert.Equal(bootstrap.Means.Average(), wider.Average(), 4 * bootstrap.StandardDeviation / Math.Sqrt(Count));
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(30, true)]
    [InlineData(600, false)]
    public void With_parameter_uncertainty_cells_beside_the_data_follow_them_and_an_index_stands_alone(int count, bool independentPath)
    {
        var locations = Deposits.Scattered(count, 2, side: 10 * Math.Sqrt(count));
        double[] values = [.. Deposits.Scores(count).Select(score => Math.Max(0, Math.Exp(score) - 0.5))];
        var beside = new PointSet([.. locations, .. locations.Select(p => p + new Point(1e-5))], 2);
        GaussianOptions options = new() { Variograms = [VariogramModel.Parse("1 Sph(40)")], Count = 20, ParameterUncertainty = true, IndependentPath = independentPath };
        var all = SequentialGaussian.Simulate(Deposits.Of(locations, values, 2), beside, options).ToArray();
        Assert.All(all, realization => Assert.Equal(values, realization.Values[..count]));
        Assert.All(all, realization => Assert.InRange(values.Zip(realization.Values[count..], (a, b) => Math.Abs(a - b)).Average(), 0, 0.01));
        Assert.Equal(all[17].Values, SequentialGaussian.Simulate(Deposits.Of(locations, values, 2), beside, options with { Count = 1, FirstIndex = 18 }).Single().Values);
    }
}
