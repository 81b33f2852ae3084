using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Tests.Formats;
using GeostatPS.Engine.Variography;
using Xunit.Abstractions;

namespace GeostatPS.Engine.Tests.Simulation;

public class PluriGaussianTests(ITestOutputHelper output) : FileTests
{
    private static readonly Grid Cells = RockTruth.Cells;

    [Fact]
    public void Layers_are_found_honoured_and_kept_apart()
    {
        var truth = RockTruth.Layers;
        var realizations = Simulate(truth.Logs, new() { Count = 16 });
        string[] order = ["Fresh", "Saprock", "Clay", "Laterite"];
        Assert.Equal($"({string.Join(", ", order)})", ((RockRecipe)realizations[0].Recipe!).Tree);

        List<int> jumps = [];
        foreach (string[] types in realizations.Select(RockTruth.Types))
        {
            Assert.All(truth.Places, place => Assert.Equal(truth.TypeAt(place), types[Cells.Locate(place)]));
            int[] beds = Array.ConvertAll(types, type => Array.IndexOf(order, type));
            jumps.AddRange(new Point[] { new(10), new(0, 10), new(0, 0, 1) }.SelectMany(Pairs).Select(pair => Math.Abs(beds[pair.First] - beds[pair.Second])));
        }

        double forbidden = (double)jumps.Count(jump => jump > 1) / jumps.Count(jump => jump > 0);
        output.WriteLine($"Forbidden contacts: {forbidden:P4}");
        Assert.InRange(forbidden, 0, 0.001);
    }

    [Fact]
    public void Without_conditioning_proportions_and_indicator_variograms_are_those_of_the_samples()
    {
        var truth = RockTruth.Lenses;
        var realizations = Simulate(truth.Logs, new() { Count = 64, Unconditional = true });
        string[][] simulated = Array.ConvertAll(realizations, RockTruth.Types);
        var logged = truth.Places.ToDictionary(Cells.Locate, truth.TypeAt);
        foreach (var (type, target) in ((RockRecipe)realizations[0].Recipe!).Proportion)
        {
            double share = simulated.Average(types => (double)types.AsSpan().Count(type) / types.Length);
            output.WriteLine($"{type}: {share:F3} for {target:F3}");
            Assert.Equal(target, share, 0.02);

            // The lenses are 12 and 16 m thick, and 120 and 160 m wide.
            foreach (Point lag in new Point[] { new(0, 0, 1), new(0, 0, 2), new(0, 0, 3), new(0, 0, 4), new(0, 0, 5), new(50) })
            {
                (int First, int Second)[] pairs = [.. new[] { lag, new(0, lag.X, lag.Z) }.SelectMany(Pairs).Where(pair => logged.ContainsKey(pair.First))];
                double Gamma(Func<int, string> typeOf) => pairs.Average(pair => typeOf(pair.First) == type != (typeOf(pair.Second) == type) ? 0.5 : 0);
                double ratio = simulated.Average(types => Gamma(cell => types[cell])) / Gamma(cell => logged[cell]);
                output.WriteLine($"  {lag}: {ratio:F3}");
                Assert.Equal(1, ratio, 0.15);
            }
        }
    }

    [Fact]
    public void One_threshold_at_the_median_gives_the_arcsine_law()
    {
        var variogram = VariogramModel.Parse("1 Exp(30)");
        PluriGaussianOptions options = new() { Proportions = Shares(0.5), Variograms = [variogram], Count = 64 };
        var realizations = PluriGaussian.Simulate(null, new(["Rock"]), new Grid([2000], [2]), options).Select(model => model.Values);
        double[] parted = [.. realizations.Select(codes => codes.Zip(codes.Skip(2)).Average(pair => pair.First == pair.Second ? 0.0 : 1))];
        var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(parted);
        Assert.Equal(Math.Acos(variogram.Covariance(new Point(4))) / Math.PI, mean, 4 * deviation / 8);
    }

    [Fact]
    public void A_realization_is_the_same_alone_and_whatever_the_order_of_the_rows()
    {
        Grid coarse = new([10, 10, 10], [40, 40, 4]);
        var logs = RockTruth.Lenses.Logs;
        var reversed = new Table(logs.Names, [.. logs.Columns.Select(column => column.Cast<object?>().Reverse().ToArray())]);
        var among = Simulate(logs, new() { Count = 20 }, coarse);
        Assert.Equal(among[18].Values, Simulate(reversed, new() { FirstIndex = 19 }, coarse)[0].Values);
        Assert.NotEqual(among[18].Values, among[17].Values);
    }

