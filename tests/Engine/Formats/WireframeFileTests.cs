using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using static GeostatPS.Engine.Tests.WireframeSamples;

namespace GeostatPS.Engine.Tests.Formats;

public class WireframeFileTests : FileTests
{
    private const string Esri = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n7 8 -1\n4 5 6\n";

    private static readonly Dictionary<string, (string Name, byte[] Bytes)[]> Samples = new()
    {
        ["OBJ"] = [("lode.obj", Bytes(Obj))],
        ["text STL"] = [("lode.stl", Bytes(Stl))],
        ["binary STL"] = [("lode.STL", BinaryStl)],
        ["3DFACE"] = [("lode.dxf", Bytes(Dxf(DxfFaces("0"))))],
        ["polyface"] = [("lode.dxf", Bytes(Polyface))],
        ["text Surpac"] = [("lode.dtm", Bytes(SurpacModel)), ("lode.str", Bytes(SurpacStrings))],
        ["binary Surpac"] = [("lode.str", BinarySurpacStrings), ("lode.dtm", BinarySurpacModel)],
    };

    public static TheoryData<string> Formats => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_same_solid(string format)
    {
        var solid = Assert.Single(WireframeFile.Read(SaveAll(format), Context));
        Assert.Equal(("lode", 4, true), (solid.Name, solid.TriangleCount, solid.IsClosed));
        Assert.Equal((new Point(500, 7000, 10), new Point(506, 7004, 13)), (solid.Minimum, solid.Maximum));
        Assert.Equal(12, solid.Volume!.Value, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_is_cut_anywhere_is_no_solid(string format)
    {
        foreach (var (name, bytes) in Samples[format])
        {
            string path = SaveAll(format);
            for (int length = 0; length < bytes.Length - 10; length += 3)
            {
                Save(name, bytes[..length]);

                // OBJ has no mark at its end, so there the cut shows as a gap.
                Assert.Throws<GeostatException>(() => format == "OBJ" ? WireframeFile.Read(path)[0].Contains(default) : WireframeFile.Read(path));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_gives_wireframes_or_an_error(string format)
    {
        foreach (var (name, bytes) in Samples[format])
        {
            string path = SaveAll(format);
            Damage.Survives(bytes, 100, damaged => Use(path, Save(name, damaged)));
            if (!bytes.Contains((byte)0)) Damage.Survives(Encoding.UTF8.GetString(bytes), 150, damaged => Use(path, Save(name, damaged)));
        }
    }

    [Fact]
    public void A_damaged_elevation_grid_gives_a_surface_or_an_error() => Damage.Survives(Esri, 300, text => Use(Save("a.asc", text), ""));

    [Theory]
    [InlineData("dxf")]
    [InlineData("obj")]
    [InlineData("stl")]
    [InlineData("dtm")]
    [InlineData("asc")]
    [InlineData("omf")]
    public void A_foreign_file_is_refused_by_name(string extension)
    {
        foreach (byte[] foreign in new[] { Bytes("<html><body>Not found</body></html>\n"), [0x89, .. "PNG\r\n"u8, .. new byte[200]], [] })
        {
            var error = Assert.Throws<GeostatException>(() => WireframeFile.Read(Save("other." + extension, foreign)));
            Assert.Contains("other." + extension, error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Layers_are_wireframes_of_their_own()
    {
        var layers = WireframeFile.Read(Save("a.dxf", Dxf(DxfFaces("Ore") + DxfFaces("Dyke") + "0\nMESH\n")), Context);
        Assert.Equal("Ore Dyke", string.Join(' ', layers));
        Assert.Contains("MESH are not read", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_prism_on_a_notched_outline_has_its_area_times_its_height()
    {
        string[] outline = ["30 0", "30 30", "20 30", "20 10", "10 10", "10 30", "0 30", "0 0"];
        var vertices = outline.Select(place => $"v {place} 0").Concat(outline.Select(place => $"v {place} 5"));
        var walls = Enumerable.Range(1, 8).Select(i => $"f {i} {i % 8 + 1} {i % 8 + 9} {i + 8}");
        string text = string.Join('\n', [.. vertices, .. walls, "f 1 2 3 4 5 6 7 8", "f 9 10 11 12 13 14 15 16"]);
        Assert.Equal(700 * 5, WireframeFile.Read(Save("a.obj", text))[0].Volume!.Value, 1e-9);
    }

    [Theory]
    [InlineData("corner", 105, 205)]
    [InlineData("center", 100, 200)]
    public void An_elevation_grid_starts_in_the_north_and_has_holes_where_it_has_no_data(string origin, double west, double south)
    {
        var surface = WireframeFile.Read(Save("a.asc", Esri.Replace("corner", origin, StringComparison.Ordinal)))[0];
        Assert.Equal((3, new Point(west, south, 4)), (surface.TriangleCount, surface.Minimum));
        Assert.Contains(new Point(west, south + 10, 7), surface.Mesh.Vertices);
    }

    [Fact]
    public void What_is_no_surface_says_what_to_do()
    {
        string degrees = "ncols 2\nnrows 2\nxllcorner 121.4\nyllcorner -30.7\ncellsize 0.0003\n1 2\n3 4\n";
        AssertRefused("GeographicCoordinates", "Project it first", () => WireframeFile.Read(Save("a.asc", degrees)));
        AssertRefused("UnknownFormat", "Save it as text", () => WireframeFile.Read(Save("a.dxf", "AutoCAD Binary DXF\r\n")));
        AssertRefused("NoTriangles", "no .dtm beside it", () => WireframeFile.Read(Save("a.str", SurpacStrings)));
        AssertRefused("FileNotFound", "'lode.str'", () => WireframeFile.Read(Save("b.dtm", SurpacModel)));
    }

    [SharedFact]
    public void Public_files_give_what_their_makers_put_in()
    {
        static IReadOnlyList<Wireframe> Public(string name) => WireframeFile.Read(TestData.Shared("formats/" + name));
        var surpac = Wireframe.Join(Public("wireframes/24m-west-wall-presplits.dtm"));
        var dxf = Wireframe.Join(Public("wireframes/24m-west-wall-presplits.dxf"));
        Assert.Equal((292, 292), (surpac.TriangleCount, dxf.TriangleCount));
        Assert.All(surpac.Mesh.Vertices, corner => Assert.Contains(dxf.Mesh.Vertices, other => (other - corner).Length < 0.002));

        Assert.NotEmpty(Public("wireframes/mka_pd_stg4_202406_v1.dtm"));
        Assert.Equal(9, Public("omf/surface_v1.omf").Count);
        AssertRefused("NoTriangles", "Triangulate", () => Public("wireframes/OB25W_J1pit.dxf"));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static void Use(string path, string changed) =>
        Assert.All(WireframeFile.Read(path), wireframe => Assert.True(wireframe.Volume is null or > 0, changed));

    /// <returns>The path of the first.</returns>
    private string SaveAll(string format) => Array.ConvertAll(Samples[format], file => Save(file.Name, file.Bytes))[0];
}
