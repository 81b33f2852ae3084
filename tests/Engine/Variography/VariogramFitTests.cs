using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Variography;

public class VariogramFitTests
{
    [Fact]
    public void Walker_lake_matches_gstat()
    {
        // gstat 2.1: fit.variogram on lags 1 to 10 of size 10.1, with its default weights.
        var lags = ExperimentalVariogram.Measure(TestData.Walker(), new() { LagSize = [10.1], LagCount = [10] }).Skip(1).ToArray();
        var model = VariogramFit.Fit(lags, new() { Structures = [StructureType.Spherical] });
        Assert.Equal(28919.35, model.Nugget, 30.0);
        Assert.Equal(63495.72, model.Structures[0].Sill, 30.0);
        Assert.Equal(38.1165, model.Structures[0].MajorRange, 0.03);
    }

    [Theory]
    [InlineData("0.2 Nug + 0.8 Exp(60)", new double[] { 0 }, new double[] { 0 })]
    [InlineData("0.1 Nug + 0.9 Sph(80, 30; 160)", new double[] { 70, 160 }, new double[] { 0, 0 })]
    [InlineData("0.1 Nug + 0.4 Sph(25, 15; 33) + 0.5 Sph(90, 50; 33)", new double[] { 0, 45, 90, 135 }, new double[] { 0, 0, 0, 0 })]
    [InlineData("3 Gau(70, 40, 12; 110)", new double[] { 0, 60, 120, 0 }, new double[] { 0, 0, 0, -90 })]
    [InlineData("1 Nug + 2 Sph(90, 50, 20; 30, -20)", new double[] { 30, 120, 30 }, new double[] { -20, 0, 70 })]
    [InlineData("1 Sph(90, 50, 25; 40, -25, 15)", new double[] { 0, 60, 120, 0, 120, 240, 0 }, new double[] { 0, 0, 0, -45, -45, -45, -90 })]
    [InlineData("0.5 Nug + 2 Pow(1.4; 30)", new double[] { 0 }, new double[] { 0 })]
    public void Exact_lags_give_their_model_back_in_every_direction(string text, double[] azimuths, double[] dips)
    {
        var truth = VariogramModel.Parse(text);
        VariogramLag[] lags = [.. azimuths.Zip(dips).SelectMany(aim => Enumerable.Range(1, 25).Select(lag => new VariogramLag
        {
            Azimuth = aim.First, Dip = aim.Second, Distance = 4 * lag, Pairs = 100, Value = truth.Gamma(Frame.Rotated(aim.First, aim.Second).Major * (4 * lag)),
        }))];
        bool usual = truth.Structures[0].Type is StructureType.Spherical or StructureType.Exponential;
        var model = VariogramFit.Fit(lags, new() { Structures = usual ? null : [truth.Structures[0].Type] });
        Assert.Equal(truth.Structures.Select(structure => structure.Type), model.Structures.Select(structure => structure.Type));
        var random = new RandomStream(1, "steps");
        for (int i = 0; i < 50; i++)
        {
            Point step = new(20 * random.NextNormal(), 20 * random.NextNormal(), 8 * random.NextNormal());
            Assert.Equal(truth.Gamma(step), model.Gamma(step), 0.005 * truth.Sill);
        }
    }

    [Theory]
    [InlineData(VariogramMeasure.Semivariogram)]
    [InlineData(VariogramMeasure.Covariance)]
    [InlineData(VariogramMeasure.Correlogram)]
    public void A_given_sill_and_nugget_are_kept(VariogramMeasure measure)
    {
        var model = VariogramFit.Fit(ExperimentalVariogram.Measure(Scores(TestData.Walker()), new() { Measure = [measure] }), new() { Sill = 1, Nugget = 0.15 });
        Assert.Equal(1, model.Sill, 1e-12);
        Assert.Equal(0.15, model.Nugget);
        Assert.InRange(model.Evaluate(20), 0.55, 0.9);
    }

    [Fact]
    public void The_automatic_fit_finds_the_grain_of_walker_lake()
    {
        // Isaaks and Srivastava's axis of continuity is N14°W.
        var main = AutomaticVariogram.Fit(Scores(TestData.Walker()), 1, RunContext.Default).Longest!;
        Assert.InRange(main.Azimuth, 151, 181);
        Assert.InRange(main.MajorRange / main.MinorRange, 1.5, 4);
    }

    [Fact]
    public void The_automatic_fit_keeps_the_two_scales_of_drillholes_apart()
    {
        var truth = VariogramModel.Parse("0.1 Nug + 0.9 Sph(1000, 1000, 10)");
        var random = new RandomStream(1, "collars");
        Point[] points = [.. Enumerable.Range(0, 200).Select(_ => new Point(4000 * random.NextDouble(), 4000 * random.NextDouble(), random.NextDouble()))
            .SelectMany(collar => Enumerable.Range(0, 50).Select(depth => collar with { Z = collar.Z - depth }))];
        var samples = SequentialGaussian.Simulate(null, new PointSet(points, 3), new() { Variograms = [truth] }).Single().ToSamples(null);
        var model = AutomaticVariogram.Fit(samples, 1, RunContext.Default);
        Assert.All(new Point[] { new(0, 0, 1), new(0, 0, 5), new(300), new(0, 600) }, step => Assert.Equal(truth.Gamma(step), model.Gamma(step), 0.1));
    }

    [Fact]
    public void The_automatic_fit_refuses_a_handful_of_samples() =>
        Assert.Equal("TooFewSamples", Assert.Throws<GeostatException>(() => AutomaticVariogram.Fit(TestData.Walker().Take([0, 1, 2, 3, 4]), 1, RunContext.Default)).Id);

    private static Samples Scores(Samples samples) => samples.With(["V_NS"], [NormalScores.Fit(samples).Scores]);
}
