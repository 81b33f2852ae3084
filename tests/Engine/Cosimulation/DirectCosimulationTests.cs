using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

using static GeostatPS.Engine.Tests.Copulas.CopulaCases;
using Histogram = GeostatPS.Engine.Statistics.Histogram;

namespace GeostatPS.Engine.Tests.Cosimulation;

public class DirectCosimulationTests
{
    private static readonly CoregionalizationModel Model = CoregionalizationModel.Parse("Co: 1.3 Nug + 11 Sph(1.2); Ni: 8 Nug + 60 Sph(1.2); Co x Ni: 1.5 Nug + 20 Sph(1.2)");
    private static readonly NormalScoreTransform[] Histograms = [NormalScores.Fit(Jura("Co")).Transform, NormalScores.Fit(Jura("Ni")).Transform];

    [Theory]
    [InlineData(CokrigingType.Full, "Co", "Ni"), InlineData(CokrigingType.Full, "Co", "Cr", "Ni"), InlineData(CokrigingType.Collocated, "Co", "Cr", "Ni")]
    public void Jura_keeps_its_data_means_and_rank_correlations(CokrigingType cokriging, params string[] names)
    {
        var samples = Jura(names);
        Point[] cells = [.. new Grid([44, 52], [0.1, 0.1], [0.5, 0.5]).ActiveCentres().Where(cell => samples.Locations.Any(site => (site - cell).Length < 0.2))];
        RequireFaithful(samples, cells, cokriging);
    }

    [SharedFact]
    public void Oil_sands_keep_their_data_means_and_rank_correlation()
    {
        double[][] rows = TestData.SharedNumbers("data/oilsands.dat", 10);
        var samples = new Samples(["Bitumen", "Fines"], [[.. rows.Select(row => row[4])], [.. rows.Select(row => row[5])]], [.. rows.Select(row => new Point(row[1], row[2], row[3]))], 3);

        // Cells around the holes, at the depths that were drilled.
        RequireFaithful(samples, [.. samples.Locations.Where((_, i) => i % 2 == 0).SelectMany(site => new[] { site + new Point(90, 40, 0.4), site + new Point(-30, -110, -0.4) })], CokrigingType.Full);
    }

    /// <summary>
    /// The short structure is correlated negatively and the long one positively, which no single copula could give. The 32
    /// realizations hold thousands of ranges, so their variograms are good to about 1%; 24 neighbours cost a few more.
    /// </summary>
    [Fact]
    public void Unconditional_realizations_have_the_direct_and_cross_variograms()
    {
        var model = CoregionalizationModel.Parse("Co: 0.5 Sph(3) + 0.5 Sph(12); Ni: 0.3 Sph(3) + 0.7 Sph(12); Co x Ni: -0.2 Sph(3) + 0.55 Sph(12)");
        var realizations = DirectCosimulation.Simulate(null, new Grid([60, 60]), new() { Coregionalization = model, Transforms = Histograms, Count = 32 }).ToList();
        foreach (var (i, j, lag) in from pair in CoregionalizationText.Entries(2) from lag in new[] { 1, 3, 6, 15 } select (pair.First, pair.Second, lag))
        {
            double gamma = realizations.Average(one => Enumerable.Range(0, 3600 - 60 * lag)
                .Average(cell => (one.Variables[i][cell] - one.Variables[i][cell + 60 * lag]) * (one.Variables[j][cell] - one.Variables[j][cell + 60 * lag]))) / 2;
            Assert.Equal(model.Evaluate(model.Property[i], model.Property[j], lag), gamma / Math.Sqrt(Histograms[i].Variance * Histograms[j].Variance), 0.05);
        }
    }

