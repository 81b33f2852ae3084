using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Tests.Formats;

/// <summary>The tonnes of other packages' block models.</summary>
public class BlockVolumeTests : FileTests
{
    // Eight blocks of 10 x 10 x 5; g is a grade that differs between them.
    [Theory]
    [InlineData("Zinc,DX,DY,DZ", "g,10,10,5", "Zinc")]
    [InlineData("Dy,DX,DY,DZ", "g,10,10,5", "Dy")]
    [InlineData("Zinc,XINC,YINC,ZINC", "g,10,10,5", "Zinc")]
    [InlineData("Zinc,Dy", "g,g", "Zinc Dy")]
    [InlineData("_X,_Y,_Z,Au", "10,10,5,g", "Au")]
    [InlineData("size(X),size(Y),size(Z),Au", "10,10,5,g", "Au")]
    [InlineData("dim_x,dim_y,dim_z,Zinc", "10,10,5,5", "Zinc")]
    public void Sizes_and_grades_are_told_apart(string names, string cells, string variables)
    {
        var model = Eight(names, cells);
        Assert.Equal(variables.Split(' '), model.Property);
        Assert.Equal(4000, Volume(model));
    }

    [Theory]
    [InlineData("XINC,YINC,Zinc,Au", "10,10,g,1")]
    [InlineData("Zinc,Au", "5,g")]
    public void A_name_that_the_values_do_not_settle_is_an_error(string names, string cells) =>
        AssertRefused("AmbiguousColumn", "-SizeColumn", () => Eight(names, cells));

    [Fact]
    public void A_model_of_ore_alone_gets_its_size_from_the_spacing_and_samples_do_not()
    {
        Assert.Equal(3 * 1000, Volume(Blocks("X,Y,Z,Fe\n5,5,5,1\n25,35,25,1\n55,55,55,1")));
        Assert.Contains("10 x 10 x 10", Warnings.Single(), StringComparison.Ordinal);
        Assert.IsType<PointSet>(BlockModelFile.Read(Path.Combine(TestData.Root, "examples", "data", "walker.csv")).Single().Grid);
    }

    [Fact]
    public void Grids_of_other_programs_say_their_own_cells()
    {
        var extended = Blocks("Title\ngrid\n2 1\n100 200\n10 5\n1\nAu\n1\n2");
        Assert.Equal((new Point(105, 202.5), 100), (extended.Grid.Centre(0), Volume(extended)));
        Assert.Equal("2 x 1 x 2", Blocks("pit (2x1x2)\n1\nAu\n1\n2\n3\n4").Grid.ToString());
    }

    [Fact]
    public void Larger_blocks_keep_the_metal_of_cells_beside_a_gap()
    {
        double[] grades = [1, double.NaN, 3, 5, double.NaN, double.NaN];
        var blocks = new BlockAveraging([2]).Resize(new(new Grid([6]), ["Au", "Ag"], [grades, [2, double.NaN, double.NaN, 4, double.NaN, double.NaN]]), Context);
        Assert.Equal([1, 4, double.NaN], blocks.Values);
        Assert.Equal([1, 2, 0], Enumerable.Range(0, 3).Select(blocks.Grid.Volume));
        Assert.Contains("'Ag' lacks a value", Warnings.Single(), StringComparison.Ordinal);
    }

    private static double Volume(BlockModel model) => Enumerable.Range(0, model.Grid.CellCount).Sum(model.Grid.Volume);

    private BlockModel Blocks(string text) => BlockModelFile.Read(Save("blocks.txt", text), null, Context).Single();

    private BlockModel Eight(string names, string cells) => Blocks($"X,Y,Z,{names}\n" + string.Join('\n', Enumerable.Range(0, 8).Select(block =>
        $"{10 * (block & 1)},{5 * (block & 2)},{5 * (block >> 2)},{cells.Replace("g", $"{block + 1}", StringComparison.Ordinal)}")));
}
