using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Tests.Statistics;

public class RealizationSummaryTests
{
    [Fact]
    public void Quantiles_are_those_of_R_type_5() =>
        Assert.Equal([1, 1.5, 3, 7.6], new[] { 0.1, 0.25, 0.5, 0.85 }.Select(new Histogram([8, 1, 4, 2]).Quantile), (a, b) => Math.Abs(a - b) < 1e-12);

    [Fact]
    public void Any_number_of_realizations_gives_each_cell_its_plain_statistics_in_memory_or_on_disk()
    {
        var (grid, random) = (new Grid([7]), new RandomStream(1, "summary"));
        for (int count = 1; count < 70; count += 1 + count / 8)
        {
            double[][] realizations = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, 7).Select(cell => cell == 2 ? double.NaN : random.Next(20)).ToArray())];
            using var summary = new RealizationSummary([0.1, 0.975], [10]) { Budget = count % 2 == 0 ? 30 : 1000 };
            foreach (double[] values in realizations) summary.Add(new(grid, ["V"], [values]));
            var result = summary.Finish();
            Assert.Equal(["Mean", "Variance", "P10", "P97.5", "Above10"], result.Property);
            Assert.All(result.Variables, variable => Assert.True(double.IsNaN(variable[2])));
            foreach (int cell in new[] { 0, 3, 6 })
            {
                var plain = new Histogram([.. realizations.Select(values => values[cell])]);
                Assert.Equal([plain.Mean, plain.Variance, plain.Quantile(0.1), plain.Quantile(0.975), 1 - plain.Cdf(9.5)],
                    result.Variables.Select(variable => variable[cell]), (a, b) => Math.Abs(a - b) < 1e-10);
            }
        }
    }

    [Fact]
    public void Averaging_any_grid_conserves_tonnes_and_metal()
    {
        var random = new RandomStream(1, "blocks");
        for (int trial = 0; trial < 30; trial++)
        {
            int[] count = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, 12))];
            bool[] mask = [.. Enumerable.Range(0, count.Aggregate((a, b) => a * b)).Select(cell => cell == 0 || trial % 2 == 0 || random.Next(3) > 0)];
            BlockModel model = new(new Grid(count, [2], mask: mask), ["V"], [[.. mask.Select(active => active ? random.NextDouble() : double.NaN)]]);
            var twice = new BlockAveraging([2]).Resize(new BlockAveraging([.. count.Select(_ => random.Next(1, 5))]).Resize(model));
            var counter = new GradeTonnageCounter([0], density: 2.7);
            counter.Add(twice);
            double mass = 2.7 * Math.Pow(2, count.Length);
            Assert.Equal(mass * mask.Count(active => active), counter.Finish()[0].Tonnage, 1e-8);
            Assert.Equal(mass * model.Values.Where(double.IsFinite).Sum(), counter.Finish()[0].Metal, 1e-8);
        }
    }
}
