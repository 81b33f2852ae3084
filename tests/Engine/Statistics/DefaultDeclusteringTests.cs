using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Tests.Statistics;

public class DefaultDeclusteringTests
{
    private static Samples At(IEnumerable<Point> places, int dimension) => new([], [], [.. places], dimension);

    private static double Mean(double[] values, Samples samples) => new Histogram(values, CellDeclustering.Weights(samples)).Mean;

    private static Point Turned(Point place, double degrees)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(degrees));
        return new(cosine * place.X - sine * place.Y, sine * place.X + cosine * place.Y, place.Z);
    }

    private static IEnumerable<Point> Holes(int count, double spacing, double lean) =>
        from column in Enumerable.Range(0, count)
        from row in Enumerable.Range(0, count)
        from depth in Enumerable.Range(0, 40)
        select new Point(column * spacing + lean * depth, row * spacing, -depth);

    [Fact]
    public void Walker_Lake_comes_near_its_true_mean_however_it_is_turned_scaled_or_strayed_from()
    {
        var walker = TestData.Walker();
        double[] values = walker.Values[0];
        double mean = Mean(values, walker);
        Assert.Equal(277.98, mean, 0.06 * 277.98);
        Assert.Equal(mean, Mean(values, At(walker.Locations.Select(place => Turned(place, 33) * 3.28), 2)), 0.002 * mean);
        Assert.Equal(mean, Mean([.. values, 1500], At([.. walker.Locations, new(9000, 9000)], 2)), 0.05 * mean);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void Even_drilling_keeps_its_mean_though_the_middle_is_rich(double lean)
    {
        Point[] places = [.. Holes(8, 50, lean)];
        double[] values = [.. places.Select(place => 0.1 + Math.Exp(-Math.Pow((place - new Point(175, 175, -20)).Length / 100, 2)))];
        Assert.Equal(values.Average(), Mean(values, At(places, 3)), 0.03 * values.Average());
    }

    [Fact]
    public void A_few_sparse_samples_are_found_among_much_infill()
    {
        // A quarter of the ground has 36 times as many samples, which are 92% of them all.
        Point[] places = [.. from x in Enumerable.Range(0, 72) from y in Enumerable.Range(0, 72) where (x < 36 && y < 36) || (x % 6 == 3 && y % 6 == 3) select new Point(x, y)];
        double[] isInfill = [.. places.Select(place => place is { X: < 36, Y: < 36 } ? 1.0 : 0)];
        Assert.Equal(0.25, Mean(isInfill, At(places, 2)), 0.08);
    }

    [Fact]
    public void A_twinned_hole_shares_the_weight_of_one()
    {
        Point[] holes = [.. Holes(8, 50, 0)];
        Point[] twin = [.. holes.Where(place => place is { X: 150, Y: 150 }).Select(place => place + new Point(3, 0, 0))];
        double[] weights = CellDeclustering.Weights(At([.. holes, .. twin], 3));
        Assert.Equal(0.5, weights[holes.Length..].Sum() / weights[..twin.Length].Sum(), 0.05);
    }

    [Fact]
    public void In_a_grid_each_sample_weighs_as_the_ground_that_is_nearest_to_it()
    {
        // The borders lie at 15 and 50, so the shares are 15%, 35% and 50%.
        var samples = At([new(10, 5), new(20, 5), new(80, 5)], 2);
        double[] weights = VolumeDeclustering.Weights(samples, new Grid([10, 1], size: [10, 10], origin: [5, 5]));
        Assert.Equal([0.45, 1.05, 1.5], weights, (expected, actual) => Math.Abs(expected - actual) < 0.02);
    }
}
