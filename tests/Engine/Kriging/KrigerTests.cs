using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests.Kriging;

public class KrigerTests
{
    private static readonly VariogramModel Model = VariogramModel.Parse("22000 Nug + 70000 Sph(50, 25; 160)");
    private static readonly Point[] Places = [new(50.5, 60.5), new(130.5, 150.5), new(200.5, 270.5)];
    private static readonly Samples Walker = TestData.Walker(), Few = Walker.Take([.. Enumerable.Range(0, 40).Select(i => 11 * i)]);

    // From gstat 2.1's krige, with all 470 samples.
    [Theory]
    [InlineData(KrigingType.Simple, 0, new[] { 165.8373, 178.4588, 121.8853 }, new[] { 48569.48, 44741.62, 62698.65 })]
    [InlineData(KrigingType.Ordinary, 0, new[] { 166.2940, 179.0899, 122.5619 }, new[] { 48580.22, 44762.14, 62722.23 })]
    [InlineData(KrigingType.Universal, 0, new[] { 177.5028, 178.5046, 102.6144 }, new[] { 48600.57, 44762.19, 62781.81 })]
    [InlineData(KrigingType.Ordinary, 10, new[] { 195.5220, 170.4948, 123.2676 }, new[] { 14394.30, 15881.17, 25589.88 })]
    public void Walker_lake_matches_gstat_at_mine_coordinates_too(KrigingType type, double block, double[] estimates, double[] variances)
    {
        foreach (var shift in new Point[] { default, new(512_000, 7_345_000) })
        {
            var targets = new PointSet([.. Places.Select(place => place + shift)], 2, block > 0 ? [.. Places.Select(_ => new Point(block, block))] : null);
            var result = Kriger.Estimate(Walker.WithLocations([.. Walker.Locations.Select(at => at + shift)], 2), targets,
                new() { Variogram = Model, Type = type, Neighbors = 0, Mean = type == KrigingType.Simple ? 280 : null });
            AssertClose(estimates, result.Values, 1e-6);
            AssertClose(variances, result.GetValues("Variance"), 1e-6);
        }
    }

    [Fact]
    public void Cross_validation_matches_gstat() =>
        Assert.Equal(179.79585, Math.Sqrt(Kriger.CrossValidate(Walker, new() { Variogram = Model, Neighbors = 0 }).GetValues("Error").Average(error => error * error)), 1e-5);

    [SharedFact]
    public void Oil_sands_match_kt3d()
    {
        double[][] rows = [.. TestData.SharedNumbers("data/oilsands.dat", 10).Where(row => row[4] >= -1)], expected = TestData.SharedNumbers("reference/gslib/kt3d.out", 4);
        var result = Kriger.Estimate(new(["Bitumen"], [[.. rows.Select(row => row[4])]], [.. rows.Select(row => new Point(row[1], row[2], row[3]))], 3),
            new Grid([4, 4, 3], [300, 700, 20], [1211, 7013, 190.3]),
            new() { Variogram = VariogramModel.Parse("3 Nug + 10 Exp(500, 300, 20; 35, -2, 3) + 13 Sph(3000, 1800, 120; 35, -2, 3)"), Neighbors = 16, SearchRadius = [3000, 1800, 120] });
        Assert.Equal(expected.Select(row => row[0]), result.Values, (a, b) => Math.Abs(a - b) < 5.2e-4);
        Assert.Equal(expected.Select(row => row[1]), result.GetValues("Variance"), (a, b) => Math.Abs(a - b) < 5.2e-4);
    }

    [Theory]
    [InlineData("1 Pow(1.8; 30)")]
    [InlineData("2 Nug + 1 Pow(0.7)")]
    [InlineData("0.1 Nug + 1 Exp(90, 40; 20) + 1 Cub(70) + 0.5 Gau(30) + 0.2 Hol(60)")]
    public void Ordinary_kriging_solves_the_textbook_system(string text)
    {
        var model = VariogramModel.Parse(text);
        var matrix = Matrix<double>.Build.Dense(41, 41, (i, j) => i == j ? 0 : i == 40 || j == 40 ? 1 : model.Gamma(Few.Locations[i] - Few.Locations[j]));
        var right = Vector<double>.Build.Dense(41, i => i == 40 ? 1 : model.Gamma(Few.Locations[i] - Places[1]));
        var weights = matrix.Solve(right);
        foreach (double[]? radius in new[] { null, new[] { 1e6 } })
        {
            var result = Kriger.Estimate(Few, new PointSet([Places[1]], 2), new() { Variogram = model, Neighbors = 40, SearchRadius = radius });
            AssertClose([Few.Values[0].Zip(weights, (value, weight) => value * weight).Sum(), weights * right], [result.Values[0], result.GetValues("Variance")[0]], 1e-8);
        }
    }

