using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;
using Xunit.Abstractions;

namespace GeostatPS.Engine.Tests.Transforms;

public class MsntMappingTests(ITestOutputHelper output)
{
    [SharedFact]
    public void It_maps_933_oil_sands_samples_well() => KeepsVariograms(MapsWell(JointData.OilSands(933)));

    [SharedFact]
    public void It_maps_all_the_oil_sands_samples_well() => KeepsVariograms(MapsWell(JointData.OilSands()));

    [SharedFact]
    public void It_maps_the_two_dimensional_survey_well() => KeepsVariograms(MapsWell(JointData.Point2D()));

    [Fact]
    public void It_maps_three_Jura_metals_well() => KeepsVariograms(MapsWell(JointData.Jura("Cd", "Cu", "Pb")));

    [Fact]
    public void The_papers_assignment_distorts_as_little_as_its_annealing()
    {
        var samples = JointData.Jura("Cd", "Cu", "Pb");
        var assigned = Msnt.Fit(samples, new() { Method = MsntMethod.Assignment }).Transform;
        double annealed = Msnt.Fit(samples, new() { Method = MsntMethod.Anneal }).Transform.Distortion;
        Assert.InRange(assigned.Distortion, 0, Math.Min(1.03 * annealed, assigned.InitialDistortion / 4));
    }

    [Theory]
    [InlineData(MsntMethod.Assignment)]
    [InlineData(MsntMethod.Transport)]
    public void Blocks_come_within_3_per_cent_of_the_dense_solver(MsntMethod method)
    {
        var samples = JointData.Curved(900);
        double Distortion(int blockSize) => Msnt.Fit(samples, new() { Method = method, BlockSize = blockSize }).Transform.Distortion;
        Assert.InRange(Distortion(MsntOptions.DefaultBlockSize) / Distortion(0), 0.97, 1.03);
    }

    [Fact]
    public void Transport_moves_the_scores_least_and_annealing_on_neighbours_distorts_most()
    {
        var samples = JointData.Curved(150);
        MsntMethod[] methods = [MsntMethod.Transport, MsntMethod.Assignment, MsntMethod.Anneal];
        MsntOptions[] options = [.. methods.Select(method => new MsntOptions { Method = method }), new() { Method = MsntMethod.Anneal, Neighbors = 6 }];
        MsntTransform[] fits = [.. options.Select(option => Msnt.Fit(samples, option).Transform)];
        Assert.Same(fits[0], fits.MinBy(fit => fit.Before.Values.Zip(fit.After.Values, (y, g) => Vectors.SquaredDistance(y, g)).Sum()));
        Assert.Same(fits[3], fits.MaxBy(fit => fit.Distortion));
        Assert.InRange(fits[1].Distortion, 0, fits[0].Distortion);
    }

