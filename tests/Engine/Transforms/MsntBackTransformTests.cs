using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;
using Histogram = GeostatPS.Engine.Statistics.Histogram;

namespace GeostatPS.Engine.Tests.Transforms;

public class MsntBackTransformTests(ITestOutputHelper output)
{
    private static readonly Samples Metals = JointData.Jura("Cd", "Cu", "Pb");
    private static readonly MsntTransform MetalFit = Msnt.Fit(Metals).Transform;

    [Theory]
    [InlineData(MsntInterpolation.Displacement, false)]
    [InlineData(MsntInterpolation.InverseDistance, false)]
    [InlineData(MsntInterpolation.Displacement, true)]
    public void The_samples_come_back_exactly_from_a_saved_fit(MsntInterpolation interpolation, bool weighted)
    {
        var (fit, scores) = Msnt.Fit(weighted ? Metals.WithWeights([.. Metals.Weights.Select((_, i) => i % 5 * 1.0)]) : Metals);
        var saved = (MsntTransform)Model.FromJson(fit.ToJson());
        Assert.Equal(Metals.Values, saved.Restore(scores, interpolation, null));
        Assert.Equal(scores, saved.Apply(Metals.Values));
    }

    [Fact]
    public void Inverse_distance_is_the_papers_Eq_5_with_weights_that_sum_to_one()
    {
        // From the origin the three nearest are 1, 2 and 4 away, so the weights are 4/7, 2/7 and 1/7.
        var table = new MsntInterpolator([[1, 0, -4, 9], [0, 2, 0, 9]], [[7, 14, 21, 0], [0, -7, 7, 50]]);
        double[][] sent = table.Apply([[0], [0]], MsntInterpolation.InverseDistance, null, RunContext.Default);
        Assert.Equal(11, sent[0][0], 1e-12);
        Assert.Equal(-1, sent[1][0], 1e-12);
    }

    [Fact]
    public void Displacement_follows_a_linear_map_exactly_even_beyond_the_table()
    {
        var map = Matrix<double>.Build.DenseOfRowArrays([0.2, -1.0], [0.9, 0.4]);
        Vectors from = JointData.Normal(30, 2), beyond = Vectors.FromColumns([[0.1, 6], [0.3, -7]]);
        double[][] sent = new MsntInterpolator(from.ToColumns(), from.Times(map).ToColumns()).Apply(beyond.ToColumns(), MsntInterpolation.Displacement, null, RunContext.Default);
        Assert.All(sent.Zip(beyond.Times(map).ToColumns()), pair => Assert.Equal(0, Vectors.SquaredDistance(pair.First, pair.Second), 1e-18));
    }

    [Theory]
    [InlineData(false, "Cd", "Cu", "Pb")]
    [InlineData(true, "Cd", "Cu", "Pb")]
    [InlineData(false, "Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn")]
    public void Gaussian_values_give_the_variances_correlations_and_means(bool uncorrelated, params string[] metals) => Reproduces(JointData.Jura(metals), uncorrelated);

    [Fact]
    public void Weights_give_the_declustered_mean_which_is_far_from_the_plain_one()
    {
        var curved = JointData.Curved(500);
        var weighted = curved.WithWeights([.. curved.Values[0].Select(value => value > 1 ? 0.1 : 1)]);
        Assert.InRange(new Histogram(weighted.Values[0], weighted.Weights).Mean / curved.Values[0].Average(), 0, 0.6);
        Reproduces(weighted);
    }

    [SharedFact]
    public void The_oil_sands_keep_their_variance_and_declustered_mean()
    {
        var samples = JointData.OilSands(933);
        Reproduces(samples);
        Reproduces(samples.WithWeights(CellDeclustering.Weights(samples)));
    }

