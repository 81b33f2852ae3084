using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Simulation;

public class DirectSimulationTests
{
    private static readonly VariogramModel Model = VariogramModel.Parse("0.1 Nug + 0.9 Sph(12)");
    private static readonly DirectOptions Lognormal = new() { Variograms = [Model], Transforms = [LognormalHistogram.Transform] };

    [Theory]
    [InlineData(LocalDistribution.Proportional)]
    [InlineData(LocalDistribution.Lognormal)]
    public void A_lognormal_keeps_its_histogram_variogram_and_proportional_effect(LocalDistribution distribution)
    {
        var grid = new Grid([60, 60]);
        BlockModel[] realizations = [.. DirectSimulation.Simulate(null, grid, Lognormal with { Count = 400, Distribution = distribution })];
        double[] all = [.. realizations.SelectMany(realization => realization.Values)];
        Assert.Equal(1, all.Mean(), 0.03);
        Assert.Equal(1, all.Variance(), 0.07);
        Assert.InRange(LargestCdfGap(all), 0, 0.04);

        var lags = realizations.SelectMany(realization => ExperimentalVariogram.Measure(realization, null, new() { Azimuth = [90], AzimuthTolerance = [0], LagSize = [1], LagCount = [14] }));
        Assert.All(lags.GroupBy(lag => lag.Lag), lag => Assert.Equal(1, lag.Average(one => one.Value) / Model.Evaluate(lag.Key), 0.1));
        var cells = realizations[0].ToSamples(null);
        Assert.True(new ProportionalEffect(cells, new MovingWindows(cells, grid, new() { Size = [6] }, RunContext.Default), 1, RunContext.Default).Correlation > 0.7);
    }

    [Fact]
    public void Homoscedastic_distributions_distort_that_histogram() => Assert.True(LargestCdfGap(
        [.. DirectSimulation.Simulate(null, new Grid([60, 60]), Lognormal with { Count = 32, Distribution = LocalDistribution.Homoscedastic }).SelectMany(realization => realization.Values)]) > 0.1);

    [Fact]
    public void Samples_and_a_spike_of_zeros_come_back_exactly()
    {
        var walker = TestData.Walker();
        var grid = new Grid([100, 100], [1], [1, 1]);
        double[] values = DirectSimulation.Simulate(walker, grid, new()).Single().Values;
        Assert.All(walker.Locations.Zip(walker.Values[0]).Where(sample => grid.Locate(sample.First) >= 0), sample => Assert.Equal(sample.Second, values[grid.Locate(sample.First)]));
        Assert.Equal(0, values.Min());
        Assert.True(values.Count(value => value == 0) > 100);
    }

    [Fact]
    public void Cells_average_their_blocks_and_keep_their_point_samples()
    {
        // The first block is centred on a cell and on a point sample, and the third overlaps the second.
        var grid = new Grid([30, 20]);
        Support[] data = [new(new(4.5, 4.5), new(9, 9)), new(new(20, 10), new(10, 10)), new(new(24, 14), new(8, 6)), new(new(4.5, 4.5))];
        var samples = new Samples(["V"], [[3, 0.3, 0.8, 0.5]], [.. data.Select(datum => datum.Centre)], 2);
        foreach (var realization in DirectSimulation.Simulate(samples, grid, Lognormal with { Count = 20, Support = [.. data.Select(datum => datum.Size)] }))
        {
            double Average(Support box) => Enumerable.Range(0, 600).Where(cell => grid.Centre(cell) - box.Centre is var step && Math.Abs(step.X) <= box.Size.X / 2 && Math.Abs(step.Y) <= box.Size.Y / 2)
                .Average(cell => realization.Values[cell]);
            Assert.Equal(samples.Values[0], data.Select(Average), (expected, actual) => Math.Abs(expected - actual) < 1e-4);
            Assert.True(realization.Values.Min() > 0);
        }
    }

    [Fact]
    public void Cells_of_two_sizes_each_have_the_variance_of_their_support()
    {
        Point[] large = [.. Enumerable.Range(0, 100).Select(i => new Point(3 + i % 10 * 6, 3 + i / 10 * 6))], small = [.. Enumerable.Range(0, 300).Select(i => new Point(61 + i % 10 * 2, 1 + i / 10 * 2))];
        var cells = new PointSet([.. large, .. small], 2, [.. large.Select(_ => new Point(6, 6)), .. small.Select(_ => new Point(2, 2))]);
        BlockModel[] realizations = [.. DirectSimulation.Simulate(null, cells, Lognormal with { Count = 2000 })];
        foreach (var (range, size) in new[] { (..100, 6.0), (100.., 2.0) })
        {
            double[] values = [.. realizations.SelectMany(realization => realization.Values[range])];
            Assert.Equal(1, values.Mean(), 0.03);
            Assert.Equal(1, values.Variance() / DispersionVariance.Of(Model, [size, size]).Variance, 0.07);
        }
    }

    private static double LargestCdfGap(double[] values) =>
        new[] { 0.05, 0.1, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2, 3, 5 }.Max(cutoff => Math.Abs((double)values.Count(value => value <= cutoff) / values.Length - LognormalHistogram.Cdf(cutoff)));
}
