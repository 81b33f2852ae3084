using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Uncertainty;

public class BackTransformBiasTests
{
    private static readonly Grid Square = new([30, 30]);
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(15)");

    [Fact]
    public void An_infinite_domain_has_the_closed_form_and_no_spread()
    {
        var bias = BackTransformBias.OfLognormal(1, 4, 0.05);
        Assert.Equal(Math.Exp(0.025 * Math.Log(5)) - 1, bias.Bias, 1e-12);
        Assert.Equal(0, bias.StandardDeviation);
        Assert.Equal(bias.Mean, bias.P90, 1e-12);
    }

    [Fact]
    public void Sound_fluctuations_cause_no_bias_and_about_the_exact_spread()
    {
        // Lognormal values of mean 1 have the covariance exp(logVariance C) - 1, and here logVariance is ln 2.
        Point[] cells = Square.ActiveCentres();
        double exact = Math.Sqrt(cells.Average(a => cells.Average(b => Math.Pow(2, Variogram.Covariance(a - b)) - 1)));
        var bias = BackTransformBias.OfLognormal(1, 1, 0, ErgodicFluctuation.Exact(Square, Variogram));
        Assert.Equal(0, bias.Bias);
        Assert.Equal(1, bias.Distribution.Mean, 1e-12);
        Assert.Equal(1, bias.StandardDeviation / exact, 0.03);
    }

    [Fact]
    public void A_table_of_lognormal_quantiles_gives_the_lognormals_figures()
    {
        var domain = ErgodicFluctuation.Exact(Square, Variogram);
        var table = BackTransformBias.Of(Table(score => 3 * Math.Exp(Math.Sqrt(Math.Log(1.25)) * score - Math.Log(1.25) / 2)), 0.1, domain);
        var formula = BackTransformBias.OfLognormal(3, 2.25, 0.1, domain);
        Assert.Equal(formula.Bias, table.Bias, 1e-4);
        Assert.Equal(formula.P10, table.P10, 2e-3);
        Assert.Equal(formula.P90, table.P90, 2e-3);
    }

    [Fact]
    public void A_symmetric_histogram_has_no_bias() => Assert.Equal(0, BackTransformBias.Of(Table(score => 10 + score), 0.4).Bias, 1e-9);

    [Fact]
    public void A_histogram_skewed_to_the_left_loses_grade() => Assert.InRange(BackTransformBias.Of(Table(score => 70 - Math.Exp(score)), 0.1).Bias, -0.0013, -0.0011);

    [Fact]
    public void A_mean_of_zero_has_no_fraction() =>
        Assert.Equal("ZeroMean", Assert.Throws<GeostatException>(() => BackTransformBias.Of(Table(score => score), 0.1)).Id);

    private static NormalScoreTransform Table(Func<double, double> value)
    {
        double[] values = [.. Enumerable.Range(0, 20_000).Select(i => value(Gaussian.Quantile((i + 0.5) / 20_000)))];
        return NormalScores.Fit(new Samples(["V"], [values], new Point[values.Length], 0)).Transform;
    }
}
