using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Tests.Formats;

public class OmfTests : FileTests
{
    private const int JsonAt = 52;

    private static readonly Grid Turned = new([4, 3, 2], [10, 20, 5], [500_005, 7_000_010, 102.5], 30);

    [Fact]
    public void A_volume_is_written_from_its_corner_with_its_cells_upwards_first()
    {
        byte[] bytes = Written();
        var geometry = Record(Index(bytes), "VolumeGridGeometry");
        Point Vector(string key) => new((double)geometry[key]![0]!, (double)geometry[key]![1]!, (double)geometry[key]![2]!);
        Point centre = Vector("origin") + Vector("axis_u") * 15 + Vector("axis_v") * 50 + Vector("axis_w") * 7.5;
        Assert.Equal(0, (centre - Turned.Centre(1 + 2 * 4 + 12)).Length, 1e-6);

        var array = Record(Index(bytes), "ScalarArray")["array"]!;
        using var packed = new ZLibStream(new MemoryStream(bytes, (int)array["start"]!, (int)array["length"]!), CompressionMode.Decompress);
        var values = new double[8];
        packed.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        Assert.Equal([0.0, 12, 4, 16, 8, 20, 1, 13], values);
    }

    [Fact]
    public void Realizations_come_back_with_their_grid_fractions_and_indices()
    {
        var cut = Turned.WithFractions([.. Enumerable.Range(0, 24).Select(cell => cell % 5 / 4.0)]);
        double[] Grades(int index) => [.. Enumerable.Range(0, 24).Select(cell => cut.IsActive(cell) ? index + cell / 7.0 : double.NaN)];
        BlockModel[] models = [new(cut, ["Au_2"], [Grades(3)], 3), new(cut, ["Au_2"], [Grades(4)], 4)];
        BlockModelFile.Write(models, PathOf("a.omf"));

        var read = BlockModelFile.Read(PathOf("a.omf"), null, Context).ToArray();
        Assert.Equal([3, 4], read.Select(model => model.Index));
        Assert.Equal(Grades(4), read[1].GetValues("Au_2"));
        Assert.True(read[1].Grid.SameCells(cut));
        Assert.Equal(cut.Volume(), ((Grid)read[1].Grid).Volume());
    }

    [Fact]
    public void An_array_that_inflates_past_its_cells_is_refused()
    {
        byte[] bytes = Written();
        MemoryStream bomb = new();
        using (var packer = new ZLibStream(bomb, CompressionLevel.Fastest, leaveOpen: true)) packer.Write(new byte[10_000_000]);

        var index = Index(bytes);
        Record(index, "ScalarArray")["array"] = new JsonObject { ["start"] = bytes.Length, ["length"] = bomb.Length, ["dtype"] = "<f8" };
        byte[] changed = WithIndex([.. bytes, .. bomb.ToArray()], index.ToJsonString());
        AssertRefused("DamagedFile", "inflates past the 192 bytes", () => Open(changed));
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused()
    {
        byte[] bytes = Written();
        for (int length = 0; length < bytes.Length; length += 17) AssertRefused("DamagedFile", "cut short", () => Open(bytes[..length]));
    }

    [Fact]
    public void A_damaged_file_gives_a_model_or_an_error()
    {
        byte[] bytes = Written();
        Damage.Survives(bytes, 400, damaged => Assert.NotEmpty(Open(damaged)));
        Damage.Survives(Index(bytes).ToJsonString(), 400, index => Assert.NotEmpty(Open(WithIndex(bytes, index))));
    }

    [Fact]
    public void A_changed_array_is_never_read_as_other_grades()
    {
        byte[] bytes = Written();
        for (int at = 60; at < BitConverter.ToInt64(bytes, JsonAt); at++)
        {
            byte[] changed = [.. bytes];
            changed[at] ^= 4;
            Damage.GivesValueOrError($"byte {at}", () => Assert.Equal(Enumerable.Range(0, 24).Select(cell => 1.0 * cell), Open(changed)[0].Values));
        }
    }

    [SharedFact]
    public void The_cells_of_a_public_volume_hold_their_own_positions()
    {
        var model = BlockModelFile.Read(TestData.Shared("formats/omf/rotated_block_model_ijk.omf"), null, Context).Single();
        Assert.Equal(Enumerable.Range(0, 24).Select(cell => cell % 4.0), model.GetValues("i"));
        Assert.Equal(Enumerable.Range(0, 24).Select(cell => cell / 4 % 3.0), model.GetValues("j"));
        Assert.Equal(Enumerable.Range(0, 24).Select(cell => 1.0 * (cell / 12)), model.GetValues("k"));
    }

    [SharedFact]
    public void Both_versions_give_the_same_points_and_survive_damage()
    {
        var first = DataFile.Read(TestData.Shared("formats/omf/pointset_v1.omf"));
        var second = DataFile.Read(TestData.Shared("formats/omf/pointset_v2.omf"));
        Assert.Equal(8332, first.RowCount);
        Assert.All(first.Names.Take(3), axis => Assert.Equal(first.Numbers(axis), second.Numbers(axis)));

        byte[] pyramid = File.ReadAllBytes(TestData.Shared("formats/omf/pyramid.omf"));
        Damage.Survives(pyramid, 300, damaged => Assert.NotEmpty(WireframeFile.Read(Save("b.omf", damaged))));
        Assert.Throws<GeostatException>(() => WireframeFile.Read(Save("b.omf", pyramid[..^30])));
    }

    private static JsonObject Index(byte[] bytes) => JsonNode.Parse(bytes.AsSpan((int)BitConverter.ToInt64(bytes, JsonAt)))!.AsObject();

    private static JsonNode Record(JsonObject index, string kind) => index.Single(record => (string?)record.Value!["__class__"] == kind).Value!;

    private static byte[] WithIndex(byte[] bytes, string index) =>
        [.. bytes[..JsonAt], .. BitConverter.GetBytes((long)bytes.Length), .. bytes[(JsonAt + 8)..], .. Encoding.UTF8.GetBytes(index)];

    private BlockModel[] Open(byte[] bytes) => [.. BlockModelFile.Read(Save("b.omf", bytes), null, Context)];

    private byte[] Written()
    {
        BlockModelFile.Write([new BlockModel(Turned, ["Au"], [[.. Enumerable.Range(0, 24).Select(cell => 1.0 * cell)]])], PathOf("a.omf"));
        return File.ReadAllBytes(PathOf("a.omf"));
    }
}
