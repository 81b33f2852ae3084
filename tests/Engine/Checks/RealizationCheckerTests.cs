using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using static GeostatPS.Engine.Tests.Simulation.GaussianSimulationTests;

namespace GeostatPS.Engine.Tests.Checks;

public class RealizationCheckerTests
{
    private static readonly Grid Square = new([50, 50]);

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    [InlineData(50)]
    public void Sound_runs_pass_for_nineteen_seeds_in_twenty(double range) =>
        Assert.InRange(Enumerable.Range(1, 20).Count(seed => Failed(SequentialGaussian.Simulate(null, Square, Paper(range, 100) with { Seed = seed })).Length == 0), 19, 20);

    [Fact]
    public void The_sources_of_bias_fail_with_their_remedy()
    {
        (GaussianOptions Options, string Remedy)[] faults =
        [
            (Paper(10, 100) with { Kriging = KrigingType.Ordinary, Neighbors = 24 }, "-Kriging Simple"),
            (Paper(10, 100) with { Secondary = Secondary(), Correlation = 0.7, Cokriging = SecondaryCokriging.Collocated }, "-Cokriging Intrinsic"),
            (Paper(10, 100) with { VarianceFactor = 1.2 }, "-VarianceFactor"),
            (Paper(50, 100) with { VarianceFactor = 1.2 }, "-VarianceFactor"),
        ];
        foreach (var (options, remedy) in faults)
        {
            Assert.All(Enumerable.Range(1, 3), seed =>
                Assert.Contains(Failed(SequentialGaussian.Simulate(null, Square, options with { Seed = seed })), check => check.Advice.Contains(remedy, StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void Intrinsic_cokriging_passes() =>
        Assert.Empty(Failed(SequentialGaussian.Simulate(null, Square, Paper(10, 100) with { Secondary = Secondary(), Correlation = -0.7 })));

    [Fact]
    public void The_exact_simulator_passes_with_no_tolerance_even_with_a_spike_of_zeros()
    {
        var walker = TestData.Walker();
        var spiked = walker.With(["V"], [[.. walker.Values[0].Select(v => v < 200 ? 0 : v)]]).WithWeights(CellDeclustering.Weights(walker));
        Assert.Empty(Failed(MatrixSimulation.Simulate(spiked, new Grid([26, 30], [10]), Paper(40, 200)), tolerance: 0));
    }

    [Fact]
    public void Missing_declustering_weights_fail_the_target_mean() =>
        Assert.Contains("Target mean", Failed(SequentialGaussian.Simulate(TestData.Walker(), new Grid([52, 60], [5]), Paper(40, 50))).Select(check => check.Check));

    [Fact]
    public void A_changed_datum_fails()
    {
        var grid = new Grid([20, 20], [1], [1, 1]);
        BlockModel[] realizations = [.. SequentialGaussian.Simulate(TestData.Walker(), grid, Paper(40, 3))];
        realizations[1].Values[grid.Locate(new(11, 8))] += 1;
        Assert.Contains("Data honoured", Failed(realizations).Select(check => check.Check));
    }

    [Fact]
    public void Realizations_of_two_models_are_refused() => Assert.Equal("MixedRealizations", Assert.Throws<GeostatException>(() =>
        Failed([.. SequentialGaussian.Simulate(null, Square, Paper(10, 1)), .. SequentialGaussian.Simulate(null, Square, Paper(25, 1) with { FirstIndex = 2 })])).Id);

    private static CheckResult[] Failed(IEnumerable<BlockModel> realizations, double? tolerance = null)
    {
        var checker = new RealizationChecker(tolerance);
        foreach (var realization in realizations) checker.Add(realization);
        return [.. checker.Finish().Where(check => !check.Passed)];
    }
}
