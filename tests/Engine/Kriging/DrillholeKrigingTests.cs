using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Tests.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Kriging;

public class DrillholeKrigingTests
{
    private const int PerHole = 60;
    private static readonly Point[] Places = Drilling.Holes(side: 3, spacing: 40, PerHole, length: 1);
    private static readonly string[] Holes = [.. Places.Select((_, i) => $"H{i / PerHole}")];

    /// <summary>With a pure nugget all weights are equal, so the estimate is the share of the neighbours that lie in the middle hole.</summary>
    private static double ShareFromMiddleHole(KrigingOptions options)
    {
        Samples samples = new(["V"], [[.. Holes.Select(hole => hole == "H4" ? 1.0 : 0)]], Places, 3);
        var beside = new PointSet([Places[4 * PerHole + 30] + new Point(8, 5, 0.3)], 3);
        return Kriger.Estimate(samples, beside, options with { Variogram = VariogramModel.Parse("1 Nug") }).Values[0];
    }

    [Fact]
    public void The_default_search_reaches_other_holes_and_a_given_count_is_the_nearest()
    {
        Assert.InRange(ShareFromMiddleHole(new()), 0.1, 0.6);
        Assert.Equal(1, ShareFromMiddleHole(new() { Neighbors = 24 }), 1e-9);
    }

    [Fact]
    public void A_hole_gives_no_more_than_its_limit() =>
        Assert.Equal(3 / 12.0, ShareFromMiddleHole(new() { Neighbors = 12, Holes = Holes, MaxPerHole = 3 }), 1e-9);

    /// <summary>The middle hole passes through two octants of the target.</summary>
    [Fact]
    public void An_octant_gives_no_more_than_its_limit() =>
        Assert.Equal(4 / 16.0, ShareFromMiddleHole(new() { Neighbors = 16, MaxPerOctant = 2 }), 1e-9);

    [Fact]
    public void Cross_validation_by_hole_is_kriging_without_that_hole()
    {
        var variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(90)");
        var samples = Drilling.Field(Places, variogram, seed: 1);
        KrigingOptions options = new() { Variogram = variogram, Neighbors = 20 };
        double[] leftOut = Kriger.CrossValidate(samples, options with { Holes = Holes }).Values[..PerHole];
        var others = samples.Take([.. Enumerable.Range(PerHole, Places.Length - PerHole)]);
        double[] expected = Kriger.Estimate(others, new PointSet(Places[..PerHole], 3), options).Values;
        Assert.Equal(expected, leftOut, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void A_trend_that_one_bent_hole_cannot_fix_is_not_fitted_and_is_counted()
    {
        Point[] bent = [.. Enumerable.Range(0, PerHole).Select(k => new Point(2e-4 * k * k, 0.3 * Math.Sin(k / 25.0), -k))];
        var samples = Deposits.Of([.. bent, .. bent.Select(place => place + new Point(90, 70))], [.. Enumerable.Range(0, 2 * PerHole).Select(k => 1 + 0.5 * Math.Sin(1.7 * k))], 3);
        KrigingOptions options = new() { Variogram = VariogramModel.Parse("0.02 Nug + 0.1 Sph(120)"), Type = KrigingType.Universal, Neighbors = 24 };
        double estimate = 0;
        string warnings = Deposits.Warnings(context => estimate = Kriger.Estimate(samples, new PointSet([new(15, 10, -30)], 3), options, context).Values[0]);
        Assert.InRange(estimate, 0.5, 1.5);
        Assert.Contains("trend", warnings);
    }
}
