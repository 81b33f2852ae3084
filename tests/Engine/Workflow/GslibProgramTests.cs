using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Gslib;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Tests.Formats;

namespace GeostatPS.Engine.Tests.Workflow;

public class GslibProgramTests : FileTests
{
    public GslibProgramTests()
    {
        Save("data.dat", "Samples\n3\nX\nY\nAu\n0.4 0.6 1\n5.5 4.5 9\n2.5 2.5 3\n3.5 0.5 2\n1.5 3.5 -999\n");
        var random = new RandomStream(1, "scores");
        double[] first = [.. Enumerable.Range(0, 80).Select(_ => random.NextNormal())], second = Array.ConvertAll(first, score => 0.7 * score + 0.714 * random.NextNormal());
        DataFile.Write(new(["A", "B"], [first, second]), PathOf("scores.dat"));
    }

    [Theory]
    [InlineData("covariances", "51 51 1")]
    [InlineData("covariances", "")]
    [InlineData("kriging", "1")]
    [InlineData("kriging", "4 0.6 0.9")]
    [InlineData("upper tail", "4 1.5")]
    [InlineData("upper tail", "4 1.0")]
    [InlineData("octants", "2")]
    [InlineData("search angles", "60 0 0")]
    [InlineData("columns", "1 2 -1 3 -1 -1")]
    [InlineData("reference file", "")]
    [InlineData("secondary file", "")]
    [InlineData("ranges", "0 0 0")]
    public void Sgsim_honours_its_data_and_limits(string line, string value)
    {
        Save("secondary.dat", "Seismic\n1\nS\n" + string.Join('\n', Enumerable.Range(1, 30)));
        Run(Sgsim((line, value)));
        BlockModel[] models = [.. BlockModelFile.Read(PathOf("out.out"))];
        Assert.Equal(3, models.Length);
        Assert.All(models, model => Assert.Equal((1, 9, 3), (model.Values[0], model.Values[29], model.Values[14])));
        Assert.All(models.SelectMany(model => model.Values), grade => Assert.InRange(grade, 0, 20));
        Assert.Equal($"1 {NumberText.Write(Gaussian.Quantile(0.125))}", File.ReadLines(PathOf("out.trn")).First());
    }

    // With a pure nugget, a cell is ρ f y + √(1 - ρ²) e. Its variance of 0.686 has a standard error of 0.01 here, and the slope 0.007.
    [Fact]
    public void Sgsim_multiplies_the_secondarys_scores_by_the_reduction_factor()
    {
        double[] scores = [.. Enumerable.Range(0, 10_000).Select(cell => Gaussian.Quantile((cell + 0.5) / 10_000))];
        DataFile.Write(new(["S"], [scores]), PathOf("secondary.dat"));
        double[] values = Unconditional(("kriging", "4 0.7 0.6"), ("ranges", "0 0 0"));
        Assert.Equal(0.49 * 0.36 + 0.51, values.Average(value => value * value), 0.03);
        Assert.Equal(0.7 * 0.6, values.Zip(scores, (value, score) => value * score).Average(), 0.021);
    }

    [Fact]
    public void Sgsim_adds_a_locally_varying_mean_and_honours_its_data()
    {
        double[] means = [.. Enumerable.Range(0, 10_000).Select(cell => cell < 5000 ? -3.0 : 3)];
        DataFile.Write(new(["S"], [means]), PathOf("secondary.dat"));
        Assert.Equal(Unconditional().Zip(means, (residual, mean) => residual + mean), Unconditional(("kriging", "2")), (a, b) => Math.Abs(a - b) < 1e-9);

        Save("secondary.dat", "Mean\n1\nS\n" + string.Join('\n', Enumerable.Range(0, 30).Select(cell => 2 + cell / 6)));
        Run(Sgsim(("kriging", "2")));
        Assert.All(BlockModelFile.Read(PathOf("out.out")), model => Assert.Equal(3, model.Values[14], 1e-5));
    }

