using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Checks;

/// <summary>The checks that test a model against its samples, on a lognormal deposit with infill in its rich ground.</summary>
public class SampleCheckTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.05 Nug + 0.95 Sph(20)");
    private static readonly Grid Cells = new([80, 80]);
    private static readonly Samples Clustered = Drill();
    private static readonly Samples Weighted = Clustered.WithWeights(VolumeDeclustering.Weights(Clustered, Cells));

    private static Samples Drill()
    {
        double[] scores = SequentialGaussian.Simulate(null, Cells, new() { Variograms = [Variogram], Seed = 1 }).Single().Values;
        bool IsOnLattice(int cell, int step) => cell % 80 % step == 0 && cell / 80 % step == 0;
        int[] cells = [.. Enumerable.Range(0, Cells.CellCount).Where(cell => IsOnLattice(cell, 6) || (IsOnLattice(cell, 2) && scores[cell] > 0.8))];
        return new(["V"], [Array.ConvertAll(cells, cell => Math.Exp(0.8 * scores[cell]))], Array.ConvertAll(cells, Cells.Centre), 2);
    }

    private static string[] Failed(Samples samples, VariogramModel variogram, Action<BlockModel>? spoil = null)
    {
        var checker = new RealizationChecker();
        foreach (var realization in SequentialGaussian.Simulate(samples, Cells, new() { Variograms = [variogram], Count = 48 }))
        {
            spoil?.Invoke(realization);
            checker.Add(realization);
        }

        return [.. checker.Finish().Where(check => !check.Passed).Select(check => check.Check)];
    }

    [Fact]
    public void A_sound_run_passes() => Assert.Empty(Failed(Weighted, Variogram));

    [Fact]
    public void Realizations_turned_by_180_degrees_fail() =>
        Assert.Contains("Near the samples", Failed(Weighted, Variogram, realization => Array.Reverse(realization.Values)));

    [Fact]
    public void A_pure_nugget_fails() => Assert.Contains("Sample variogram", Failed(Weighted, VariogramModel.Parse("1 Nug")));

    [Fact]
    public void Missing_weights_fail() => Assert.Contains(Failed(Clustered, Variogram), check => check.EndsWith(" mean", StringComparison.Ordinal));

    [Fact]
    public void A_check_with_nothing_to_test_is_not_counted()
    {
        var checker = new RealizationChecker();
        var between = new Grid([10, 10], [8], [0.77, 0.77]);
        foreach (var realization in SequentialGaussian.Simulate(Weighted, between, new() { Variograms = [Variogram], Count = 16 })) checker.Add(realization);
        Assert.DoesNotContain(checker.Finish(), check => check.Check == "Data honoured");
        Assert.Contains(checker.Untested, line => line.StartsWith("Data honoured", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0.1 Nug + 0.9 Sph(40, 40, 15)", false), InlineData("0.01 Nug + 0.99 Sph(400, 400, 150)", true)]
    public void Holes_that_are_left_out_tell_a_sound_variogram_from_one_that_is_too_sure(string used, bool tooNarrow)
    {
        var places = Drilling.Holes(side: 12, spacing: 25, count: 12, length: 2, dip: -70);
        var samples = Drilling.Field(places, VariogramModel.Parse("0.1 Nug + 0.9 Sph(40, 40, 15)"), seed: 1);
        var accuracy = AccuracyStudy.Measure(samples, new() { Variogram = VariogramModel.Parse(used) });
        Assert.Equal(144, accuracy.HoleCount);
        Assert.Equal(tooNarrow, accuracy.IsTooNarrow);

        // Three standard errors, for 144 holes.
        Assert.Equal(tooNarrow, Math.Abs(accuracy.HoleCoverage!.Value - 0.8) > 0.1);
    }
}
