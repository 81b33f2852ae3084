using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Simulation;

public class WalkerLakeTests
{
    [Fact]
    public void The_realizations_match_the_true_field()
    {
        var walker = TestData.Walker();
        GaussianOptions options = new() { Count = 100, Variograms = [VariogramModel.Parse("0.1375 Nug + 0.8625 Sph(55.24, 25.61; 160)")] };
        using var summary = new RealizationSummary();
        foreach (var realization in SequentialGaussian.Simulate(walker.WithWeights(CellDeclustering.Weights(walker)), new Grid([260, 300], [1], [1, 1]), options)) summary.Add(realization);
        var cells = summary.Finish();
        double[] truth = TestData.Example("walker-truth.csv").Numbers("V"), low = cells.GetValues("P10"), high = cells.GetValues("P90");
        Assert.Equal(277.98, cells.Values.Average(), 0.06 * 277.98);
        Assert.InRange(Math.Sqrt(truth.Zip(cells.Values, (a, b) => (a - b) * (a - b)).Average()), 0, 153);
        Assert.InRange(truth.Select((value, cell) => value >= low[cell] && value <= high[cell] ? 1.0 : 0).Average(), 0.76, 0.89);
    }
}