    // A search along the y axis alone leaves cells that are side by side in x unrelated; the model's correlation there is 0.73.
    [Theory]
    [InlineData("0 0 0", 0)]
    [InlineData("90 0 0", 0.73)]
    public void Sgsim_searches_along_its_own_angles(string angles, double correlation)
    {
        double[] values = Unconditional(("structure", "1 0.9 0 0 0"), ("ranges", "8 8 0"), ("radii", "8 0.5 0"), ("search angles", angles));
        Assert.Equal(correlation, MathNet.Numerics.Statistics.Correlation.Pearson(values[..^1], values[1..]), 0.06);
    }

    [Fact]
    public void An_octant_search_passes_over_a_crowd_on_one_side()
    {
        Point[] data = [new(1, 1), new(2, 1), new(1, 2), new(2, 2), new(-9, -9)];
        var path = new GeostatPS.Engine.Simulation.SimulationPath(new PointSet([default], 2), data, new(Frame.Identity, 99), 1, 0, Context);
        Assert.Equal([0, 1, 4], new GeostatPS.Engine.Simulation.OctantSearch(path, 4, 2, dataApart: false).Choose(5, [0, 1, 2, 3, 4]).ToArray());
    }

    [Fact]
    public void Sgsim_moves_data_outside_the_grid_to_its_edge_and_takes_trimmed_weights()
    {
        Save("data.dat", "Declus\n5\nX\nY\nZ\nAu\nWeight\n0.4 0.6 120 1 1\n9 4.5 130 9 0.5\n2.5 2.5 110 3 1.5\n2.5 2.5 150 4 1\n1 1 1 -999 -999\n");
        Run(Sgsim(("columns", "1 2 3 4 5 0")));
        Assert.All(BlockModelFile.Read(PathOf("out.out")), model => Assert.Equal((1, 9, 3), (model.Values[0], model.Values[29], model.Values[14])));
        Assert.Contains(Warnings, warning => warning.Contains("4 of 4 data lie outside the grid", StringComparison.Ordinal));
    }

    [Fact]
    public void Sgsim_cuts_realizations_to_limits_inside_the_data_and_says_so()
    {
        Run(Sgsim(("limits", "0 5")));
        Assert.Equal(5, DataFile.Read(PathOf("out.out")).Numbers("value").Max());
        Assert.Contains(Warnings, warning => warning.Contains("cut to the limits", StringComparison.Ordinal));
    }

    [Fact]
    public void Sgsim_without_data_takes_a_reference_distribution_and_a_mistyped_path_is_an_error()
    {
        Run(Sgsim(("samples", "nodata"), ("reference", "1"), ("reference file", "data.dat"), ("reference columns", "3 0"), ("limits", "1 9")));
        Assert.All(DataFile.Read(PathOf("out.out")).Numbers("value"), grade => Assert.InRange(grade, 1, 9));
        AssertRefused("FileNotFound", "unconditional", () => Run(Sgsim(("samples", "north.dat"))));
    }

    [Theory]
    [InlineData("kriging", "3", "UnsupportedOption", "external drift")]
    [InlineData("grids", "0 3", "UnsupportedOption", "multiple grid")]
    [InlineData("structure", "5 0.9 30 0 0", "UnsupportedOption", "hole effect")]
    [InlineData("lower tail", "4 1.5", "UnsupportedOption", "lower tail option 4")]
    [InlineData("debugging", "3", "UnsupportedOption", "debugging level")]
    [InlineData("count", "2.5", "InvalidParameterFile", "Line 17")]
    [InlineData("ranges", "", "InvalidParameterFile", "ends before")]
    [InlineData("realizations", "data.dat", "InvalidParameterFile", "write over")]
    [InlineData("columns", "1 2 0 7 0 0", "UnknownColumn", "column 7")]
    public void Sgsim_refuses_by_name_and_writes_nothing(string line, string value, string id, string words)
    {
        AssertRefused(id, words, () => Run(Sgsim((line, value))));
        Assert.Equal(["data.dat", "run.par", "scores.dat"], Files);
    }

