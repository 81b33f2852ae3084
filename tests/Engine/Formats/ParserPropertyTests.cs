using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Gslib;
using GeostatPS.Engine.Tests.Workflow;
using GeostatPS.Engine.Variography;
using static GeostatPS.Engine.Tests.Damage;

namespace GeostatPS.Engine.Tests.Formats;

/// <summary>Any input gives a value or a clear error. The inputs are good ones with a few seeded edits, which reach further than noise does.</summary>
public class ParserPropertyTests : FileTests
{
    [Fact]
    public void Variogram_text() => Survives("0.1 Nug + 0.6 Sph(300, 200, 40; 30, -5, 2) + 0.3 Pow(1.5; 10)", 3000, text =>
    {
        var model = VariogramModel.Parse(text);
        Assert.Equal(model.Text, VariogramModel.Parse(model.Text).Text);
    });

    [Theory]
    [InlineData("Title\n3\nX\nY\nAu\n1 2 1.5D-01\n3 4 -999\n")]
    [InlineData("Title;;\nHole;X;Au\n;m;g/t\n007;1.234,5;0,5\n\"a\"\"b\";2;3\n")]
    public void Tables(string seed) => Survives(seed, 350, text =>
        Assert.All(DataFile.Read(Save("a.txt", text), null, Context).Columns.OfType<double[]>(), column => Assert.DoesNotContain(column, double.IsInfinity)));

    [Theory]
    [InlineData("GeostatPS realizations, 2-D, azimuth 30, missing values are -999\n1 2 1 1 0.5 0.5 0 1 1 1 2\nAu\n1\n-999\n3\n4\n")]
    [InlineData("X,Y,DX,DY,GridAzimuth,BlockFraction,Index,Au\n1,1,2,2,0,1,1,5\n3,1,2,2,0,0.5,1,6\n1,1,2,2,0,1,2,7\n3,1,2,2,0,0.5,2,8\n")]
    [InlineData("X Y Au\n1 1 5\n3 1 6\n1 2 7\n")]
    public void Block_models(string seed) => Survives(seed, 250, text => Assert.NotEmpty(BlockModelFile.Read(Save("a.txt", text), null, Context).ToArray()));

    [Theory]
    [InlineData("sgsim", GslibParameterFiles.Sgsim)]
    [InlineData("copulas", GslibParameterFiles.Copulas)]
    [InlineData("msnt", GslibParameterFiles.Msnt)]
    [InlineData("msnt_b", GslibParameterFiles.MsntBack)]
    public void Parameter_files(string program, string seed) =>
        Survives(seed, 600, text => Assert.NotEmpty(GslibProgram.Parse(new(text.Split('\n'), PathOf("")), program).Outputs));

    [Theory]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public void A_binary_table_that_is_cut_anywhere_is_refused(string extension)
    {
        DataFile.Write(new(["Au"], [new double[] { 1, 2 }]), PathOf("a." + extension));
        byte[] bytes = File.ReadAllBytes(PathOf("a." + extension));
        for (int length = 0; length < bytes.Length - 2; length += 23) AssertRefused("DamagedFile", "cut short", () => DataFile.Read(Save("b." + extension, bytes[..length])));
    }

    [Fact]
    public void A_store_with_any_bit_changed_gives_the_saved_model_or_an_error()
    {
        var model = new BlockModel(new Grid([3], [2.5]), ["Au"], [[1.5, 2.5, 3.5]], 4);
        BlockModelFile.Write([model], PathOf("a.parquet"));
        byte[] bytes = File.ReadAllBytes(PathOf("a.parquet"));
        Random random = new(5);
        for (int at = 0; at < bytes.Length; at += 2)
        {
            byte[] changed = [.. bytes];
            changed[at] ^= (byte)(1 << random.Next(8));
            GivesValueOrError($"byte {at}", () =>
            {
                using var store = BlockStore.Open(Save("b.parquet", changed));
                var read = store.Read(0, Context);
                Assert.Equal(model.Values, read.Values);
                Assert.True(read.Index == model.Index && read.Grid.SameCells(model.Grid));
            });
        }
    }
}
