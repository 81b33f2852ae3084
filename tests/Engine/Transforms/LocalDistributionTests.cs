using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Tests.Transforms;

public class LocalDistributionTests
{
    private static readonly NormalScoreTransform Lognormal = LognormalHistogram.Transform, Walker = NormalScores.Fit(TestData.Walker()).Transform;

    [Fact]
    public void A_back_transformed_normal_has_the_moments_of_equation_11()
    {
        double beta = Math.Sqrt(Math.Log(2)), mean = Math.Exp(beta * 0.7 + beta * beta * (0.4 - 1) / 2);
        var numeric = ConditionalDistribution.FromGaussian(Lognormal, 0.7, 0.4);
        var exact = ConditionalDistribution.Lognormal(mean, beta * beta * 0.4);
        Assert.Equal(mean * mean * (Math.Pow(2, 0.4) - 1), exact.Variance, 1e-12);
        Assert.Equal(mean, numeric.Mean, 1e-4);
        Assert.Equal(exact.Variance, numeric.Variance, 1e-4);
        Assert.Equal(exact.Quantile(0.95), numeric.Quantile(0.95), 1e-4);
    }

    [Theory]
    [InlineData(LocalDistribution.Proportional)]
    [InlineData(LocalDistribution.Lognormal)]
    public void For_a_lognormal_the_local_variance_is_equation_11(LocalDistribution distribution)
    {
        // With mean 1 and variance 1 the estimates have E(m²) = 2 - v, so m² v / (2 - v) averages the kriging variance v.
        var model = LocalModel.For(distribution, Lognormal, RunContext.Default);
        foreach (double mean in new[] { 0.1, 1, 6 })
        {
            Assert.All(new[] { 0.02, 0.3, 1 }, v => Assert.Equal(1, model.At(mean, Math.Sqrt(v)).Variance / (mean * mean * v / (2 - v)), 0.005));
        }
    }

    [Fact]
    public void The_homoscedastic_model_has_the_kriging_variance_at_any_mean() => Assert.All(new[] { 150.0, 900 }, mean =>
    {
        var local = ConditionalDistribution.FromKriging(Walker, mean, 30000, LocalDistribution.Homoscedastic);
        Assert.Equal(mean, local.Mean, 1e-5);
        Assert.Equal(30000, local.Variance, 60.0);
    });

    [Theory]
    [InlineData(LocalDistribution.Proportional)]
    [InlineData(LocalDistribution.Homoscedastic)]
    [InlineData(LocalDistribution.Lognormal)]
    public void Draws_average_the_estimate_and_stay_in_the_histogram(LocalDistribution distribution)
    {
        var model = LocalModel.For(distribution, Walker, RunContext.Default);
        var random = new RandomStream(1, "cases");
        float[] scores = [.. Enumerable.Range(0, 4001).Select(i => (float)Gaussian.Quantile((i + 0.5) / 4001))];
        for (int i = 0; i < 60; i++)
        {
            float estimate = (float)(1700 * random.NextDouble() - 100), spread = i < 5 ? 0 : (float)Math.Pow(random.NextDouble(), 2);
            float[] values = [.. scores.Select(_ => estimate)];
            model.Draw(values, spread, scores);
            Assert.Equal(Math.Clamp(estimate, model.Minimum, model.Maximum), values.Average(), 0.01 * Math.Sqrt(model.Variance));
            Assert.InRange(values.Min(), model.Minimum, model.Maximum + 1e-3);
            Assert.InRange(values.Max(), model.Minimum, model.Maximum + 1e-3);
        }
    }
}
