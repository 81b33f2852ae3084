using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Tests.Statistics;

public class CellDeclusteringTests
{
    [SharedFact]
    public void Weights_and_means_match_GSLIB()
    {
        double[][] rows = TestData.SharedNumbers("reference/gslib/declus.out", 8);
        Samples samples = new(["V"], [[.. rows.Select(row => row[2])]], [.. rows.Select(row => new Point(row[0], row[1]))], 2);
        Assert.Equal(rows.Select(row => row[5]), CellDeclustering.Weights(samples, [5]), (a, b) => Math.Abs(a - b) < 2e-5);
        Assert.All(TestData.SharedNumbers("reference/gslib/declus.sum", 5), line =>
            Assert.Equal(line[1], new Histogram(samples.Values[0], CellDeclustering.Weights(samples, [line[0]])).Mean, 6e-4));
    }

    [Fact]
    public void Three_samples_in_one_cell_share_the_weight_of_one()
    {
        Samples samples = new([], [], [new(0, 0), new(1, 0), new(0, 1), new(15, 15)], 2);
        Assert.Equal([2 / 3.0, 2 / 3.0, 2 / 3.0, 2], CellDeclustering.Weights(samples, [10], offsets: 1), (a, b) => Math.Abs(a - b) < 1e-12);
    }
}
