using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Tests.Formats;

namespace GeostatPS.Engine.Tests.Geology;

public class CellFillingTests : FileTests
{
    private static readonly Grid Cube = new([10, 10, 10], [10, 10, 10], [5, 5, 5]);

    [Fact]
    public void A_box_with_its_corners_on_cell_centres_fills_eighths_quarters_and_halves()
    {
        Point origin = Shapes.Utm;
        Grid grid = new([4, 4, 4], [10, 10, 10], [origin.X, origin.Y, origin.Z]);
        var cut = Inside(Shapes.Box(origin, new(20, 20, 20)).Named()).Cut(grid, Context);
        double[] along = [0.5, 1, 0.5, 0];
        for (int cell = 0; cell < 64; cell++)
        {
            Assert.Equal(along[cell % 4] * along[cell / 4 % 4] * along[cell / 16], cut.IsActive(cell) ? cut.Fraction(cell) : 0, 1e-3);
        }
    }

    [Fact]
    public void Each_cell_of_a_rotated_grid_has_the_fraction_that_dense_points_give()
    {
        Point centre = new(50, 50, 50);
        var ground = Inside(Shapes.Ball(centre, 40, rings: 64).Named());
        var grid = ground.Cut(ground.GridAround([25, 15, 20], 30), Context);
        double[] steps = [.. Enumerable.Range(0, 20).Select(step => (step + 0.5) / 20 - 0.5)];
        Point[] offsets = [.. from x in steps from y in steps from z in steps select grid.Offset(x, y, z)];
        for (int cell = 0; cell < grid.CellCount; cell++)
        {
            double truth = offsets.Average(offset => (grid.Centre(cell) + offset - centre).Length < 40 ? 1.0 : 0);
            Assert.Equal(truth, grid.IsActive(cell) ? grid.Fraction(cell) : 0, 0.01);
        }
    }

    [Fact]
    public void A_steep_vein_far_thinner_than_a_cell_keeps_its_volume()
    {
        var vein = Shapes.Box(new(33.3, 0, 0), new(0.2, 100, 100)).Named();
        Assert.Equal(1, Inside(vein).Cut(Cube, Context).Volume() / 2000, 0.005);
    }

    [Fact]
    public void Air_and_voids_are_taken_from_the_very_part_of_a_cell_that_the_solid_fills()
    {
        // Multiplying the fractions would leave 0.4 * 0.6 of the layer that the floor and the ground both cut, and not none.
        var ground = Inside(Box("Lode", 0, 100, floor: 56)) with { Surface = Plane(56, 0) };
        AssertRefused("InvalidMask", "No cell is left", () => ground.Cut(Cube, Context));

        ground = ground with { Surface = Plane(70, 0.2), Voids = [Box("Stope", 0, 25, floor: 0)] };
        Assert.Equal(75 * 100 * (70 + 0.2 * 62.5 - 56), ground.Cut(Cube, Context).Volume(), 10.0);
    }

    [Fact]
    public void The_first_body_has_an_overlap_and_the_shares_add_up()
    {
        var ground = new Ground { Bodies = [new("West", [Box("a", 0, 44)]), new("East", [Box("b", 32, 77)])], KeepsRest = true };
        double[][] fractions = new CellFilling(ground, Cube, Context).Fractions;
        Assert.Equal([440.0, 330, 230], fractions.Select(part => Math.Round(part.Sum(), 1)));
        Assert.All(Enumerable.Range(0, 1000), cell => Assert.Equal(1, fractions.Sum(part => part[cell]), 1e-6));
        Assert.Contains("'West' and 'East' overlap by a volume of 1.2E+05", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_and_blocks_are_coded_by_the_first_body_that_holds_them()
    {
        var coder = new DomainCoder([new("West", [Box("a", 0, 44)]), new("East", [Box("b", 32, 77)])], "Waste", Context);
        Assert.Equal("West West East Waste", string.Join(' ', coder.Code([new(5, 5, 5), new(40, 5, 5), new(60, 5, 5), new(90, 5, 5)])));
        Assert.Contains("overlap at 1 samples", Assert.Single(Warnings), StringComparison.Ordinal);

        var coded = coder.Code(new BlockModel(Cube, ["Au"], [new double[1000]]), "Zone", withShares: true);
        var names = coded.GetValues("Zone")[3..9].Select(code => coded.GetCategories("Zone")![code]);
        Assert.Equal("West East East East East Waste", string.Join(' ', names));
        Assert.Equal(0.4, coded.GetValues("P_West")[4], 1e-3);
        AssertRefused("WireframeMissesSamples", "swapped axes", () => coder.Code([new(500, 5, 5)]));
    }

    [Fact]
    public void Wireframes_that_do_not_fit_the_grid_are_told()
    {
        AssertRefused("WireframeMissesGrid", "swapped axes", () => Inside(Box("Lode", 200, 300)).Cut(Cube, Context));
        AssertRefused("WireframeMissesGrid", "other units", () => Inside(Box("Lode", 0, 100, floor: -300, roof: -200)).Cut(Cube, Context));
        Inside(Box("Lode", 50, 150)).Cut(Cube, Context);
        Assert.Contains("50% of 'Lode' lies outside", Assert.Single(Warnings), StringComparison.Ordinal);

        var narrow = new Ground { Surface = Plane(40, 0, east: 60) };
        AssertRefused("SurfaceMissesGrid", "does not cover 40 columns", () => narrow.Cut(Cube, Context));
        Assert.Equal(400_000, (narrow with { ExtendsSurface = true }).Cut(Cube, Context).Volume(), 1e-6);
    }

    [SharedFact]
    public void Babbitt_leaks_and_its_cells_still_hold_its_volume()
    {
        var solid = Assert.Single(WireframeFile.Read(TestData.Shared("data/babbitt_domain.stl")));
        var triangles = Enumerable.Range(0, solid.TriangleCount).Select(solid.Mesh.Corners).Select(one => new[] { one.A, one.B, one.C });
        double signed = Math.Abs(Shapes.SignedVolume([.. triangles]));
        Assert.Equal((63_749, false), (solid.TriangleCount, solid.IsClosed));
        Assert.Equal(1, Inside(solid).Cut(Inside(solid).GridAround([200, 200, 50], 55), Context).Volume() / signed, 0.005);
    }

    private static Ground Inside(Wireframe solid) => new() { Bodies = [new(solid.Name, [solid])] };

    private static Wireframe Box(string name, double west, double east, double floor = 0, double roof = 100) =>
        Shapes.Box(new(west, 0, floor), new(east - west, 100, roof - floor)).Named(name);

    private static Wireframe Plane(double level, double slope, double east = 100) =>
        Wireframe.FromPoints("Ground", [new(0, 0, level), new(0, 100, level), new(east, 0, level + slope * east), new(east, 100, level + slope * east)]);
}
