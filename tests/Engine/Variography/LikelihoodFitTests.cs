using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Tests.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Variography;

public class LikelihoodFitTests
{
    private static readonly Point[] Directions =
    [
        .. from azimuth in Enumerable.Range(0, 180)
           from dip in Enumerable.Range(0, 46)
           let level = double.CosPi(dip / 90.0)
           select new Point(level * double.SinPi(azimuth / 90.0), level * double.CosPi(azimuth / 90.0), double.SinPi(dip / 90.0)),
    ];

    private static Point Pole(VariogramModel model) => Directions.MaxBy(direction => model.Gamma(direction * 6));

    [Fact]
    public void It_finds_the_plane_of_a_dipping_lode()
    {
        var lode = VariogramModel.Parse("0.1 Nug + 0.9 Sph(120, 90, 15; 270, -50)");
        var samples = Drilling.Field(Drilling.Holes(side: 8, spacing: 25, count: 30, length: 2, dip: -60), lode, seed: 1);
        var fit = LikelihoodFit.Fit(samples, new(), RunContext.Default);
        double degrees = double.RadiansToDegrees(Math.Acos(Math.Min(1, Math.Abs(Pole(fit).Dot(Pole(lode))))));
        Assert.InRange(degrees, 0, 10);
    }

    /// <summary>A tilted ellipsoid with a sill far away is a lesser peak of the likelihood, with half the variance down a hole.</summary>
    [SharedFact]
    public void Level_beds_are_not_taken_for_a_tilted_trend()
    {
        var samples = Transforms.JointData.OilSands();
        samples = samples.With([.. samples.Names.Take(2)], [.. samples.Values.Take(2)]);
        double[] scores = Engine.Transforms.Msnt.Fit(samples, new() { Uncorrelated = true }).Values[0];
        var factor = samples.With(["Factor"], [scores]);
        var lag = ExperimentalVariogram.Measure(factor, new() { Dip = [-90], LagSize = [3], LagCount = [8] })[^1];
        double modelled = LikelihoodFit.Fit(factor, new(), RunContext.Default).Gamma(new Point(0, 0, lag.Distance));
        Assert.Equal(1, modelled / lag.Value, 0.25);
    }

    [Fact]
    public void Noise_gets_no_structure_that_matters()
    {
        var places = Deposits.Scattered(400, 2);
        var fit = LikelihoodFit.Fit(Deposits.Of(places, Deposits.Scores(400), 2), new(), RunContext.Default);
        Assert.InRange(fit.Gamma(new Point(2.5)) / fit.Sill, 0.8, 1);
    }

    [Theory, InlineData(-35), InlineData(-90)]
    public void Kriging_variances_are_honest_whichever_way_the_holes_run(double dip)
    {
        var places = Drilling.Holes(side: 6, spacing: 50, count: 40, length: 2, dip);
        var result = Kriger.CrossValidate(Drilling.Field(places, VariogramModel.Parse("0.1 Nug + 0.9 Sph(30)"), seed: 1));
        double ratio = result.GetValues("Error").Average(error => error * error) / result.GetValues("Variance").Average();
        Assert.Equal(1, ratio, 4 * Math.Sqrt(2.0 / places.Length));
    }
}