    // GSLIB 2.90 gave a mean of 2.44, with 0.21 between its 200 realizations, and quantiles 0.158, 1.10 and 5.38. The bound on
    // the mean is three standard errors of the difference of two such runs, 2.6%; quantiles of a skewed variable get 8%.
    [SharedFact]
    public void Sgsim_gives_the_statistics_of_gslib()
    {
        Run(File.ReadAllText(TestData.Shared("reference/gslib/sgsim.par")).Replace("../../data/cluster.dat", $"\"{TestData.Shared("data/cluster.dat")}\"", StringComparison.Ordinal));
        double[] values = [.. BlockModelFile.Read(PathOf("sgsim.out"), new() { Grid = new Grid([50, 50]) }).SelectMany(model => model.Values)];
        Array.Sort(values);
        Assert.Equal(2.44, values.Average(), 3 * 0.21 * Math.Sqrt(2 / 200.0));
        Assert.All(new[] { (0.1, 0.158), (0.5, 1.10), (0.9, 5.38) }, pair => Assert.Equal(1, Histogram.Quantile(values, pair.Item1) / pair.Item2, 0.08));
    }

    [Fact]
    public void Copulas_writes_the_reference_and_both_estimates()
    {
        Run(GslibParameterFiles.Copulas);
        var bins = DataFile.Read(PathOf("bins.out"));
        Assert.Equal((36, 0, 0), (bins.RowCount, bins.Numbers("X")[14], bins.Numbers("Y")[14]));

        // Sheppard's formula for the lower quadrant; the estimates have the standard error of a share of 80.
        double quadrant = 0.25 + Math.Asin(0.7) / (2 * Math.PI);
        Assert.Equal(quadrant, bins.Numbers("Reference")[14], 1e-9);
        Assert.All(new[] { "Empirical", "Archimedean" }, name => Assert.Equal(quadrant, bins.Numbers(name)[14], Math.Sqrt(quadrant * (1 - quadrant) / 80)));
        Assert.Contains("Frank", File.ReadLines(PathOf("bins.out")).First(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0 -close")]
    [InlineData("10")]
    public void Msnt_b_undoes_msnt_and_trimmed_rows_stay_missing(string close)
    {
        File.AppendAllText(PathOf("scores.dat"), "0.5 -7\n");
        Run(GslibParameterFiles.Msnt.Replace("0 -close", close, StringComparison.Ordinal));
        Run(GslibParameterFiles.MsntBack);
        Assert.Equal(["A", "B", "A_MSNT", "B_MSNT"], DataFile.Read(PathOf("mapped.out")).Names);
        Assert.Equal([.. DataFile.Read(PathOf("scores.dat")).Numbers("B")[..^1], double.NaN], DataFile.Read(PathOf("back values.out")).Numbers("B"));
    }

    [Fact]
    public void Msnt_refuses_data_that_are_not_normal_scores() =>
        AssertRefused("NotAScore", "Invoke-Msnt", () => Run(GslibParameterFiles.Msnt.Replace("scores.dat", "data.dat", StringComparison.Ordinal)));

    /// <summary>The sgsim file with other values on the lines that have these comments.</summary>
    private static string Sgsim(params (string Comment, string Value)[] changes) => string.Join('\n', GslibParameterFiles.Sgsim.Split('\n')
        .Select(line => changes.FirstOrDefault(change => line.EndsWith('\\' + change.Comment, StringComparison.Ordinal)).Value ?? line));

    private double[] Unconditional(params (string Comment, string Value)[] changes)
    {
        Run(Sgsim([.. changes, ("samples", "none"), ("transform", "0"), ("count", "1"), ("x", "100 0.5 1"), ("y", "100 0.5 1")]));
        return BlockModelFile.Read(PathOf("out.out")).Single().Values;
    }

    private void Run(string text) => GslibProgram.Load(Save("run.par", text), text.StartsWith("START", StringComparison.Ordinal) ? "sgsim" : null, null, Context).Run(Context);
}
