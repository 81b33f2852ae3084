using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Simulation;

/// <summary>What every simulator promises.</summary>
public class SimulatorContractTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.1 Nug + 0.4 Sph(15, 15, 5) + 0.5 Sph(70, 50, 20; 30)");
    private static readonly SimulationOptions One = new() { Variograms = [Variogram] };
    private static readonly bool[] Mask = [.. Enumerable.Range(0, 9 * 8 * 5).Select(cell => cell % 7 != 3 && cell > 20)];
    private static readonly Grid Cells = new([9, 8, 5], [10, 10, 4], [0, 10, -22], azimuth: 10, Mask);
    private static readonly int[] OnSamples = [40, 123, 301];
    private static readonly Samples Holes = NewHoles();

    public static TheoryData<Simulator> All => [.. Enum.GetValues<Simulator>()];

    [Theory, MemberData(nameof(All))]
    public void Cells_on_samples_hold_them_and_only_masked_cells_are_empty(Simulator simulator)
    {
        foreach (var realization in simulator.Run(Holes, Cells, One with { Count = 3 }))
        {
            Assert.Equal(Holes.Names, realization.Property);
            foreach (var (property, values) in realization.Variables.Index())
            {
                Assert.Equal(Holes.Values[property][..OnSamples.Length], OnSamples.Select(cell => values[cell]));
                Assert.Equal(Mask, values.Select(double.IsFinite));
            }
        }
    }

    [Theory, MemberData(nameof(All))]
    public void A_realization_is_the_same_alone_on_any_threads_and_from_reversed_rows(Simulator simulator)
    {
        var many = One with { FirstIndex = 30, Count = simulator == Simulator.SequentialOwnPaths ? 9 : 40 };
        var alone = One with { FirstIndex = 37 };
        var expected = simulator.Run(Holes, Cells, alone, new() { Threads = 1 }).Single().Variables;
        var among = simulator.Run(Holes, Cells, many, new() { Threads = 3 }).ToList();
        var reversed = Holes.Take([.. Enumerable.Range(0, Holes.Count).Reverse()]);

        Assert.Equal(Enumerable.Range(30, many.Count), among.Select(realization => realization.Index));
        Assert.Equal(expected, among[7].Variables);
        Assert.Equal(expected, simulator.Run(reversed, Cells, alone, new() { Threads = 8 }).Single().Variables);
    }

    [Theory, MemberData(nameof(All))]
    public void Each_index_seed_and_property_has_numbers_of_its_own(Simulator simulator)
    {
        BlockModel[] realizations = [.. simulator.Run(Holes, Cells, One with { Count = 18 }), .. simulator.Run(Holes, Cells, One with { Seed = 2 })];
        double[] sums = [.. realizations.SelectMany(realization => realization.Variables).Select(values => values.Where(double.IsFinite).Sum())];
        Assert.Equal(2 * 19, sums.Distinct().Count());
    }

    [Theory, MemberData(nameof(All))]
    public void Scattered_targets_keep_their_order_and_repeated_ones_agree(Simulator simulator)
    {
        var targets = new PointSet([new(31, 22, -7), Holes.Locations[50], new(31, 22, -7), new(5000, 0, 0)], 3);
        double[] values = simulator.Run(Holes, targets, One).Single().Values;
        Assert.Equal(Holes.Values[0][50], values[1]);
        Assert.Equal(values[0], values[2]);
        Assert.All(values, value => Assert.True(double.IsFinite(value)));
    }

    [Theory, MemberData(nameof(All))]
    public void Targets_that_are_all_samples_need_no_draw(Simulator simulator)
    {
        var targets = new PointSet([Holes.Locations[9], Holes.Locations[4]], 3);
        Assert.Equal([Holes.Values[0][9], Holes.Values[0][4]], simulator.Run(Holes, targets, One).Single().Values);
    }

    [Theory, MemberData(nameof(All))]
    public void A_block_factor_gives_the_means_of_the_cells(Simulator simulator)
    {
        var options = One with { FirstIndex = 15, Count = 4 };
        var averaging = new BlockAveraging([4, 3, 2]);
        var blocks = simulator.Run(Holes, Cells, options with { BlockFactor = [4, 3, 2] });
        foreach (var (cells, direct) in simulator.Run(Holes, Cells, options).Zip(blocks))
        {
            var resized = averaging.Resize(cells);
            Assert.True(resized.Grid.SameCells(direct.Grid));
            Assert.Equal(resized.Index, direct.Index);
            Assert.Equal(resized.Variables, direct.Variables);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void A_pure_nugget_and_a_single_row_of_cells_work(Simulator simulator)
    {
        var row = new Grid([30, 1, 1], [3, 1, 1], [1, 20, -9]);
        foreach (string text in new[] { "1 Nug", "1 Exp(40)", "1 Gau(30)" })
        {
            double[] values = simulator.Run(Holes, row, One with { Variograms = [VariogramModel.Parse(text)] }).Single().Values;
            Assert.All(values, value => Assert.True(double.IsFinite(value)));
        }
    }

    [Theory, MemberData(nameof(All))]
    public void The_recipe_survives_saving(Simulator simulator)
    {
        var recipe = simulator.Run(Holes, Cells, One).Single().Recipe!;
        var opened = (SimulationRecipe)Model.FromJson(recipe.ToJson());
        Assert.Equal(recipe.ToJson(), opened.ToJson());
        Assert.Equal(Holes.Count, opened.Variable("b").Locations.Length);
    }

    [Theory, MemberData(nameof(All))]
    public void A_stop_is_heeded(Simulator simulator)
    {
        using var stop = new CancellationTokenSource();
        using var stream = simulator.Run(Holes, Cells, One with { Count = 1000 }, new() { Cancellation = stop.Token }).GetEnumerator();
        Assert.True(stream.MoveNext());
        stop.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => Enumerable.Range(0, 16).All(_ => stream.MoveNext()));
    }

    /// <summary>The lognormal distributions and the resampled histograms leave the samples' histogram by design.</summary>
    [Theory]
    [InlineData(Simulator.Sequential), InlineData(Simulator.SequentialOwnPaths), InlineData(Simulator.Bands), InlineData(Simulator.Matrix)]
    [InlineData(Simulator.Direct), InlineData(Simulator.Cosimulation)]
    public void Its_realizations_pass_their_checks(Simulator simulator)
    {
        var checker = new RealizationChecker();
        foreach (var realization in simulator.Run(Holes, Cells, One with { Count = 32 })) checker.Add(realization);
        Assert.All(checker.Finish(), check => Assert.True(check.Passed, check.Advice));
    }

    private static Samples NewHoles()
    {
        Point[] places = [.. OnSamples.Select(Cells.Centre), .. Drilling.Holes(side: 4, spacing: 25, count: 12, length: 2, dip: -70)];
        double[] a = Drilling.Field(places, Variogram, seed: 1, "A").Values[0];
        double[] b = Drilling.Field(places, Variogram, seed: 1, "B").Values[0];
        double[] first = [.. a.Select(score => Math.Exp(0.6 * score))];
        double[] second = [.. a.Zip(b, (shared, own) => Math.Exp(0.3 * shared + 0.4 * own))];
        return new(["A", "B"], [first, second], places, 3);
    }
}
