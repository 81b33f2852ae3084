using CsCheck;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Variography;

public class VariogramModelTests
{
    private static readonly VariogramModel Rotated =
        VariogramModel.Parse("0.1 Nug + 0.4 Sph(100, 50, 20; 30, -20, 15) + 0.3 Exp(200, 80, 30; 110, 10, -40) + 0.2 Gau(60, 60, 25)");

    // From GSLIB 2.90's vmodel, which prints five decimals.
    [Theory]
    [InlineData(0, 0, 20, 0.56708)]
    [InlineData(90, 0, 30, 0.71891)]
    [InlineData(0, 90, 8, 0.50349)]
    [InlineData(60, -25, 40, 0.78723)]
    public void Three_rotation_angles_match_GSLIB(double azimuth, double dip, double distance, double expected) =>
        Assert.Equal(expected, Rotated.Gamma(Frame.Rotated(azimuth, dip).Major * distance), 1e-5);

    [SharedFact]
    public void Every_lag_of_the_reference_file_matches()
    {
        (double Azimuth, double Dip)[] directions = [(0, 0), (90, 0), (0, 90), (60, -25)];
        double[][] lines = TestData.SharedNumbers("reference/gslib/vmodel.out", 0);
        Assert.Equal(24, lines.Length);
        foreach (var (i, line) in lines.Index().Where(line => line.Item[1] > 0))
        {
            Assert.Equal(line[2], Rotated.Gamma(Frame.Rotated(directions[i / 6].Azimuth, directions[i / 6].Dip).Major * line[1]), 1e-5);
        }
    }

    [Theory]
    [InlineData("1 Exp(30)", 30, 0.950212931632136)]
    [InlineData("1 Gau(30)", 15, 0.527633447258985)]
    [InlineData("1 Cub(2)", 1, 0.759765625)]
    [InlineData("1 Hol(2)", 1, 1 - 2 / Math.PI)]
    [InlineData("2 Pow(1.5)", 4, 16)]
    [InlineData("0.3 Nug", 0, 0)]
    public void Structures_follow_their_formulas(string text, double distance, double expected) =>
        Assert.Equal(expected, VariogramModel.Parse(text).Evaluate(distance), 1e-12);

    [Fact]
    public void Any_model_reads_back_from_its_text()
    {
        var range = Gen.OneOf(Gen.Const(1.0), Gen.Double[1e-3, 1e6]);
        var angle = Gen.OneOf(Gen.Const(0.0), Gen.Double[-360, 360]);
        var structure = Gen.Select(Gen.Enum<StructureType>(), range, range.Array[3], angle.Array[3],
            (type, sill, r, a) => new VariogramStructure(type, sill, r[0], r[1], r[2], a[0], a[1], a[2]));
        Gen.Select(Gen.Double[0, 5], structure.Array[1, 3], (nugget, structures) => new VariogramModel(nugget, structures))
            .Sample(model => VariogramModel.Parse(model.Text).Evaluate(0.3, -0.2, 0.1) == model.Evaluate(0.3, -0.2, 0.1), seed: "0000000000aa", iter: 300, threads: 1);
    }
}
