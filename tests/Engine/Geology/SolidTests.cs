using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Tests.Formats;

namespace GeostatPS.Engine.Tests.Geology;

public class SolidTests : FileTests
{
    private static readonly Point Centre = Shapes.Utm;

    [Theory]
    [InlineData("sound", true)]
    [InlineData("turned", true)]
    [InlineData("repeated", true)]
    [InlineData("all twice", true)]
    [InlineData("cracked", true)]
    [InlineData("holed", false)]
    [InlineData("finned", false)]
    public void A_faulty_ball_has_the_volume_and_the_inside_of_the_sound_one(string fault, bool isClosed)
    {
        var ball = Shapes.Ball(Centre, 50);
        double truth = Shapes.SignedVolume(ball);
        Random random = new(18);
        Point Crack() => new Point(random.NextDouble(), random.NextDouble(), random.NextDouble()) * 1e-4;
        var solid = (fault switch
        {
            "turned" => ball.Select(face => random.Next(2) == 0 ? face : [face[0], face[2], face[1]]),
            "repeated" => ball.Concat(ball.Where(_ => random.Next(10) == 0)),
            "all twice" => ball.Concat(ball),
            "cracked" => ball.Select(face => Array.ConvertAll(face, corner => corner + Crack())),
            "holed" => ball.Where(_ => random.Next(100) > 0),
            "finned" => ball.Append([ball[900][0], ball[900][1], Centre + (ball[900][0] - Centre) * 1.2]),
            _ => ball,
        }).Named();

        Assert.Equal(isClosed, solid.IsClosed);
        Assert.Equal(1, solid.Volume!.Value / truth, 1e-4);
        foreach (var offset in Enumerable.Range(0, 2000).Select(_ => Crack() * 1.2e6 - new Point(60, 60, 60)))
        {
            if (offset.Length is < 49.5 or > 50) Assert.Equal(offset.Length < 50, solid.Contains(Centre + offset));
        }

        var ground = new Ground { Bodies = [new("Lode", [solid])] };
        Assert.Equal(1, ground.Cut(ground.GridAround([7, 9, 5], 37), Context).Volume() / truth, 1e-3);
        Assert.Equal(!isClosed, Warnings.Exists(warning => warning.Contains("has gaps", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_shell_within_another_is_a_cavity_and_one_within_that_is_rock_again()
    {
        static List<Point[]> Cube(double side) => Shapes.Box(Centre - new Point(side, side, side) * 0.5, new(side, side, side));
        var solid = Cube(30).Concat(Cube(20)).Concat(Cube(10)).Named();
        Assert.Equal(27_000 - 8000 + 1000, solid.Volume!.Value, 1e-3);
        Assert.Equal([true, false, true, false], new[] { 0, 7, 12, 17 }.Select(east => solid.Contains(Centre + new Point(east))));
    }

    [Theory]
    [InlineData(10, 0, 2000)]
    [InlineData(25, 3, 2000)]
    [InlineData(5, 2, 2000 - 5 * 8 * 8)]
    public void Shells_that_touch_or_overlap_are_one_body(double east, double aside, double volume)
    {
        Point size = new(10, 10, 10);
        var solid = Shapes.Box(Centre, size).Concat(Shapes.Box(Centre + new Point(east, aside, aside), size)).Named();
        Assert.Equal(1, solid.Volume!.Value / volume, 1e-3);
        Assert.True(solid.Contains(Centre + new Point(east + 1, 5, 5)));
    }

    [Fact]
    public void A_line_through_corners_and_edges_crosses_once()
    {
        var ball = Shapes.Ball(Centre, 50, rings: 4).Named();
        Assert.All([new Point(0, 0, 49), new(10, 0, 0), new(0, -10, 0), new(10, 10, 0)], offset => Assert.True(ball.Contains(Centre + offset)));
        Assert.False(ball.Contains(Centre + new Point(10, 0, 49)));
    }

    [Fact]
    public void A_solid_without_its_lid_is_refused_with_the_place_of_the_gap()
    {
        var open = Shapes.Box(new(100, 200, 0), new(10, 10, 10)).Where(face => face.Any(corner => corner.Z < 10)).Named();
        Assert.Null(open.Volume);
        AssertRefused("OpenWireframe", "4 open edges around (105, 205, 10)", () => open.Contains(default));
    }

    [Fact]
    public void Surfaces_that_close_only_together_are_one_body()
    {
        var halves = Shapes.Ball(Centre, 50).ToLookup(face => face.Sum(corner => corner.Z - Centre.Z) > 0);
        var body = Body.Of("Lode", [halves[true].Named("Roof"), halves[false].Named("Floor")]);
        Assert.Equal(Shapes.SignedVolume(Shapes.Ball(Centre, 50)), Assert.Single(body.Solids).Volume!.Value, 1e-3);
    }

    [Fact]
    public void A_face_with_notches_is_cut_into_triangles_that_cover_it_once()
    {
        Random random = new(4);
        for (int trial = 0; trial < 200; trial++)
        {
            int count = random.Next(4, 30);
            Point Ray(int step) => new(double.CosPi(2.0 * step / count), 0, double.SinPi(2.0 * step / count));
            Point[] star = [.. Enumerable.Range(0, count).Select(step => Ray(step) * random.Next(1, 9))];
            List<Point> corners = [];
            Polygon.Triangulate(star, corners);
            double area = star.Select((corner, i) => Mesh.Area(default, corner, star[(i + 1) % count])).Sum();
            Assert.Equal(area, corners.Chunk(3).Sum(triangle => Mesh.Area(triangle[0], triangle[1], triangle[2])), 1e-9);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Points_are_triangulated_with_empty_circles_over_their_whole_hull(bool onLattice)
    {
        Random random = new(7);
        double Along() => onLattice ? 10 * random.Next(11) : 100 * random.NextDouble();
        Point[] offsets = [new(0, 0), new(100, 0), new(0, 100), new(100, 100), .. Enumerable.Range(0, 150).Select(_ => new Point(Along(), Along()))];
        var mesh = Wireframe.FromPoints("Ground", Array.ConvertAll(offsets, offset => Centre + offset)).Mesh;

        var triangles = Enumerable.Range(0, mesh.Count).Select(mesh.Corners).ToList();
        Assert.Equal(10_000, triangles.Sum(one => Mesh.Area(one.A, one.B, one.C)), 1e-5);
        foreach (var (a, b, c) in triangles)
        {
            Point u = b - a, v = c - a, normal = u.Cross(v);
            Point toCentre = (v * u.Dot(u) - u * v.Dot(v)).Cross(normal) * (0.5 / normal.Dot(normal));
            Assert.DoesNotContain(mesh.Vertices, other => (other - a - toCentre).Length < toCentre.Length - 1e-6);
        }
    }

    [Fact]
    public void Points_in_one_line_are_no_surface() =>
        AssertRefused("InvalidWireframe", "not in one line", () => Wireframe.FromPoints("Ground", [new(0, 0), new(1, 1), new(2, 2)]));
}
