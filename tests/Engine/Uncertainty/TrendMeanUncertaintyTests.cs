using CsCheck;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Uncertainty;

public class TrendMeanUncertaintyTests
{
    /// <summary>The 11 points of Villalba and Deutsch.</summary>
    private static readonly Samples Paper = Deposits.Of(
        Array.ConvertAll([5, 10, 16, 22, 32, 45, 60, 70, 80, 85, 95], x => new Point(x)), [2.0, 1.8, 1.4, 1.2, 1.8, 2.4, 2.6, 2.8, 3.0, 3.5, 4.0], 1);

    [Fact]
    public void The_papers_example_has_its_least_squares_figures()
    {
        var results = TrendMeanUncertainty.Estimate(Paper, [new Grid([100]), new Grid([200])]);
        var near = results[0];
        double[] expected = [1.2402692, 0.02472507, 0.1378918, 0.04193295, -0.0006218667, 0.00001315487, 2.476523, 0.112399, 0.251427, 3.712777, 0.221604, -0.83729];
        double[] actual =
        [
            .. near.Coefficients, near.ResidualVariance, .. near.Covariance[0], near.Covariance[1][1], near.Mean, near.StandardDeviation,
            near.IndependentStandardDeviation, results[1].Mean, results[1].StandardDeviation, near.Correlation[0][1],
        ];
        Assert.All(expected.Zip(actual), pair => Assert.Equal(1, pair.Second / pair.First, 6e-6));
    }

    [Fact]
    public void The_papers_first_draw_is_reproduced()
    {
        double[] drawn = TrendMeanUncertainty.Estimate(Paper)[0].CoefficientsFor([0.772, 0.279]);
        Assert.Equal(1.398, drawn[0], 5e-4);
        Assert.Equal(0.023, drawn[1], 5e-4);
    }

    [Fact]
    public void The_draws_have_the_exact_spread_and_correlation()
    {
        const int Count = 20_000;
        var result = TrendMeanUncertainty.Estimate(Paper, [new Grid([200])], new() { Count = Count })[0];
        double[][] draws = result.SimulatedCoefficients;
        Assert.Equal(1, result.SimulatedStandardDeviation / 0.221604, Deposits.SpreadTolerance(Count));
        Assert.Equal(-0.83729, MathNet.Numerics.Statistics.Correlation.Pearson(draws.Select(a => a[0]), draws.Select(a => a[1])), 4 * (1 - 0.7) / Math.Sqrt(Count));
        Assert.Equal(draws[7][0] + 100 * draws[7][1], result.Means[7], 1e-12);
    }

    [Fact]
    public void Generalised_least_squares_matches_R()
    {
        // nlme::gls(z ~ x, correlation = corSpher(c(40, 0.2), ~x, nugget = TRUE, fixed = TRUE))
        var result = TrendMeanUncertainty.Estimate(Paper, null, new() { Variogram = VariogramModel.Parse("2 Nug + 8 Sph(40)") })[0];
        double[] expected = [1.375847438, 0.02368883262, 0.17736417, 0.1337297003, -0.00186267236];
        Assert.All(expected.Zip([.. result.Coefficients, result.ResidualVariance, .. result.Covariance[0]]), pair => Assert.Equal(1, pair.Second / pair.First, 1e-7));
    }

    [Fact]
    public void Moving_to_UTM_coordinates_changes_nothing()
    {
        Gen.Select(Gen.Int[1, 3], Gen.Int[0, 1000], Gen.Bool, Gen.Bool).Sample((dimension, seed, correlated, ownGrid) =>
        {
            TrendMeanUncertainty At(Point origin) => TrendMeanUncertainty.Estimate(
                Deposits.Of([.. Deposits.Scattered(40, dimension, seed: seed).Select(p => p + origin.Keep(dimension))], [.. Deposits.Scores(40, seed).Select(v => v + 5)], dimension),
                ownGrid ? [new Grid([.. Enumerable.Repeat(12, dimension)], [10], [.. Enumerable.Range(0, dimension).Select(axis => origin[axis])])] : null,
                new() { Trend = TrendKind.Quadratic, Count = 5, Variogram = correlated ? VariogramModel.Parse("0.3 Nug + 0.7 Exp(30)") : null })[0];
            TrendMeanUncertainty local = At(default), utm = At(new(654_321.5, 7_654_321.25, 1200));
            Assert.All(local.Means.Append(local.StandardDeviation).Zip(utm.Means.Append(utm.StandardDeviation)), pair => Assert.Equal(1, pair.Second / pair.First, 1e-8));
        }, seed: "0000000000001", iter: 25, threads: 1);
    }

