using GeostatPS.Engine.Core;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests.Transforms;

public class MafTests
{
    [Fact]
    public void The_factors_are_uncorrelated_at_no_distance_and_at_the_lag()
    {
        var samples = JointData.Jura("Cd", "Co", "Ni", "Zn");
        var (fit, factors) = Maf.Fit(samples, new() { Lag = 0.3, LagTolerance = 0.1234 });
        Assert.True((Covariances.Of(Vectors.FromColumns(factors)) - Matrix<double>.Build.DenseIdentity(4)).InfinityNorm() < 1e-10);

        var places = samples.Locations;
        var pairs = (from i in Enumerable.Range(0, samples.Count) from j in Enumerable.Range(0, i) where Math.Abs((places[i] - places[j]).Length - 0.3) < 0.1234 select (i, j)).ToArray();
        var gamma = Matrix<double>.Build.Dense(4, 4, (a, b) => pairs.Average(pair => (factors[a][pair.i] - factors[a][pair.j]) * (factors[b][pair.i] - factors[b][pair.j])) / 2);
        Assert.True((gamma - Matrix<double>.Build.DenseOfDiagonalArray(fit.Gamma)).InfinityNorm() < 1e-10);
        Assert.Equal(fit.Gamma.Order(), fit.Gamma);
    }

    [Fact]
    public void It_unmixes_a_smooth_signal_from_noise_whatever_the_units()
    {
        double[] signal = [.. Enumerable.Range(0, 500).Select(i => Math.Sin(i / 20.0))], noise = JointData.Normal(500, 1).ToColumns()[0];
        var samples = JointData.Of([.. signal.Zip(noise, (s, n) => 1e-4 * (s + n))], [.. signal.Zip(noise, (s, n) => 1e6 + 1e5 * (s - 2 * n))]);
        var (fit, factors) = Maf.Fit(samples);
        Assert.Equal(1, fit.Lag, 1e-6);
        Assert.InRange(Math.Abs(MathNet.Numerics.Statistics.Correlation.Pearson(factors[0], signal)), 0.999, 1);

        double[][] back = ((MafTransform)Model.FromJson(fit.ToJson())).Restore(factors);
        Assert.All(back[0].Zip(samples.Values[0]), pair => Assert.Equal(pair.Second, pair.First, 1e-15));
        Assert.All(back[1].Zip(samples.Values[1]), pair => Assert.Equal(pair.Second, pair.First, 1e-6));
    }

    [Fact]
    public void With_weights_the_factors_are_standard_under_those_weights()
    {
        var plain = JointData.Jura("Co", "Ni");
        var samples = plain.WithWeights([.. plain.Values[0].Select(value => 1 / value)]);
        var factors = Vectors.FromColumns(Maf.Fit(samples, new() { Lag = 0.25 }).Values);
        Assert.All(factors.Mean(samples.Weights), mean => Assert.Equal(0, mean, 1e-10));
        Assert.True((Covariances.Of(factors, samples.Weights) - Matrix<double>.Build.DenseIdentity(2)).InfinityNorm() < 1e-10);
    }

    [Fact]
    public void Parts_that_make_a_whole_are_named()
    {
        double[][] values = JointData.Normal(40, 3).ToColumns();
        var error = Assert.Throws<GeostatException>(() => Maf.Fit(JointData.Of(values[0], values[1], values[2], [.. values[0].Zip(values[2], (a, c) => 100 - a - c)])));
        Assert.Contains("columns 'A', 'C', 'D' are tied", error.Message);
    }
}
