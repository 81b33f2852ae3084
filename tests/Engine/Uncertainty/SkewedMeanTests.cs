using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Uncertainty;

/// <summary>Means of skewed grades, against deposits whose means are known.</summary>
public class SkewedMeanTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(20)");

    [Fact]
    public void The_spatial_bootstrap_misses_the_mean_as_often_above_as_below()
    {
        const int Count = 400;
        var places = Deposits.Scattered(100, 2);
        double deviation = Math.Sqrt(Math.Log(1 + 2 * 2));
        var fields = MatrixSimulation.Simulate(null, new PointSet(places, 2), new() { Variograms = [Variogram], Count = Count });
        var intervals = fields.Select(field =>
        {
            double[] grades = [.. field.Values.Select(score => Math.Exp(deviation * score - deviation * deviation / 2))];
            return BootstrapMeanUncertainty.Estimate(Deposits.Of(places, grades, 2), Variogram, 200, field.Index);
        }).ToList();

        // The plain bootstrap has a quarter above.
        double error = Math.Sqrt(0.1 * 0.9 / Count);
        Assert.Equal(0.1, intervals.Average(interval => 1 > interval.P90 ? 1 : 0), 4 * error);
        Assert.Equal(0.1, intervals.Average(interval => 1 < interval.P10 ? 1 : 0), 4 * error);
    }

    [Fact]
    public void A_positive_trend_stays_positive_where_the_linear_one_warns()
    {
        var places = Deposits.Scattered(80, 2, side: 50);
        double[] grades = [.. places.Zip(Deposits.Scores(80), (place, score) => Math.Exp(2 - place.X / 12 + 0.3 * score))];
        var samples = Deposits.Of(places, grades, 2);
        Grid[] beyond = [new([30, 10], [5])];
        Assert.Contains("-Positive", Deposits.Warnings(context => TrendMeanUncertainty.Estimate(samples, beyond, null, context)));

        var positive = TrendMeanUncertainty.Estimate(samples, beyond, new() { Positive = true })[0];
        double truth = beyond[0].ActiveCentres().Average(place => Math.Exp(2 - place.X / 12 + 0.3 * 0.3 / 2));
        Assert.True(positive.Means.Min() > 0);
        Assert.Equal(truth, positive.Mean, 3 * positive.StandardDeviation);
        Assert.InRange(positive.StandardDeviation / truth, 0.01, 0.2);
    }

    [Fact]
    public void Direct_simulation_keeps_the_mean_of_a_histogram_that_is_mostly_zeros()
    {
        double[] grades = [.. Deposits.Scores(2000).Select(score => Math.Max(0, Math.Exp(score) - Math.Exp(0.385)))];
        var histogram = NormalScores.Fit(Deposits.Of(new Point[2000], grades, 0)).Transform;
        DirectOptions options = new() { Variograms = [VariogramModel.Parse("0.1 Nug + 0.9 Sph(10)")], Transforms = [histogram], Count = 128 };
        double mean = DirectSimulation.Simulate(null, new Grid([100, 100]), options).Average(one => one.Values.Average());
        Assert.Equal(1, mean / grades.Average(), 0.03);
    }
}
