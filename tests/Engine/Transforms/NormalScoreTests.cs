using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Tests.Transforms;

public class NormalScoreTests
{
    [SharedFact]
    public void Weighted_scores_match_GSLIB()
    {
        // GSLIB orders ties at random, so only the untied values have one right score.
        double[][] rows = TestData.SharedNumbers("reference/gslib/nscore.out", 8);
        var (_, scores) = NormalScores.Fit(new(["V"], [[.. rows.Select(row => row[2])]], [.. rows.Select(row => new Point(row[0], row[1]))], 2, [.. rows.Select(row => row[4])]));
        int[] untied = [.. Enumerable.Range(0, rows.Length).Where(i => rows.Count(row => row[2] == rows[i][2]) == 1)];
        Assert.True(untied.Length > 80);
        Assert.All(untied, i => Assert.Equal(rows[i][5], scores[i], 1e-4));
    }

    [Fact]
    public void Each_score_is_at_the_middle_of_its_weight()
    {
        var (_, scores) = NormalScores.Fit(new(["V"], [[30, 10, 20]], new Point[3], 0, [1, 1, 2]));
        Assert.Equal([1.150349380376, -1.150349380376, 0], scores, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData(TieBreak.Spatial)]
    [InlineData(TieBreak.Random)]
    [InlineData(TieBreak.Average)]
    public void A_spike_of_zeros_gets_the_same_scores_in_any_row_order_and_comes_back_exactly(TieBreak ties)
    {
        var walker = TestData.Walker();
        var samples = walker.With(["V"], [[.. walker.Values[0].Select(v => v < 300 ? 0 : v)]]).WithWeights([.. walker.Locations.Select(p => 1 + p.X % 3)]);
        int[] order = [.. Enumerable.Range(0, samples.Count)];
        new RandomStream(1, "order").Shuffle(order);
        var (transform, scores) = NormalScores.Fit(samples, new() { Ties = ties });
        Assert.Equal(order.Select(i => scores[i]), NormalScores.Fit(samples.Take(order), new() { Ties = ties }).Scores);
        Assert.Equal(samples.Values[0], NormalScores.Restore(transform, scores));
    }

    [Fact]
    public void Tied_zeros_among_high_grades_score_above_those_among_low_grades()
    {
        double[] values = [.. Enumerable.Range(0, 60).Select(i => i is 10 or 50 ? 0 : 100.0 - i)];
        var (_, scores) = NormalScores.Fit(new Samples(["V"], [values], [.. Enumerable.Range(0, 60).Select(i => new Point(i))], 1));
        Assert.True(scores[10] > scores[50]);
    }

    // With two samples, a quarter of the probability is in each tail. GSLIB's formulas give the values halfway into one.
    [Theory]
    [InlineData("Linear", 0.125, 5)]
    [InlineData("Power 2", 0.125, 7.0710678119)]
    [InlineData("Linear", 0.875, 30)]
    [InlineData("Power 0.5", 0.875, 25)]
    [InlineData("Hyperbolic 2", 0.875, 28.2842712475)]
    public void Tails_follow_their_formulas_both_ways(string tail, double probability, double expected)
    {
        NormalScoreOptions options = probability < 0.5 ? new() { Minimum = 0, LowerTail = Tail.Parse(tail) } : new() { Maximum = 40, UpperTail = Tail.Parse(tail) };
        var fitted = NormalScores.Fit(new(["V"], [[10, 20]], new Point[2], 0), options).Transform;
        var transform = (NormalScoreTransform)Model.FromJson(fitted.ToJson());
        Assert.Equal(expected, transform.FromScore(Gaussian.Quantile(probability)), 1e-8);
        Assert.Equal(Gaussian.Quantile(probability), transform.ToScore(expected), 1e-8);
    }

    [Fact]
    public void The_back_transform_never_falls_and_is_the_same_in_bulk()
    {
        var transform = NormalScores.Fit(TestData.Walker("U"), new() { Maximum = 9000 }).Transform;
        double[] scores = [.. Enumerable.Range(-5000, 10001).Select(i => i / 1000.0)], values = NormalScores.Restore(transform, scores);
        Assert.Equal(values.Order(), values);
        Assert.Equal(scores.Select(transform.FromScore), values);
    }
}
