using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Transforms;

/// <summary>The findings of Manchuk, Leuangthong and Deutsch, Figures 1 to 3, with 1,000 windows of 20 in place of their 100.</summary>
public class ProportionalEffectTests
{
    /// <summary>Four standard errors of a correlation among 1,000 windows.</summary>
    private const double Noise = 0.127;

    [Theory]
    [InlineData("Gaussian", 0)]
    [InlineData("Uniform", 0)]
    [InlineData("DoubleExponential", 0)]
    [InlineData("Chi", 1)]
    [InlineData("Exponential", 1)]
    [InlineData("Lognormal", 1)]
    [InlineData("GumbelMinimum", -1)]
    public void The_effect_has_the_sign_of_the_skewness_and_normal_scores_remove_it(string distribution, int sign)
    {
        var effect = Independent(distribution);
        Assert.Equal(sign, Math.Abs(effect.Correlation) < Noise ? 0 : Math.Sign(effect.Correlation));
        Assert.InRange(effect.NormalScoreCorrelation, -Noise, Noise);
    }

    [Fact]
    public void The_cauchy_spread_grows_to_both_sides_of_zero()
    {
        var effect = Independent("Cauchy");
        Assert.All(effect.Windows.GroupBy(window => Math.Sign(window.Mean)), side =>
            Assert.True(side.Key * Correlation.Spearman(side.Select(window => window.Mean), side.Select(window => window.StandardDeviation)) > 0.5));
        Assert.InRange(effect.NormalScoreCorrelation, -Noise, Noise);
    }

    [Theory]
    [InlineData("U")]
    [InlineData("V")]
    public void Normal_scores_lessen_the_effect_at_walker_lake(string property)
    {
        var effect = Measure(new SampleColumns([property]).Read(TestData.Example("walker-truth.csv")), 10);
        Assert.True(effect.Correlation > 0.5);
        Assert.True(Math.Abs(effect.NormalScoreCorrelation) < effect.Correlation / 2);
    }

    [Fact]
    public void Overlapping_windows_hold_their_lower_edges()
    {
        var line = new Samples(["V"], [[1, 2, 4, 8, 16]], [.. Enumerable.Range(0, 5).Select(i => new Point(7e6 + 0.1 * i))], 1);
        var windows = new MovingWindows(line, null, new() { Size = [0.2], Step = [0.1], MinimumCount = 1 }, RunContext.Default).Measure("V", line.Values[0], 0, RunContext.Default);
        Assert.Equal([(2, 1.5, 0.5), (2, 3, 1), (2, 6, 2), (2, 12, 4)], windows.Select(window => (window.Count, window.Mean, window.StandardDeviation)));
        Assert.Equal(7e6 + 0.1, windows[0].X, 1e-8);
    }

    [Fact]
    public void Windows_follow_the_axes_of_a_turned_grid()
    {
        var grid = new Grid([6, 4], [2, 5], [100, 200], 30);
        var cells = new BlockModel(grid, ["V"], [[.. Enumerable.Range(0, 24).Select(cell => (double)cell)]]).ToSamples(null);
        var windows = new MovingWindows(cells, grid, new() { Size = [6, 10] }, RunContext.Default).Measure("V", cells.Values[0], 0, RunContext.Default);
        Assert.Equal([4, 7, 16, 19], windows.Select(window => Math.Round(window.Mean, 9)));
        Assert.Equal((grid.Centre(1).Y + grid.Centre(7).Y) / 2, windows[0].Y, 1e-9);
    }

    private static ProportionalEffect Measure(Samples samples, double size) => new(samples, new(samples, null, new() { Size = [size] }, RunContext.Default), 0, RunContext.Default);

    private static ProportionalEffect Independent(string distribution)
    {
        var random = new RandomStream(1, distribution);
        double Quantile(double p) => distribution switch
        {
            "Gaussian" => Gaussian.Quantile(p),
            "Uniform" => p,
            "Cauchy" => double.TanPi(p - 0.5),
            "DoubleExponential" => p < 0.5 ? Math.Log(2 * p) : -Math.Log(2 - 2 * p),
            "Chi" => Math.Sqrt(-2 * Math.Log(p)),
            "Exponential" => -Math.Log(p),
            "Lognormal" => Math.Exp(Gaussian.Quantile(p)),
            _ => Math.Log(-Math.Log(p)),
        };
        Point[] line = [.. Enumerable.Range(0, 20_000).Select(i => new Point(i))];
        return Measure(new(["V"], [[.. line.Select(_ => Quantile(random.NextDouble()))]], line, 1), 20);
    }
}