    [Theory]
    [InlineData(KrigingType.Simple)]
    [InlineData(KrigingType.Ordinary)]
    [InlineData(KrigingType.Universal)]
    public void One_factor_and_a_search_that_finds_everything_agree(KrigingType type)
    {
        KrigingOptions global = new() { Variogram = Model, Type = type, Neighbors = 0 }, local = global with { SearchRadius = [1e6] };
        var grid = new Grid([7, 5], [30, 50], null, 20);
        (BlockModel, BlockModel)[] pairs =
        [
            (Kriger.CrossValidate(Few, global), Kriger.CrossValidate(Few, local)),
            (Kriger.Estimate(Few, grid, global with { Discretization = [3, 2] }), Kriger.Estimate(Few, grid, local with { Discretization = [3, 2] })),
        ];
        foreach (var (one, each) in pairs)
        {
            AssertClose(one.Values, each.Values, 1e-9);
            AssertClose(one.GetValues("Variance"), each.GetValues("Variance"), 1e-9);
        }
    }

    [Fact]
    public void A_block_of_a_turned_grid_is_the_mean_of_its_points()
    {
        KrigingOptions options = new() { Variogram = Model, Neighbors = 0 };
        var fine = new Grid([4, 2], [5, 15], [100.3, 120.7], 35);
        var block = new Grid([1, 1], [20, 30], [(fine.Centre(0).X + fine.Centre(7).X) / 2, (fine.Centre(0).Y + fine.Centre(7).Y) / 2], 35);
        Assert.Equal(Kriger.Estimate(Few, fine, options).Values.Average(), Kriger.Estimate(Few, block, options with { Discretization = [4, 2] }).Values[0], 1e-8);
    }

    [Fact]
    public void The_points_in_a_block_sample_average_its_value()
    {
        var samples = new Samples(["V"], [[700, 100, 300]], [new(10, 10), new(10, 10), new(30, 12)], 2);
        var result = Kriger.Estimate(samples, new Grid([4, 4], [5]), new() { Variogram = Model, Support = [new(20, 20), default, default] });
        Assert.Equal(700, result.Values.Average(), 1e-8);
    }

    [Theory]
    [InlineData("1 Gau(400)", KrigingType.Ordinary, 24)]
    [InlineData("1 Gau(400)", KrigingType.Universal, 0)]
    [InlineData("1 Nug", KrigingType.Ordinary, 24)]
    [InlineData("1 Sph(50)", KrigingType.Universal, 2)]
    public void Singular_systems_give_numbers_and_samples_come_back_exactly(string model, KrigingType type, int neighbors)
    {
        var doubled = Walker.Take([.. Enumerable.Range(0, 150), 0, 1]);
        KrigingOptions options = new() { Variogram = VariogramModel.Parse(model), Type = type, Neighbors = neighbors };
        var result = Kriger.Estimate(doubled, new PointSet([.. doubled.Locations, .. Places], 2), options);
        Assert.Equal(doubled.Values[0], result.Values[..152]);
        Assert.All(result.Variables.Concat(Kriger.CrossValidate(doubled, options).Variables), column => Assert.All(column, value => Assert.True(double.IsFinite(value))));
        Assert.True(result.GetValues("Variance").Min() >= 0);
    }

    [Fact]
    public void Threads_and_the_order_of_rows_change_no_bit()
    {
        var grid = new Grid([33, 37], [8]);
        Assert.Equal(Kriger.Estimate(Walker, grid, new() { Variogram = Model }, new() { Threads = 1 }).Values,
            Kriger.Estimate(Walker.Take([.. Enumerable.Range(0, 470).Reverse()]), grid, new() { Variogram = Model }, new RunContext { Threads = 3 }).Values);
    }

    [Theory]
    [InlineData(ProportionalEffectModel.Gaussian)]
    [InlineData(ProportionalEffectModel.Lognormal)]
    [InlineData(ProportionalEffectModel.MovingWindow)]
    public void The_local_variance_is_higher_in_rich_ground_where_the_kriging_variance_is_lower(ProportionalEffectModel model)
    {
        var result = Kriger.Estimate(Walker, new Grid([26, 30], [10], [5.5, 5.5]), new() { Variogram = Model, ProportionalEffect = model });
        int[] order = [.. Enumerable.Range(0, 780).OrderBy(cell => result.Values[cell])];
        double Ratio(string name) => order[^260..].Average(cell => result.GetValues(name)[cell]) / order[..260].Average(cell => result.GetValues(name)[cell]);
        Assert.True(Ratio("Variance") < 1);
        Assert.True(Ratio("LocalVariance") > Ratio("Variance") * (model == ProportionalEffectModel.MovingWindow ? 1 : 2));
        Assert.All(order, cell => Assert.True(result.GetValues("P10")[cell] <= result.GetValues("P90")[cell]));
    }

    private static void AssertClose(double[] expected, double[] actual, double relative) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= relative * Math.Max(1, Math.Abs(a)));
}
