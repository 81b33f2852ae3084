using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Variography;

public class ExperimentalVariogramTests
{
    [Fact]
    public void Walker_lake_matches_gstat()
    {
        // gstat 2.1: variogram(V~1, walker, boundaries = (0:4 + 0.5) * 10.1), and the same with alpha = 160, tol.hor = 22.5.
        var all = ExperimentalVariogram.Measure(TestData.Walker(), new() { LagSize = [10.1], LagCount = [4] }).Skip(1).ToArray();
        Assert.Equal([1578, 2612, 3121, 3768], all.Select(lag => lag.Pairs));
        Assert.Equal([56079.002, 76154.450, 88025.846, 89393.773], all.Select(lag => Math.Round(lag.Value, 3)));

        var along = ExperimentalVariogram.Measure(TestData.Walker(), new() { LagSize = [10.1], LagCount = [3], Azimuth = [160] });
        Assert.Equal([2, 444, 666, 789], along.Select(lag => lag.Pairs));
        Assert.Equal(73319.65324, along[3].Value, 1e-4);
        Assert.Equal(30.780889598, along[3].Distance, 1e-8);
    }

    [SharedFact]
    public void All_eight_measures_match_gamv()
    {
        double[][] rows = TestData.SharedNumbers("data/cluster.dat", 7), expected = TestData.SharedNumbers("reference/gslib/gamv.out", 0);
        double[] Column(int column) => [.. rows.Select(row => row[column])];
        var both = new Samples(["Primary", "Secondary"], [Column(2), Column(3)], [.. rows.Select(row => new Point(row[0], row[1]))], 2);
        foreach (var measure in Enum.GetValues<VariogramMeasure>())
        {
            var lags = ExperimentalVariogram.Measure(measure == VariogramMeasure.Cross ? both : both.Only(0),
                new() { Measure = [measure], LagSize = [4.1], LagCount = [8], Azimuth = [30], AzimuthTolerance = [22] });
            Assert.Equal(9, lags.Count);
            Assert.All(lags, lag =>
            {
                double[] line = expected[10 * (int)measure + lag.Lag + 1];
                Assert.Equal(line[1], lag.Distance, 6e-4);
                Assert.Equal(line[2], lag.Value, 1e-5);
                Assert.Equal(line[3], lag.Pairs);
            });
        }
    }

    [Theory]
    [InlineData(VariogramMeasure.Semivariogram, (1 + 4 + 16) / 6.0)]
    [InlineData(VariogramMeasure.Covariance, 42 / 3.0 - 7 * 14 / 9.0)]
    [InlineData(VariogramMeasure.Correlogram, 1)]
    [InlineData(VariogramMeasure.GeneralRelative, 7 / (3.5 * 3.5))]
    [InlineData(VariogramMeasure.PairwiseRelative, 2 / 9.0)]
    [InlineData(VariogramMeasure.Logarithmic, 0.24022650695910071)]
    [InlineData(VariogramMeasure.Madogram, 7 / 6.0)]
    public void A_doubling_line_gives_each_closed_form(VariogramMeasure measure, double expected)
    {
        var line = new Samples(["V"], [[1, 2, 4, 8]], [new(0), new(1), new(2), new(3)], 1);
        var lag = Assert.Single(ExperimentalVariogram.Measure(line, new() { Measure = [measure], Azimuth = [90], LagSize = [1], LagCount = [1] }));
        Assert.Equal(expected, lag.Value, 1e-12);
        Assert.True(lag.TailMean < lag.HeadMean);
    }