    [Fact]
    public void Clayton_gives_more_joint_lows_than_a_Gaussian_copula_of_the_same_tau()
    {
        double[] JointLows(Copula copula, string variogram) =>
        [
            .. DirectCosimulation.Simulate(null, new Grid([40, 40]), new() { Copula = copula, Variograms = [VariogramModel.Parse(variogram)], Transforms = Histograms, Count = 32 })
                .Select(one => one.Variables[0].Zip(one.Variables[1]).Count(cell => cell.First < Histograms[0].FromScore(-1.2815516) && cell.Second < Histograms[1].FromScore(-1.2815516)) / 1600.0),
        ];
        Copula clayton = new(CopulaFamily.Clayton, [2]), gaussian = new(CopulaFamily.Gaussian, [Math.Sqrt(0.5)]);

        // With no continuity, the cells are plain draws from the copula. With it, the tail thins, and a warning gives the size.
        Assert.Equal(clayton.Cdf(0.1, 0.1), JointLows(clayton, "1 Nug").Average(), 4 * Math.Sqrt(0.07 / (32 * 1600)));
        double[] gains = [.. JointLows(clayton, "0.1 Nug + 0.9 Sph(8)").Zip(JointLows(gaussian, "0.1 Nug + 0.9 Sph(8)"), (more, fewer) => more - fewer)];
        Assert.True(gains.Average() > 4 * gains.StandardDeviation() / Math.Sqrt(gains.Length));
    }

