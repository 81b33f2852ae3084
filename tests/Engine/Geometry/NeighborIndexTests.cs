using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Geometry;

public class NeighborIndexTests
{
    [Fact]
    public void It_finds_what_brute_force_finds()
    {
        for (int trial = 0; trial < 40; trial++)
        {
            var random = new RandomStream(trial, "search");
            int dimension = random.Next(1, 6), count = random.Next(1, 30);
            double radius = trial % 3 == 0 ? 2.5 : double.PositiveInfinity;

            // Whole numbers on odd trials give many ties and repeated points.
            PointCloud Cloud(int size) => new([.. Enumerable.Range(0, dimension).Select(_ =>
                Enumerable.Range(0, size).Select(_ => trial % 2 == 1 ? random.Next(6) : (float)(10 * random.NextDouble())).ToArray())]);
            PointCloud points = Cloud(random.Next(1, 400)), queries = Cloud(random.Next(1, 50));
            double Squared(int query, int point) => points.Axes.Zip(queries.Axes, (p, q) => Math.Pow((double)p[point] - q[query], 2)).Sum();

            var found = new int[queries.Count][];
            new NeighborIndex(points).ForEach(queries, count, radius, RunContext.Default, () => (query, neighbors, _) => found[query] = [.. neighbors]);
            for (int query = 0; query < queries.Count; query++)
            {
                var expected = Enumerable.Range(0, points.Count).Select(point => Squared(query, point)).Where(d => d <= radius * radius).Order().Take(count);
                Assert.Equal(expected, found[query].Select(point => Squared(query, point)), (a, b) => Math.Abs(a - b) <= 1e-5 * a);
                Assert.Distinct(found[query]);
            }
        }
    }

    [Fact]
    public void Mine_coordinates_in_the_millions_keep_centimetres_apart()
    {
        Point[] points = [.. Enumerable.Range(0, 100).Select(i => new Point(650_000 + 0.01 * i, 7_400_000))];
        int nearest = -1;
        NeighborIndex.Search(points, [points[42] + new Point(0.004)], Frame.Identity, 1, 1, RunContext.Default, () => (_, found, _) => nearest = found[0]);
        Assert.Equal(42, nearest);
    }
}