    [Theory]
    [InlineData(1, 20, 0, 5, 30)]
    [InlineData(2, 135, -50, 8, 12)]
    [InlineData(3, 290, 25, 2, 7)]
    public void Pairs_in_three_dimensions_are_those_of_a_plain_loop(int seed, double azimuth, double dip, double tolerance, double band)
    {
        var random = new RandomStream(seed, "points");
        Point[] points = [.. Enumerable.Range(0, 400).Select(_ => new Point(5e5 + 200 * random.NextDouble(), 7e6 + 200 * random.NextDouble(), 40 * random.NextDouble()))];
        double[] values = [.. points.Select(_ => random.NextDouble() < 0.1 ? double.NaN : random.NextNormal())];
        var lags = ExperimentalVariogram.Measure(new Samples(["V"], [values], points, 3), new()
        {
            Azimuth = [azimuth],
            Dip = [dip],
            LagSize = [10],
            LagCount = [4],
            LagTolerance = [tolerance],
            AzimuthTolerance = [40],
            DipTolerance = [30],
            Bandwidth = [band],
            VerticalBandwidth = [8],
        });

        var level = Frame.Rotated(azimuth);
        var pairs = (from i in Enumerable.Range(0, 400)
                     from j in Enumerable.Range(0, 400)
                     let step = level.Apply(points[j] - points[i])
                     let plan = double.Hypot(step.X, step.Y)
                     where step.X > plan * double.CosPi(40 / 180.0) && Math.Abs(step.Y) <= band && !double.IsNaN(values[i] + values[j])
                     let turn = Math.Atan2(step.Z, plan) - double.DegreesToRadians(dip)
                     where Math.Abs(Math.Cos(turn)) >= double.CosPi(30 / 180.0) && step.Length * Math.Abs(Math.Sin(turn)) <= 8
                     select (step.Length, Half: Math.Pow(values[i] - values[j], 2) / 2)).ToArray();
        double[][] expected = [.. Enumerable.Range(0, 5).Select(k => pairs.Where(pair => Math.Abs(pair.Length - 10 * k) <= tolerance).Select(pair => pair.Half).ToArray()).Where(lag => lag.Length > 0)];
        Assert.Equal(expected.Select(lag => (long)lag.Length), lags.Select(lag => lag.Pairs));
        Assert.Equal(expected.Select(lag => lag.Average()), lags.Select(lag => lag.Value), (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Theory]
    [InlineData(0, new double[] { }, new double[] { })]
    [InlineData(25, new double[] { 25, 70, 300, 0 }, new double[] { 0, -30, 10, -90 })]
    public void A_grid_gives_the_lags_of_its_cells_as_samples(double turn, double[] azimuths, double[] dips)
    {
        var random = new RandomStream(1, "cells");
        var grid = new Grid([11, 9, 5], [2, 2, 1], null, turn, [.. Enumerable.Range(0, 495).Select(_ => random.NextDouble() < 0.8)]);
        double[] Field() => [.. Enumerable.Range(0, 495).Select(_ => Math.Exp(random.NextNormal()))];
        var model = new BlockModel(grid, ["A", "B"], [Field(), Field()]);
        VariogramOptions options = new() { Measure = Enum.GetValues<VariogramMeasure>(), LagSize = [2], LagCount = [5], Azimuth = azimuths, Dip = dips };
        Assert.Equal(ExperimentalVariogram.Measure(model.ToSamples(null), options), ExperimentalVariogram.Measure(model, null, options), (a, b) =>
            (a.Label, a.Measure, a.Lag, a.Pairs) == (b.Label, b.Measure, b.Lag, b.Pairs) && Math.Abs(a.Value - b.Value) < 1e-10 && Math.Abs(a.Distance - b.Distance) < 1e-10);
    }

    [Fact]
    public void Threads_and_a_large_offset_change_nothing()
    {
        var walker = TestData.Walker();
        VariogramOptions options = new() { Measure = [VariogramMeasure.Covariance] };
        var lags = ExperimentalVariogram.Measure(walker, options, new() { Threads = 1 });
        Assert.Equal(lags, ExperimentalVariogram.Measure(walker, options, new() { Threads = 5 }));
        Assert.Equal(lags, ExperimentalVariogram.Measure(walker.With(["V"], [[.. walker.Values[0].Select(value => value + 1e9)]]), options), (a, b) => Math.Abs(a.Value - b.Value) < 1e-2);
    }

    [Fact]
    public void A_constant_has_a_zero_variogram_and_no_correlogram()
    {
        var constant = TestData.Walker().With(["V"], [[.. Enumerable.Repeat(0.1, 470)]]);
        Assert.All(ExperimentalVariogram.Measure(constant), lag => Assert.Equal(0, lag.Value));
        Assert.Equal("NoPairs", Assert.Throws<GeostatException>(() => ExperimentalVariogram.Measure(constant, new() { Measure = [VariogramMeasure.Correlogram] })).Id);
    }
}
