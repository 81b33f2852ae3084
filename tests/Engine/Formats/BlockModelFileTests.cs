using System.Buffers.Binary;
using System.Text;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Formats;

public class BlockModelFileTests : FileTests
{
    private static readonly Grid Small = new([3, 2], [10, 5], [105, 202.5]);

    [Theory]
    [InlineData("parquet")]
    [InlineData("out")]
    [InlineData("csv")]
    public void Random_models_come_back_on_the_same_cells(string extension)
    {
        Random random = new(3);
        for (int trial = 0; trial < 30; trial++)
        {
            int[] count = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, 5))];
            int cells = count.Aggregate((a, b) => a * b);

            // The corner cells stay, since a table of centroids cannot show a masked margin.
            var grid = new Grid(count, Array.ConvertAll(count, _ => 0.1 + 20 * random.NextDouble()), Array.ConvertAll(count, _ => 7e6 * random.NextDouble()),
                count.Length > 1 ? random.Next(2) * random.Next(360) : 0, [.. Enumerable.Range(0, cells).Select(cell => cell == 0 || cell == cells - 1 || random.Next(4) > 0)]);
            BlockModel[] models = [.. Enumerable.Range(1, random.Next(1, 4)).Select(index => Model(grid, index))];
            BlockModel[] back = RoundTrip("models." + extension, models);

            Assert.Equal(models.Select(model => (model.Index, string.Join(',', model.Property))), back.Select(model => (model.Index, string.Join(',', model.Property))));
            Assert.Equal(models.SelectMany(model => model.Variables), back.SelectMany(model => model.Variables));
            Assert.All(Enumerable.Range(0, cells), cell =>
            {
                Assert.InRange((grid.Centre(cell) - back[^1].Grid.Centre(cell)).Length, 0, 1e-7);
                Assert.Equal(grid.Volume(cell), back[^1].Grid.Volume(cell));
            });
        }
    }

    [Fact]
    public void The_store_keeps_each_recipe_once_and_reads_any_range_of_cells()
    {
        var grid = new Grid([BlockStoreWriter.CellsPerGroup + 100]);
        BlockModel[] models = [.. new[] { 37, 5, 6 }.Select(index => new BlockModel(grid, ["Index"], [Model(grid, index).Values], index, VariogramModel.Parse("1 Sph(12345)")))];
        BlockModelFile.Write(models, PathOf("a.parquet"));
        Assert.Equal(2, File.ReadAllText(PathOf("a.parquet"), Encoding.Latin1).Split("Sph(12345)").Length);

        using var store = BlockStore.Open(PathOf("a.parquet"));
        Assert.Equal([37, 5, 6], store.Indices);
        Assert.Equal("1 Sph(12345)", store.Read(2, Context).Recipe!.ToString());
        var values = new double[120];
        store.ReadCells(1, 0, store.CellsPerGroup - 30, values, Context);
        Assert.Equal(models[1].Values.Skip(store.CellsPerGroup - 30).Take(120), values);
    }

    [Fact]
    public void A_store_of_format_version_1_opens()
    {
        BlockModel[] models = [.. BlockModelFile.Read(Path.Combine(TestData.Root, "tests", "Fixtures", "store-v1.parquet"))];
        Assert.Equal([3, 4], models.Select(model => model.Index));
        Assert.True(new Grid([3, 2], [10, 10], [5, 5], 30, [true, true, true, true, false, true]).SameCells(models[0].Grid));
        Assert.Equal([1, 4, 4, 2.6170572098447145, double.NaN, 3.832998866965883], models[1].GetValues("Au"));
        Assert.IsType<Engine.Simulation.SimulationRecipe>(models[1].Recipe);
    }

    [Fact]
    public void A_store_that_is_newer_cut_short_or_altered_is_refused()
    {
        BlockModelFile.Write([Model(Small, 1)], PathOf("a.parquet"));
        byte[] bytes = File.ReadAllBytes(PathOf("a.parquet"));
        byte[] With(ReadOnlySpan<byte> found, int offset, byte value) => [.. bytes[..(offset += bytes.AsSpan().IndexOf(found))], value, .. bytes[(offset + 1)..]];

        AssertRefused("NewerFormat", "version 9", () => ReadAll(Save("b.parquet", With("{\"version\":1"u8, 11, (byte)'9'))));
        AssertRefused("DamagedFile", "cut short", () => ReadAll(Save("b.parquet", bytes[..^20])));
        AssertRefused("DamagedFile", "not those that were saved", () => ReadAll(Save("b.parquet", With(BitConverter.GetBytes(2 + 1 / 7.0), 0, 0))));
    }

    [Fact]
    public void A_gslib_grid_needs_its_grid_and_all_its_cells()
    {
        string path = Save("a.out", "SGSIM Realizations\n1 3 2 1\nvalue\n" + string.Join('\n', Enumerable.Range(1, 12).Select(n => n == 2 ? "-999" : $"{n}.0D0")));
        AssertRefused("NoGrid", "-Grid", () => ReadAll(path));
        AssertRefused("GridMismatch", "3 x 2 x 1", () => ReadAll(path, new() { Grid = new Grid([2, 3]) }));
        Assert.Equal([[1, double.NaN, 3, 4, 5, 6], [7, 8, 9, 10, 11, 12]], ReadAll(path, new() { Grid = Small, Numbers = new() { MissingValues = ["-999"] } }).Select(model => model.Values));

        BlockModelFile.Write([Model(Small, 1), Model(Small, 2)], path);
        string[] lines = File.ReadAllLines(path);
        AssertRefused("DamagedFile", "5 of the 6 cells", () => ReadAll(Save("b.out", string.Join('\n', lines[..^1]))));
        AssertRefused("DamagedFile", "1 of the 2 realizations", () => ReadAll(Save("b.out", string.Join('\n', lines[..^6]))));
    }

    [Fact]
    public void Centroids_in_any_order_find_their_grid_and_sub_blocks_keep_their_volumes()
    {
        var model = Assert.Single(ReadAll(Save("a.csv", "Index;XC;YC;Au\n1;15;7,5;4\n2;5;2,5;1\n3;15;2,5;2\n")));
        Assert.True(new Grid([2, 2], [10, 5], mask: [true, true, false, true]).SameCells(model.Grid));
        Assert.Equal([1, 2, double.NaN, 4], model.Values);

        var blocks = Assert.Single(ReadAll(Save("b.csv", "XC,YC,XINC,YINC,Au\n5,5,10,10,1\n12.5,2.5,5,5,2\n"))).Grid;
        Assert.Equal((100, 25), (blocks.Volume(0), blocks.Volume(1)));
        AssertRefused("InvalidBlocks", "Row 3", () => ReadAll(Save("c.csv", "X,Y,Au\n1,1,1\n2,1,2\n1,1,3\n")));
    }

    [Fact]
    public void Blocks_that_are_partly_in_the_model_keep_their_fractions_or_say_so()
    {
        var model = Model(new Grid([2, 1], [1, 1], [0, 0], 0, [1, 0.25]), 0);
        Assert.Equal(0.25, RoundTrip("a.csv", model)[0].Grid.Volume(1));
        Assert.Equal(0, RoundTrip("a.out", model)[0].Index);
        Assert.Contains("partly", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Vtk_has_cell_corners_and_big_endian_values()
    {
        BlockModelFile.Write([Model(Small, 1)], PathOf("a.vtk"));
        string text = File.ReadAllText(PathOf("a.vtk"), Encoding.Latin1);
        const string Header = "DATASET STRUCTURED_POINTS\nDIMENSIONS 4 3 1\nORIGIN 100 200 0\nSPACING 10 5 1\nCELL_DATA 6\nSCALARS Au_1 double 1\nLOOKUP_TABLE default\n";
        Assert.Equal(1 + 1 / 7.0, BinaryPrimitives.ReadDoubleBigEndian(Encoding.Latin1.GetBytes(text.Split(Header)[1]).AsSpan(8)));
        Assert.Contains("\nCu%20%25_1 1 6 double\n", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.parquet")]
    [InlineData("a.out")]
    [InlineData("a.csv")]
    [InlineData("a.vtk")]
    public void A_failed_write_leaves_the_old_file_and_nothing_else(string name)
    {
        string path = Save(name, "old");
        AssertRefused("GridMismatch", "other cells", () => BlockModelFile.Write([Model(Small, 1), Model(new Grid([6]), 2)], path));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([name], Files);
    }

    private static BlockModel Model(Grid grid, int index)
    {
        double[] values = [.. Enumerable.Range(0, grid.CellCount).Select(cell => grid.IsActive(cell) ? cell + index / 7.0 : double.NaN)];
        return new(grid, ["Au", "Cu %"], [values, Array.ConvertAll(values, value => value * -1e-30)], index);
    }

    private BlockModel[] ReadAll(string path, BlockModelFileOptions? options = null) => [.. BlockModelFile.Read(path, options, Context)];

    private BlockModel[] RoundTrip(string name, params BlockModel[] models)
    {
        BlockModelFile.Write(models, PathOf(name), Context);
        return ReadAll(PathOf(name));
    }
}