    [Fact]
    public void With_continuity_the_rank_correlation_is_the_copulas_and_the_thin_tail_is_told()
    {
        List<string> warnings = [];
        CosimulationOptions options = new()
        {
            Copula = new(CopulaFamily.Clayton, [2]),
            Variograms = [VariogramModel.Parse("0.1 Nug + 0.9 Sph(8)")],
            Transforms = Histograms,
            Count = 32,
        };
        var realizations = DirectCosimulation.Simulate(null, new Grid([60, 60]), options, new() { OnWarning = warnings.Add }).ToList();
        Assert.Equal(0.682, realizations.Average(one => Correlation.Spearman(one.Variables[0], one.Variables[1])), 0.03);
        Assert.Contains(warnings, warning => warning.Contains("lowest", StringComparison.Ordinal));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_realization_is_the_same_alone_on_one_thread_and_from_shuffled_rows(bool independentPath)
    {
        var (samples, grid) = (Without(Jura("Co", "Ni"), 1, i => i % 3 == 0), new Grid([12, 12], [0.4, 0.4]));
        var options = new CosimulationOptions { Coregionalization = Model, Copula = new(CopulaFamily.Frank, [6]), IndependentPath = independentPath, Neighbors = 8 };
        var among = DirectCosimulation.Simulate(samples, grid, options with { FirstIndex = 35, Count = 3 }).Last();
        var alone = DirectCosimulation.Simulate(samples.Take([.. Enumerable.Range(0, samples.Count).Reverse()]), grid, options with { FirstIndex = 37 }, new() { Threads = 1 }).Single();
        Assert.Equal(among.Variables, alone.Variables);
    }

    [Fact]
    public void A_missing_property_is_simulated_from_the_one_that_was_measured()
    {
        var jura = Jura("Co", "Ni");
        int[] hidden = [.. Enumerable.Range(0, jura.Count).Where(i => i % 4 != 0)];
        var samples = Without(jura, 1, hidden.Contains);
        var sites = new PointSet(jura.Locations, 2);
        var together = DirectCosimulation.Simulate(samples, sites, new() { Coregionalization = Model, Count = 32 }).ToList();
        var apart = DirectSimulation.Simulate(samples.Only(1), sites, new() { Variograms = [Model.GetVariogram("Ni")], Count = 32 }).ToList();
        double SquaredError(List<BlockModel> realizations) => hidden.Average(i => Math.Pow(realizations.Average(one => one.GetValues("Ni")[i]) - jura.Values[1][i], 2));

        Assert.All(together, one => Assert.Equal(jura.Values[0], one.Values));
        Assert.Equal(jura.Values[1][4], together[5].GetValues("Ni")[4]);
        Assert.NotEqual(together[0].GetValues("Ni")[hidden[0]], together[1].GetValues("Ni")[hidden[0]]);
        Assert.True(SquaredError(together) < SquaredError(apart));
    }

    [Fact]
    public void Cells_average_a_block_sample_and_follow_it_in_the_property_that_it_lacks()
    {
        var block = new Samples(["Co", "Ni"], [[13, double.NaN], [double.NaN, 20]], [new(0.3, 0.3), new(1.7, 0.3)], 2);
        var options = new CosimulationOptions { Coregionalization = Model, Transforms = Histograms, Support = [new(0.6, 0.6), default], Count = 128 };
        var realizations = DirectCosimulation.Simulate(block, new Grid([6, 6], [0.1, 0.1]), options).ToList();
        double[] nickel = [.. realizations.Select(one => one.Variables[1].Average())];
        Assert.All(realizations, one => Assert.Equal(13, one.Values.Average(), 1e-3));

        // The nuggets all but average out, so the slope is that of the structure's sills, once scaled to the histograms.
        double slope = 20 / 11.0 * Math.Sqrt(Histograms[1].Variance / 68 / (Histograms[0].Variance / 12.3));
        Assert.Equal(Histograms[1].Mean + slope * (13 - Histograms[0].Mean), nickel.Average(), 4 * nickel.StandardDeviation() / Math.Sqrt(nickel.Length));
    }

    [Fact]
    public void A_smooth_model_with_no_nugget_stays_within_the_histograms()
    {
        var options = new CosimulationOptions { Variograms = [VariogramModel.Parse("1 Gau(8)")], Copula = new(CopulaFamily.Gumbel, [2]), Transforms = Histograms };
        var realization = DirectCosimulation.Simulate(null, new Grid([30, 30]), options).Single();
        foreach (var (values, histogram) in realization.Variables.Zip(Histograms))
        {
            Assert.All(values, value => Assert.InRange(value, histogram.Minimum, histogram.Maximum));
            Assert.InRange(values.Count(value => value == histogram.Minimum || value == histogram.Maximum), 0, 0.02 * values.Length);
        }

        var nickel = new Histogram(realization.Variables[1]);
        Assert.Equal(900, nickel.Count);
        Assert.InRange(nickel.Variance / Histograms[1].Variance, 0.3, 2);
    }

    [Fact]
    public void Properties_that_determine_each_other_are_refused()
    {
        var jura = Jura("Co", "Ni");
        var closed = jura.With(jura.Names, [jura.Values[0], [.. jura.Values[0].Select(value => 100 - value)]]);
        Assert.Equal("DependentProperties", Assert.Throws<GeostatException>(() => DirectCosimulation.Simulate(closed, new Grid([4, 4]), new())).Id);
    }

    private static Samples Without(Samples samples, int property, Func<int, bool> lacks) =>
        samples.With(samples.Names, [.. samples.Values.Select((column, k) => column.Select((value, i) => k == property && lacks(i) ? double.NaN : value).ToArray())]);

    /// <summary>The mean is judged by ordinary kriging of the cells, which knows nothing of the weights or of the coregionalization.</summary>
    private static void RequireFaithful(Samples samples, Point[] cells, CokrigingType cokriging)
    {
        double[] weights = Engine.Statistics.CellDeclustering.Weights(samples);
        var targets = new PointSet([.. cells, samples.Locations[7]], samples.Dimension);
        var realizations = DirectCosimulation.Simulate(samples.WithWeights(weights), targets, new() { Cokriging = cokriging, Count = 16 }).ToList();
        double[][] pooled = [.. samples.Names.Select(name => realizations.SelectMany(one => one.GetValues(name)).ToArray())];
        foreach (var (k, values) in samples.Values.Index())
        {
            Assert.Equal(values[7], pooled[k][^1]);
            Assert.Equal(1, pooled[k].Average() / KrigedMean(samples.Only(k), cells), 0.05);
        }

        foreach (var (i, j) in Ranks.Pairs(pooled.Length)) Assert.Equal(Correlation.Spearman(samples.Values[i], samples.Values[j]), Correlation.Spearman(pooled[i], pooled[j]), 0.08);
    }

    private static double KrigedMean(Samples samples, Point[] cells) =>
        Kriger.Estimate(samples, new PointSet(cells, samples.Dimension)).Values.Average();
}
