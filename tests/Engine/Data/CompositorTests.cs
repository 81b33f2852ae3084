using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Tests.Formats;

namespace GeostatPS.Engine.Tests.Data;

public class CompositorTests : FileTests
{
    private const string Collars = "Hole X Y Z/A 100 200 50/B 0 0 0", Vertical = "Hole Depth Azimuth Dip/A 0 0 -90/B 0 0 -90";

    [Fact]
    public void Grades_are_weighted_by_length_and_gaps_are_missing() => Assert.Equal(
        "Hole: 'A' 'A' 'A' | From: 0 2 6 | To: 2 4 7 | X: 100 100 100 | Y: 200 200 200 | Z: 49 47 43.5 | Cu: 1.5 3 8 | Cu_Length: 2 1 0.5 | Ni: 4 - 2 | Ni_Length: 1.5 0 0.5",
        Show(Composite("Hole From To Cu Ni/A 6.5 7 8 2/A 0 1.5 1 4/A 1.5 3 3 NA/A 3 5 NA NA", Vertical, new(["Cu", "Ni"], 2))));

    [Fact]
    public void Composites_start_again_in_each_domain()
    {
        var table = Composite("Hole From To Rock Cu/A 0 3 ox 1/A 3 4 fresh 5/A 4 6 fresh 7", Vertical, new(["Cu"], 2) { Domain = "rock" });
        Assert.Equal([0, 2, 3, 5], table.Numbers("From"));
        Assert.Equal([1, 1, 6, 7], table.Numbers("Cu"));
        Assert.Equal(["ox", "ox", "fresh", "fresh"], table.Cells("Rock").Cast<string>());
    }

    [Fact]
    public void A_hole_that_turns_evenly_follows_a_circle()
    {
        // From straight down to due east over a quarter circle of radius 100.
        var trace = new HoleTrace(default, [0, 50 * Math.PI], [new(0, 0, -1), new(1, 0, 0)]);
        Assert.All(new[] { 0, 0.3, 1, Math.PI / 2 }, turn => Assert.InRange((trace.At(100 * turn) - new Point(100 - 100 * Math.Cos(turn), 0, -100 * Math.Sin(turn))).Length, 0, 1e-10));
        Assert.InRange((trace.At(50 * Math.PI + 7) - new Point(107, 0, -100)).Length, 0, 1e-10);
    }

    [Theory]
    [InlineData("A 0 90 -30", DipConvention.Auto, 45)]
    [InlineData("A 5 90 30", DipConvention.Auto, 45)]
    [InlineData("A 0 90 30/B 0 0 -60", DipConvention.NegativeDown, 55)]
    [InlineData("A 0 90 30/B 0 0 -60", DipConvention.PositiveDown, 45)]
    public void Either_sign_of_dip_can_point_down(string surveys, DipConvention convention, double elevation)
    {
        var table = Composite("Hole From To Cu/A 0 20 1", "BHID At Az Dip/" + surveys, new(["Cu"], 20) { DipConvention = convention });
        Assert.Equal(100 + 5 * Math.Sqrt(3), table.Numbers("X")[0], 1e-9);
        Assert.Equal(elevation, table.Numbers("Z")[0], 1e-9);
    }

    [Theory]
    [InlineData("A 0 2 1/A 1.5 3 1/C 0 1 1", "A 0 0 -90", "InvalidDrillholes", "A has overlapping intervals, 0 to 2 and 1.5 to 3; C has no collar")]
    [InlineData("A 2 1 1", "A 0 0 -90", "InvalidDrillholes", "A has a missing or impossible interval")]
    [InlineData("A 0 1 1", "A 0 0 -60/A 0 10 -60", "InvalidDrillholes", "A has two different surveys at depth 0")]
    [InlineData("A 0 1 1", "A 0 NA -60", "InvalidDrillholes", "survey row 1")]
    [InlineData("A 0 1 1", "A 0 0 -60/A 9 0 -60/B 0 0 60", "AmbiguousDip", "-DipConvention")]
    public void Faults_are_reported_by_hole(string assays, string surveys, string id, string words) =>
        AssertRefused(id, words, () => Composite("Hole From To Cu/" + assays, "Hole Depth Azimuth Dip/" + surveys, new(["Cu"], 1)));

    [Fact]
    public void Skipped_unsurveyed_and_reordered_holes_are_named()
    {
        var table = Composite("Hole From To Cu/A 0 1 1/B 0 1 2/C 0 1 3", "Hole Depth Azimuth Dip/A 9 0 -50/A 0 0 -60", new(["Cu"], 1) { SkipInvalidHoles = true });
        Assert.Equal([1, 2], table.Numbers("Cu"));
        Assert.Equal(["vertical: B.", "holes A.", "C has no collar."], Warnings.Zip([12, 8, 16], (warning, length) => warning[^length..]));
    }

    [Fact]
    public void Metal_and_length_are_conserved_without_slivers()
    {
        Random random = new(2);
        for (int trial = 0; trial < 100; trial++)
        {
            double depth = 0, length = 0.1 * random.Next(1, 40);
            double[] edges = [.. Enumerable.Range(0, 21).Select(_ => Math.Round(depth += 0.1 * random.Next(1, 30), 1))];
            double[] grades = [.. edges[1..].Select((_, i) => i > 0 && random.Next(4) == 0 ? double.NaN : random.NextDouble())];
            var assays = new Table(["Hole", "From", "To", "Cu", "Rock"],
                [Array.ConvertAll(grades, _ => (object?)"A"), edges[..^1], edges[1..], grades, Array.ConvertAll(grades, _ => random.Next(5) == 0 ? 1.0 : 2)]);
            var table = Compositor.Composite(assays, Rows(Collars), null, new(["Cu"], length) { Domain = "Rock" });
            AssertConserved(assays, table);
            Assert.All(table.Numbers("Cu_Length"), sampled => Assert.InRange(sampled, 0.0999, length + 1e-6));
        }
    }

    [SharedFact]
    public void The_Babbitt_holes_keep_their_copper()
    {
        static Table Babbitt(string name) => DataFile.Read(TestData.Shared($"data/babbitt_{name}.csv"));
        var assays = Babbitt("assay");
        AssertConserved(assays, Compositor.Composite(assays, Babbitt("collar"), Babbitt("survey"), new(["Cu"], 20), Context));
        Assert.Empty(Warnings);
    }

    private static void AssertConserved(Table assays, Table composites)
    {
        double metal = assays.Numbers("Cu").Zip(assays.Numbers("From"), assays.Numbers("To")).Select(row => row.First * (row.Third - row.Second)).Where(double.IsFinite).Sum();
        Assert.Equal(metal, composites.Numbers("Cu").Zip(composites.Numbers("Cu_Length"), (grade, length) => grade * length).Sum(), 1e-12 * metal);
    }

    private static Table Rows(string text)
    {
        string[][] rows = [.. text.Split('/').Select(row => row.Split(' '))];
        return new(rows[0], [.. rows[0].Select((_, column) => rows[1..].Select(row => (object?)row[column]).ToArray())]);
    }

    private Table Composite(string assays, string surveys, CompositeOptions options) => Compositor.Composite(Rows(assays), Rows(Collars), Rows(surveys), options, Context);
}
