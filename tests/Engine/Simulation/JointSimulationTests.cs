using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Simulation;

/// <summary>Several properties at once, through a copula or the MSNT.</summary>
public class JointSimulationTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(12)");
    private static readonly Grid Cells = new([96, 96]);

    /// <summary>A lognormal grade, a second that follows it, and a third that bends around it.</summary>
    private static BlockModel Truth(int seed)
    {
        GaussianOptions options = new() { Variograms = [Variogram, Variogram, Variogram], Names = ["A", "B", "C"], Seed = seed };
        var fields = SequentialGaussian.Simulate(null, Cells, options).Single().Variables;
        double[] grade = [.. fields[0].Select(score => Math.Exp(0.7 * score))];
        double[] follower = [.. fields[0].Zip(fields[1], (shared, own) => Math.Exp(0.5 * shared + 0.3 * own))];
        double[] bent = [.. fields[0].Zip(fields[2], (shared, own) => 3 + shared * shared + 0.5 * own)];
        return new(Cells, ["A", "B", "C"], [grade, follower, bent]);
    }

    private static Samples Drill(BlockModel truth, int properties)
    {
        int[] cells = [.. Enumerable.Range(0, Cells.CellCount).Where(cell => cell % 3 == 1 && cell / 96 % 3 == 1)];
        double[][] values = [.. truth.Variables.Take(properties).Select(column => Array.ConvertAll(cells, cell => column[cell]))];
        return new(truth.Property[..properties], values, Array.ConvertAll(cells, Cells.Centre), 2);
    }

    private static void AssertNear(double expected, double[] values) =>
        Assert.Equal(expected, values.Average(), 4 * values.StandardDeviation() / Math.Sqrt(values.Length));

    [Theory]
    [InlineData(CopulaFamily.Clayton, 2, false), InlineData(CopulaFamily.Gumbel, 2, false), InlineData(CopulaFamily.Clayton, 2, true)]
    public void Continuous_realizations_have_both_tails_of_the_copula(CopulaFamily family, double parameter, bool bands)
    {
        var copula = new Copula(family, [parameter]);
        GaussianOptions options = new() { Copula = copula, Variograms = [Variogram, Variogram], Names = ["A", "B"], Count = 64 };
        var realizations = (bands ? TurningBands.Simulate(null, Cells, options) : SequentialGaussian.Simulate(null, Cells, options)).ToList();
        double tenth = Gaussian.Quantile(0.1);
        double[] Shares(int sign) =>
            [.. realizations.Select(one => one.Variables[0].Zip(one.Variables[1]).Average(cell => Math.Max(sign * cell.First, sign * cell.Second) < tenth ? 1 : 0))];
        AssertNear(copula.Cdf(0.1, 0.1), Shares(1));
        AssertNear(copula.Cdf(0.9, 0.9) - 0.8, Shares(-1));
    }

    [Fact]
    public void Blocks_from_the_Msnt_have_the_variances_and_correlations_of_the_truth()
    {
        var toBlocks = new BlockAveraging([6, 6]);
        List<double>[] ratios = [[], [], []];
        List<double> gaps = [];
        for (int seed = 1; seed <= 4; seed++)
        {
            var truth = Truth(seed);
            var known = toBlocks.Resize(truth).Variables;
            var blocks = SequentialGaussian.Simulate(Drill(truth, 3), Cells, new() { Msnt = true, Count = 16 }).Select(one => toBlocks.Resize(one).Variables).ToList();
            for (int i = 0; i < 3; i++) ratios[i].Add(blocks.Average(one => one[i].Variance()) / known[i].Variance());
            gaps.Add(blocks.Average(one => Correlation.Pearson(one[0], one[2])) - Correlation.Pearson(known[0], known[2]));
        }

        Assert.All(ratios, ratio => Assert.InRange(ratio.Average(), 0.85, 1.15));
        Assert.InRange(gaps.Average(), -0.05, 0.05);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_property_that_was_not_assayed_where_another_is_low_gets_its_mean_back(bool msnt)
    {
        var all = Drill(Truth(5), 2);
        double lowest = all.Values[0].Quantile(1 / 3.0);
        double[] assayed = [.. all.Values[1].Zip(all.Values[0], (value, grade) => grade < lowest ? double.NaN : value)];
        GaussianOptions options = new() { Msnt = msnt, FitsCopula = !msnt, Count = 16 };
        var realizations = SequentialGaussian.Simulate(all.With(all.Names, [all.Values[0], assayed]), Cells, options).ToList();

        double mean = all.Values[1].Average();
        Assert.True(assayed.Where(double.IsFinite).Average() > 1.15 * mean);
        Assert.Equal(1, realizations.Average(one => one.Variables[1].Average()) / mean, 0.05);

        int sample = Array.FindIndex(assayed, double.IsNaN);
        int cell = Cells.Locate(all.Locations[sample]);
        Assert.All(realizations, one => Assert.Equal(all.Values[0][sample], one.Variables[0][cell]));
        Assert.True(realizations.Select(one => one.Variables[1][cell]).Distinct().Count() > 8);
    }

    [Theory, InlineData(0.85, true), InlineData(-0.85, false)]
    public void A_copula_of_the_wrong_sign_fails_the_check_of_correlations(double correlation, bool passes)
    {
        GaussianOptions options = new() { Copula = new(CopulaFamily.Gaussian, [correlation]), Variograms = [Variogram, Variogram], Count = 16 };
        var checker = new RealizationChecker();
        foreach (var realization in SequentialGaussian.Simulate(Drill(Truth(6), 2), Cells, options)) checker.Add(realization);
        Assert.Equal(passes, checker.Finish().Single(check => check.Check == "Rank correlation").Passed);
    }
}
