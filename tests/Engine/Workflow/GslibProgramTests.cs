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
    [InlineData("octants", "4", "UnsupportedOption", "Line 26 asks for an octant search")]
    [InlineData("kriging", "2", "UnsupportedOption", "locally varying mean")]
    [InlineData("kriging", "3", "UnsupportedOption", "external drift")]
    [InlineData("grids", "0 3", "UnsupportedOption", "multiple grid")]
    [InlineData("search angles", "60 0 0", "UnsupportedOption", "Line 28 asks for search angles")]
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

    private void Run(string text) => GslibProgram.Load(Save("run.par", text), text.StartsWith("START", StringComparison.Ordinal) ? "sgsim" : null, null, Context).Run(Context);
}