    [Fact]
    public void A_trend_puts_the_beds_in_their_order_without_conditioning()
    {
        PluriGaussianOptions options = new() { TrendRadius = [5000, 5000, 4], Unconditional = true, Count = 16 };
        string[][] simulated = Array.ConvertAll(Simulate(RockTruth.Layers.Logs, options, new Grid([10, 10, 40], [40, 40, 1])), RockTruth.Types);
        Assert.InRange(simulated.SelectMany(types => types[..100]).Average(type => type == "Fresh" ? 1.0 : 0), 0.9, 1);
        Assert.InRange(simulated.SelectMany(types => types[^100..]).Average(type => type == "Laterite" ? 1.0 : 0), 0.9, 1);
    }

    [Fact]
    public void Proportions_from_a_block_model_hold_block_by_block()
    {
        var shares = new BlockModel(new Grid([2, 1], [50, 100]), ["P_Ore", "P_Waste"], [[0.1, 0.7], [0.9, 0.3]]);
        PluriGaussianOptions options = new() { ProportionModel = shares, Variograms = [VariogramModel.Parse("1 Nug")], Count = 4, BlockFactor = [50, 100] };
        var blocks = PluriGaussian.Simulate(null, new(["Rock"]), new Grid([100, 100], [1, 1]), options).Select(model => model.GetValues("P_Ore")).ToArray();
        double error = Math.Sqrt(0.21 / 20_000);
        Assert.Equal(0.1, blocks.Average(ore => ore[0]), 4 * error);
        Assert.Equal(0.7, blocks.Average(ore => ore[1]), 4 * error);
        AssertRefused("GridMismatch", "cover every cell", () => PluriGaussian.Simulate(null, new(["Rock"]), new Grid([200, 100], [1, 1]), options));
    }

    [Fact]
    public void Untidy_logs_give_sound_types_and_say_what_was_done()
    {
        object?[] rocks = [.. Enumerable.Range(0, 40).Select(i => i / 10 % 2 == 0 ? "Red Bed" : "Shale"), "Shale", "Shale"];
        double[] east = [.. Enumerable.Range(0, 40).Select(i => i + 0.5), 2.5, 2.5];
        (rocks[5], rocks[7], rocks[15], rocks[25]) = (" redbed", null, "Dyke", "");
        var realizations = Simulate(new(["X", "Y", "Rock"], [east, Array.ConvertAll(east, _ => 0.5), rocks]), new() { Count = 8 }, new Grid([40, 3], [1, 1]));

        Assert.All(realizations.Select(RockTruth.Types), types => Assert.Equal(("Shale", "Red Bed", "Dyke"), (types[2], types[5], types[15])));
        Assert.Equal(3, realizations[0].GetCategories("Rock")!.Count);
        string[] expected = ["differ only in case or spaces", "'Dyke' has only 1 samples", "At 1 places samples differ in type", "2 of 42"];
        Assert.All(expected, words => Assert.Contains(words, string.Join('\n', Warnings), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("(Ore, Host)", "lacks a type")]
    [InlineData("(Ore, (Host, Dyke, Ore))", "has one twice")]
    [InlineData("(Ore, (Host, Dike))", "Dike, which is no type")]
    [InlineData("(Ore, (Host, Dyke)", "is not complete")]
    public void A_wrong_tree_is_refused(string tree, string words) =>
        AssertRefused("InvalidTree", words, () => RockTree.Parse(tree, ["Ore", "Host", "Dyke"]));

    [Fact]
    public void Any_text_gives_a_tree_that_reads_back_or_an_error()
    {
        string[] names = ["Cover", "Ore (high)", "O'Neil, lower", "7"];
        Damage.Survives("(Cover, ('Ore (high)', 'O''Neil, lower'), 7)", 2000, text =>
        {
            string written = RockTree.Parse(text, names).Text(names);
            Assert.Equal(written, RockTree.Parse(written, names).Text(names));
        });
    }

    private static Dictionary<string, double> Shares(double ore) => new() { ["Ore"] = ore, ["Waste"] = 1 - ore };

    private static IEnumerable<(int First, int Second)> Pairs(Point lag) =>
        Enumerable.Range(0, Cells.CellCount).Select(cell => (cell, Cells.Locate(Cells.Centre(cell) + lag))).Where(pair => pair.Item2 >= 0);

    private BlockModel[] Simulate(Table logs, PluriGaussianOptions options, Grid? grid = null) =>
        [.. PluriGaussian.Simulate(logs, new(["Rock"]), grid ?? Cells, options, Context)];
}