    [Fact]
    public void A_quadratic_gives_back_its_own_coefficients_and_its_mean_over_a_mask()
    {
        static double Trend(Point p) => 1 + 2 * p.X + 3 * p.Y + 4 * p.Z + 5 * p.X * p.X + 6 * p.Y * p.Y + 7 * p.Z * p.Z + 8 * p.X * p.Y + 9 * p.X * p.Z + 10 * p.Y * p.Z + 11 * Math.Sin(p.X);
        var locations = Deposits.Scattered(60, 3, side: 10);
        var domain = new Grid([10, 10, 10], azimuth: 20, mask: [.. Enumerable.Range(0, 1000).Select(cell => cell % 7 < 3)]);
        TrendOptions options = new() { Trend = TrendKind.Quadratic, Terms = [new("sin x", p => Math.Sin(p.X))] };
        var result = TrendMeanUncertainty.Estimate(Deposits.Of(locations, Array.ConvertAll(locations, Trend), 3), [domain], options)[0];
        Assert.Equal(["1", "x", "y", "z", "x^2", "y^2", "z^2", "xy", "xz", "yz", "sin x"], result.Terms);
        Assert.All(result.Coefficients.Index(), term => Assert.Equal(term.Index + 1, term.Item, 1e-9));
        Assert.Equal(domain.ActiveCentres().Average(Trend), result.Mean, 1e-9);
    }

    [Theory]
    [InlineData("1 Nug", false)]
    [InlineData("0.1 Nug + 0.9 Sph(40)", true)]
    public void The_interval_from_P10_to_P90_holds_the_truth_four_times_in_five(string text, bool generalised)
    {
        const int Count = 1500;
        var (locations, variogram) = (Deposits.Scattered(50, 2), VariogramModel.Parse(text));
        TrendOptions options = new() { Count = 2, Variogram = generalised ? variogram : null };
        int held = MatrixSimulation.Simulate(null, new PointSet(locations, 2), new() { Variograms = [variogram], Count = Count }).Count(field =>
        {
            double[] values = [.. field.Values.Select((residual, i) => 3 + 0.02 * locations[i].X + residual)];
            return TrendMeanUncertainty.Estimate(Deposits.Of(locations, values, 2), [new Grid([2, 2], [50])], options)[0] is { P10: < 4, P90: > 4 };
        });
        Assert.Equal(0.8, (double)held / Count, 4 * Math.Sqrt(0.8 * 0.2 / Count));
    }

    [Fact]
    public void Correlated_residuals_and_far_domains_are_warned_of_and_sound_cases_are_not()
    {
        var locations = Deposits.Scattered(200, 2);
        Samples smooth = Deposits.Of(locations, [.. locations.Select(p => Math.Sin(p.X / 8) * Math.Cos(p.Y / 8))], 2), rough = Deposits.Of(locations, Deposits.Scores(200), 2);
        Assert.Contains("-Variogram", Deposits.Warnings(context => TrendMeanUncertainty.Estimate(smooth, context: context)));
        Assert.Contains("far beyond", Deposits.Warnings(context => TrendMeanUncertainty.Estimate(Paper, [new Grid([200])], context: context)));
        Assert.Contains("imply a sill", Deposits.Warnings(context => TrendMeanUncertainty.Estimate(rough, null, new() { Variogram = VariogramModel.Parse("0.05 Nug + 0.95 Gau(30)") }, context)));
        Assert.Equal("VariogramTooSmooth", Assert.Throws<GeostatException>(() => TrendMeanUncertainty.Estimate(rough, null, new() { Variogram = VariogramModel.Parse("1 Gau(30)") })).Id);
        Assert.Empty(Deposits.Warnings(context => TrendMeanUncertainty.Estimate(rough, null, new() { Trend = TrendKind.Quadratic }, context)));
        Assert.Empty(Deposits.Warnings(context => TrendMeanUncertainty.Estimate(Paper, [new Grid([100])], context: context)));
    }

    [Theory]
    [InlineData(3, "'z'")]
    [InlineData(2, "'y'")]
    public void Samples_on_a_bench_or_a_line_are_refused_by_term(int dimension, string term)
    {
        Point[] locations = [.. Deposits.Scattered(30, 2).Select(p => dimension == 3 ? p with { Z = 1200.1 } : new(500_000 + p.X, 7_000_000 + p.X / 3))];
        var error = Assert.Throws<GeostatException>(() => TrendMeanUncertainty.Estimate(Deposits.Of(locations, Deposits.Scores(30), dimension)));
        Assert.Equal("CollinearTerms", error.Id);
        Assert.Contains($"cannot tell {term} from", error.Message);
    }

    [Fact]
    public void Whitening_by_a_plan_gives_nearly_the_matrixs_estimate_of_a_mean()
    {
        var (locations, variogram) = (Deposits.Scattered(800, 3), VariogramModel.Parse("0.1 Nug + 0.9 Sph(60, 30, 20)"));
        double[] ones = [.. locations.Select(_ => 1.0)];
        var matrix = SampleField.For(locations, variogram, RunContext.Default);
        double[] values = matrix.Draw(1, "values", 1, 1, RunContext.Default)[0];
        (double Mean, double Deviation) Estimate(SampleField field)
        {
            double[] x = field.Whiten(ones), y = field.Whiten(values);
            double precision = CholeskyFactor.Dot(x, x, x.Length);
            return (CholeskyFactor.Dot(x, y, x.Length) / precision, 1 / Math.Sqrt(precision));
        }

        var (exact, planned) = (Estimate(matrix), Estimate(SampleField.For(locations, variogram, RunContext.Default, mostForMatrix: 0)));
        Assert.Equal(1, planned.Deviation / exact.Deviation, 0.1);
        Assert.Equal(exact.Mean, planned.Mean, exact.Deviation / 2);
    }
}
