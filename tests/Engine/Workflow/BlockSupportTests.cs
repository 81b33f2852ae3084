using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Tests.Uncertainty;
using GeostatPS.Engine.Variography;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Tests.Workflow;

public class BlockSupportTests
{
    private static readonly VariogramModel Variogram = VariogramModel.Parse("0.2 Nug + 0.8 Sph(60, 30, 12; 20)");
    private static readonly Grid Blocks = new([200, 200, 50], [20, 20, 5]);

    [Fact]
    public void In_original_units_the_excess_is_that_of_the_dispersion_variance()
    {
        double ofCells = DispersionVariance.Of(Variogram, [20, 20, 5], cellSize: [10, 5, 2.5]).Variance;
        double exact = DispersionVariance.Of(Variogram, [20, 20, 5]).Variance;
        Assert.Equal(ofCells / exact - 1, new BlockSupport(Variogram, null, Blocks).Excess([2, 4, 2]), 0.003);
    }

    /// <summary>Lognormal covariances are exp(σ² ρ) - 1. Inside a block far smaller than the range, ρ is 1 less the nugget.</summary>
    [Fact]
    public void A_lognormal_grade_has_its_closed_form()
    {
        var grades = new Histogram([.. Deposits.Scores(200_000).Select(Math.Exp)]);
        var support = new BlockSupport(VariogramModel.Parse("0.3 Nug + 0.7 Sph(2000)"), grades, new([30_000, 1], [1, 1]));
        double inDomain = 2 * Enumerable.Range(0, 2000).Sum(h => (Math.Exp(0.7 * (1 - 1.5 * h / 2000 + 0.5 * Math.Pow(h / 2000.0, 3))) - 1) * (1 - h / 3e4)) / 3e4;
        Assert.Equal((Math.E - Math.Exp(0.7)) / (Math.Exp(0.7) - 1 - inDomain), support.Excess([1, 1]), 0.03);
    }

    [Fact]
    public void Checked_cells_of_version_1_still_open()
    {
        var watched = WatchedCells.TryRead(Path.Combine(TestData.Root, "tests", "Fixtures", "watched-v1.cells"))!;
        Assert.Equal([3, 7], watched.Cells);
        Assert.Equal([[[1.5, 2.5]], [[-1, 4]]], watched.Values);
    }
}