    [Fact]
    public void New_rows_go_forward_to_scores_that_come_back_close()
    {
        double[][] fresh = [.. new SampleColumns(Metals.Names).Read(TestData.Example("jura-validation.csv")).Values];
        double[][] back = MetalFit.Restore(MetalFit.Apply(fresh));
        Assert.All([0, 1, 2], i => Assert.InRange(Correlation.Spearman(fresh[i], back[i]), 0.97, 1));
    }

    [Fact]
    public void It_warns_of_scores_that_were_simulated_without_their_correlation()
    {
        List<string> warnings = [];
        MetalFit.Restore(Gaussian(MetalFit, 2000), new() { OnWarning = warnings.Add });
        Assert.Empty(warnings);
        MetalFit.Restore(JointData.Normal(2000, 3).ToColumns(), new() { OnWarning = warnings.Add });
        Assert.Contains("ConvertTo-Maf", Assert.Single(warnings));
    }

    [Fact]
    public void Masked_cells_stay_masked_and_threads_change_nothing()
    {
        double[][] scores = Gaussian(MetalFit, 40_000);
        scores[0][7] = scores[1][7] = scores[2][7] = double.NaN;
        double[][] alone = MetalFit.Restore(scores, new() { Threads = 1 }), together = MetalFit.Restore(scores, new() { Threads = 4 });
        Assert.All([0, 1, 2], i => Assert.True(alone[i].AsSpan().SequenceEqual(together[i])));
        Assert.All(alone, column => Assert.Equal([7], Enumerable.Range(0, column.Length).Where(cell => double.IsNaN(column[cell]))));
    }

    [Fact]
    public void A_damaged_fit_is_refused()
    {
        string damaged = MetalFit.ToJson().Replace("\"gaussian\":[[", "\"gaussian\":[[0,", StringComparison.Ordinal);
        Assert.Equal("InvalidTransform", Assert.Throws<GeostatException>(() => Model.FromJson(damaged)).Id);
    }

    private static double[][] Gaussian(MsntTransform fit, int count) =>
        Covariances.Impose(JointData.Normal(count, fit.Property.Length).Centred(), Matrix<double>.Build.DenseOfRowArrays(fit.Correlation)).ToColumns();

    /// <summary>The standard error of each mean is under 0.7%, with 30,000 values whose coefficient of variation is under 1.2.</summary>
    private void Reproduces(Samples samples, bool uncorrelated = false)
    {
        var fit = Msnt.Fit(samples, new() { Uncorrelated = uncorrelated }).Transform;
        double[][] gaussian = Gaussian(fit, 30_000), back = fit.Restore(gaussian), averaged = fit.Restore(gaussian, MsntInterpolation.InverseDistance, null);
        var covariance = Covariances.Of(Vectors.FromColumns([.. fit.Margins.Zip(back, (margin, values) => Array.ConvertAll(values, margin.ToScore))]));
        var sampleScores = Vectors.FromColumns([.. fit.Margins.Zip(samples.Values, (margin, values) => Array.ConvertAll(values, margin.ToScore))]);
        double gap = (Covariances.Correlation(covariance) - Covariances.Correlation(Covariances.Of(sampleScores, samples.Weights))).Enumerate().Max(Math.Abs);
        output.WriteLine($"{samples.Count} samples: correlation gap {gap:F3}");
        Assert.InRange(gap, 0, 0.02);
        foreach (var (i, margin) in fit.Margins.Index())
        {
            double variance = covariance[i, i], averagedVariance = ArrayStatistics.PopulationVariance(Array.ConvertAll(averaged[i], margin.ToScore));
            double MeanRatio(double[] values) => values.Average() / new Histogram(samples.Values[i], samples.Weights).Mean;
            output.WriteLine($"{margin.Property}: variance {variance:F3}, mean {MeanRatio(back[i]):F3}; by inverse distance {averagedVariance:F3}, {MeanRatio(averaged[i]):F3}");
            Assert.InRange(variance, 0.95, 1.05);
            Assert.InRange(MeanRatio(back[i]), 0.97, 1.03);
        }
    }
}
