using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Tests.Data;

public class SamplePlacementTests
{
    [Fact]
    public void Merging_duplicates_keeps_the_weighted_mean()
    {
        var merged = new Samples(["A", "B"], [[9, 1, 5], [2, double.NaN, 4]], [new(7), new(0), new(0)], 1, [2, 3, 1]).MergeDuplicates(RunContext.Default);
        Assert.Equal([2, 9], merged.Values[0]);
        Assert.Equal([4, 2], merged.Values[1]);
        Assert.Equal([4, 2], merged.Weights);
    }
}
