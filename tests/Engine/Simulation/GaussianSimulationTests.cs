using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Simulation;

public class GaussianSimulationTests
{
    private static readonly Grid Square = new([50, 50]);

    /// <summary>The exact spread of the mean, expected variance and spread of the variance on 50 x 50 cells, from the covariance matrix.</summary>
    public static TheoryData<double, double, double, double> Exact => new()
    {
        { 10, 0.142658, 0.979649, 0.125629 },
        { 25, 0.326139, 0.893634, 0.255893 },
        { 50, 0.551513, 0.695833, 0.293657 },
    };

    [Theory]
    [MemberData(nameof(Exact))]
    public void Sequential_fluctuations_are_within_six_percent_of_the_exact_ones(double range, double meanSpread, double variance, double varianceSpread)
    {
        var found = Fluctuations(SequentialGaussian.Simulate(null, Square, Paper(range, 20_000)));
        Assert.Equal(meanSpread, found.MeanSpread, 0.06 * meanSpread);
        Assert.Equal(variance, found.Variance, 0.06 * variance);
        Assert.Equal(varianceSpread, found.VarianceSpread, 0.06 * varianceSpread);
    }

    [Fact]
    public void Matrix_fluctuations_are_the_exact_ones_within_their_standard_errors()
    {
        const int Count = 2000;
        var found = Fluctuations(MatrixSimulation.Simulate(null, Square, Paper(50, Count)));
        Assert.Equal(0.551513, found.MeanSpread, 3.5 * 0.551513 / Math.Sqrt(2 * Count));
        Assert.Equal(0.695833, found.Variance, 3.5 * 0.293657 / Math.Sqrt(Count));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Conditional_draws_have_the_mean_and_variance_of_simple_kriging_in_gstat(bool matrix)
    {
        const int Count = 4000;
        var walker = TestData.Walker();
        GaussianOptions options = new() { Count = Count, NoTransform = true, Variograms = [VariogramModel.Parse("22000 Nug + 70000 Sph(50, 25; 160)")] };
        var (residuals, target) = (walker.With(["V"], [[.. walker.Values[0].Select(v => v - 280)]]), new PointSet([new(130.5, 150.5)], 2));
        var realizations = matrix
            ? MatrixSimulation.Simulate(residuals, target, options)
            : SequentialGaussian.Simulate(residuals, target, options with { Neighbors = 470, SearchRadius = [1e4] });
        var (mean, variance) = realizations.Select(realization => realization.Values[0] + 280).MeanVariance();
        Assert.Equal(178.4588, mean, 3.5 * Math.Sqrt(44741.62 / Count));
        Assert.Equal(44741.62, variance, 3.5 * 44741.62 * Math.Sqrt(2.0 / Count));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public void A_Gaussian_structure_with_no_nugget_stays_bounded_and_smooth(double range)
    {
        var variogram = new VariogramModel(0, [new(StructureType.Gaussian, 1, range)]);
        BlockModel[] realizations = [.. SequentialGaussian.Simulate(null, new Grid([80, 80]), new() { Count = 400, Variograms = [variogram] })];
        Assert.All(realizations, realization => Assert.InRange(realization.Values.Max(Math.Abs), 0, 6.5));
        Assert.Equal(1, realizations.Average(r => r.Values.Average(v => v * v)), 0.12);
        double step = realizations.Average(r => Enumerable.Range(0, 6320).Average(i => Math.Pow(r.Values[i + 80] - r.Values[i], 2))) / 2;
        Assert.Equal(variogram.Evaluate(0, 1), step, 0.1 * variogram.Evaluate(0, 1));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(-0.7)]
    [InlineData(0.3)]
    [InlineData(-0.9)]
    public void Intrinsic_cokriging_keeps_the_variance_and_the_correlation(double correlation)
    {
        var secondary = Secondary();
        BlockModel[] realizations = [.. SequentialGaussian.Simulate(null, Square, Paper(10, 300) with { Secondary = secondary, Correlation = correlation })];
        Assert.Equal(0.979649, Fluctuations(realizations).Variance, 0.05 * 0.979649);
        Assert.Equal(correlation, realizations.Average(r => Correlation.Pearson(r.Values, secondary.Values)), 0.05);
    }

    [Theory]
    [InlineData(KrigingType.Ordinary, false)]
    [InlineData(KrigingType.Simple, true)]
    public void The_factor_that_is_found_undoes_an_inflated_variance(KrigingType kriging, bool collocated)
    {
        var options = Paper(10, 500) with { Kriging = kriging };
        if (collocated) options = options with { Secondary = Secondary(), Correlation = 0.7, Cokriging = SecondaryCokriging.Collocated };
        Assert.InRange(Fluctuations(SequentialGaussian.Simulate(null, Square, options)).Variance, 1.1, 1.5);
        Assert.Equal(0.979649, Fluctuations(SequentialGaussian.Simulate(null, Square, options with { CorrectVariance = true })).Variance, 0.05 * 0.979649);
    }

    [Fact]
    public void Collocated_cokriging_solves_the_Markov_system()
    {
        // One datum of 1 at correlation c = 0.3125 from the node, and a secondary of 1 with ρ = 0.6. The system
        // [1, ρc; ρc, 1] w = [c, ρ] gives weights 0.207287 and 0.561134, and a variance of 0.598543.
        const int Count = 20_000;
        var targets = new PointSet([new(5), new(1000)], 1);
        GaussianOptions options = new() { Count = Count, NoTransform = true, Variograms = [VariogramModel.Parse("1 Sph(10)")], Secondary = new(targets, ["S"], [[1, -1]]), Correlation = 0.6, Cokriging = SecondaryCokriging.Collocated };
        var (mean, variance) = SequentialGaussian.Simulate(new(["V"], [[1]], [new(0)], 1), targets, options).Select(r => r.Values[0]).MeanVariance();
        Assert.Equal(0.207287 + 0.561134, mean, 3.5 * Math.Sqrt(0.598543 / Count));
        Assert.Equal(0.598543, variance, 3.5 * 0.598543 * Math.Sqrt(2.0 / Count));
    }

    internal static GaussianOptions Paper(double range, int count) =>
        new() { Count = count, Variograms = [new(0.1, [new(StructureType.Spherical, 0.9, range)])] };

    internal static BlockModel Secondary() => SequentialGaussian.Simulate(null, Square, Paper(25, 1) with { Names = ["S"] }).Single();

    private static (double MeanSpread, double Variance, double VarianceSpread) Fluctuations(IEnumerable<BlockModel> realizations)
    {
        RealizationStatistics[] all = [.. realizations.Select(realization => RealizationStatistics.Measure(realization)[0])];
        return (all.Select(s => s.Mean).StandardDeviation(), all.Average(s => s.Variance), all.Select(s => s.Variance).StandardDeviation());
    }
}