    [Fact]
    public void Annealing_on_every_neighbour_does_as_well_as_on_the_collapsed_sum_and_on_few_it_warns()
    {
        List<string> warnings = [];
        double Distortion(int neighbors) =>
            Msnt.Fit(JointData.Curved(60), new() { Method = MsntMethod.Anneal, Neighbors = neighbors }, new() { OnWarning = warnings.Add }).Transform.Distortion;
        Assert.InRange(Distortion(59) / Distortion(0), 0.9, 1.1);
        Assert.Empty(warnings);
        Distortion(3);
        Assert.Contains("Leave out -Neighbor", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_scores_have_the_correlation_asked_for_and_follow_their_properties(bool uncorrelated)
    {
        var (fit, scores) = Msnt.Fit(JointData.Jura("Co", "Ni"), new() { Uncorrelated = uncorrelated });
        static double Pearson(double[] a, double[] b) => MathNet.Numerics.Statistics.Correlation.Pearson(a, b);
        Assert.Equal(uncorrelated ? 0 : Pearson(fit.Before.Values[0], fit.Before.Values[1]), Pearson(scores[0], scores[1]), 1e-9);
        Assert.All([0, 1], i => Assert.InRange(Pearson(fit.Before.Values[i], fit.After.Values[i]), 0.8, 1));
    }

    [Fact]
    public void The_scores_depend_on_neither_threads_nor_the_order_of_the_rows()
    {
        var samples = JointData.Curved(700);
        double[][] forward = Msnt.Fit(samples, null, new() { Threads = 1 }).Values;
        double[][] reversed = Msnt.Fit(samples.Take([.. Enumerable.Range(0, 700).Reverse()]), null, new() { Threads = 4 }).Values;
        Assert.Equal(forward, reversed.Select(column => column.Reverse().ToArray()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Heavy_ties_give_Gaussian_scores_that_come_back_exactly(int dimension)
    {
        var curved = JointData.Curved(400);
        var tied = JointData.Of([.. curved.Values[0].Select(Math.Floor)], [.. curved.Values[1].Select(value => value > 4 ? 1.0 : 0)], curved.Values[2]);
        tied = tied.WithLocations(dimension == 0 ? new Engine.Geometry.Point[400] : tied.Locations, dimension);
        var (fit, scores) = Msnt.Fit(tied);
        Assert.InRange(JointData.Mardia(scores), 0.01, 1);
        Assert.Equal(tied.Values, fit.Restore(scores));
    }

    [Theory]
    [InlineData(MsntMethod.Assignment)]
    [InlineData(MsntMethod.Anneal)]
    public void The_fewest_rows_that_it_takes_come_back_exactly(MsntMethod method)
    {
        var samples = JointData.Of([1, 2, 3], [5, 9, 7]);
        var (fit, scores) = Msnt.Fit(samples, new() { Method = method });
        Assert.Equal(samples.Values, fit.Restore(scores));
    }

    [Fact]
    public void Weight_that_is_all_on_one_sample_is_refused()
    {
        var samples = JointData.Curved(50).WithWeights([1e9, .. Enumerable.Repeat(1.0, 49)]);
        Assert.Equal("InvalidWeight", Assert.Throws<GeostatException>(() => Msnt.Fit(samples)).Id);
    }

    [Theory]
    [InlineData(1.27)]
    [InlineData(-1)]
    public void A_column_that_follows_from_another_is_named_though_it_has_ties(double factor)
    {
        var curved = JointData.Curved(50);
        double[] tied = [.. curved.Values[0].Select(Math.Floor)];
        var error = Assert.Throws<GeostatException>(() => Msnt.Fit(JointData.Of(tied, curved.Values[1], [.. tied.Select(value => factor * Math.Sqrt(value))])));
        Assert.Equal("DependentColumns", error.Id);
        Assert.Contains("columns 'A', 'C' have", error.Message);
    }

    [Fact]
    public void It_warns_when_short_range_structure_is_lost_and_only_then()
    {
        List<string> warnings = [];
        Msnt.Fit(JointData.Jura("Co", "Ni"), null, new() { OnWarning = warnings.Add });
        Assert.Empty(warnings);
        Msnt.Fit(JointData.Jura("Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn"), new() { Uncorrelated = true }, new() { OnWarning = warnings.Add });
        Assert.Contains("nearest samples", Assert.Single(warnings));
    }

    /// <summary>Any shuffle of Gaussian points is Gaussian, so the map is judged by what it makes of points that it has not seen.</summary>
    private MsntTransform MapsWell(Samples samples)
    {
        const int Draws = 20_000;
        var fit = Msnt.Fit(samples, new() { Uncorrelated = true }).Transform;
        double[][] drawn = fit.Restore(JointData.Normal(Draws, 3).ToColumns());
        double[][] ofSamples = [.. samples.Values.Select(column => new Ranks(column).Uniforms)];
        double[][] ofDraws = Array.ConvertAll(drawn, column => new Ranks(column).Uniforms);
        static double Below(double[][] ranks, double[] corner) =>
            Enumerable.Range(0, ranks[0].Length).Average(row => ranks.Zip(corner).All(one => one.First[row] <= one.Second) ? 1 : 0);
        double[] levels = [0.2, 0.5, 0.8];
        double gap = (from a in levels from b in levels from c in levels select Math.Abs(Below(ofDraws, [a, b, c]) - Below(ofSamples, [a, b, c]))).Max();
        output.WriteLine($"{fit.Count} samples: the joint distributions differ by {gap:F3}");
        Assert.InRange(gap, 0, 0.5 / Math.Sqrt(samples.Count) + 3 * 0.5 / Math.Sqrt(Draws));

        // A shuffled match would lose each score's tie to its own property.
        fit = Msnt.Fit(samples).Transform;
        Assert.All([0, 1, 2], i => Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(fit.Before.Values[i], fit.After.Values[i]), 0.9, 1));
        return fit;
    }

    private void KeepsVariograms(MsntTransform fit)
    {
        var usual = LagPlanner.Plan(new(), SampleSpacing.Of(fit.Before.Locations), null, RunContext.Default);
        VariogramOptions first = new() { Dip = [.. usual.Select(direction => direction.Dip).OfType<double>()], LagSize = [.. usual.Select(direction => direction.LagSize)], LagCount = [1] };
        IEnumerable<double> FirstLags(Samples values) =>
            Enumerable.Range(0, 3).SelectMany(i => ExperimentalVariogram.Measure(values.Only(i), first).Where(lag => lag.Lag == 1).Select(lag => lag.Value));
        double lagGap = FirstLags(fit.Before).Zip(FirstLags(fit.After), (before, after) => Math.Abs(after - before)).Max();
        double nearestGap = fit.Structure.Max(one => Math.Abs(one.After - one.Before));
        output.WriteLine($"Variogram gap: {lagGap:F3} at the first lag, {nearestGap:F3} at the nearest sample");
        Assert.InRange(Math.Max(lagGap, nearestGap), 0, 0.08);
    }
}
