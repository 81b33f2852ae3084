using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Tests.Formats;

public class DataFileWritingTests : FileTests
{
    private static readonly string[] Pieces = ["=", "+", "-", "@", "'", "\"", ",", ";", "|", "\t", "\n", " ", "é", "岩", "😀", "<", "&", "_x0041_", "\u0001", "7", "b"];

    [Theory]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    [InlineData("dat")]
    public void Random_tables_come_back_as_they_were(string extension)
    {
        Random random = new(8);
        double Number() => random.Next(4) switch
        {
            0 => double.NaN,
            1 => random.Next(-5, 2000),
            2 => Math.Round(random.NextDouble() * 10, 3),
            _ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-300, 300)),
        };
        object? Text() => random.Next(5) == 0 ? null : (string.Concat(random.GetItems(Pieces, random.Next(6))) + "z").Trim();
        for (int trial = 0; trial < 25; trial++)
        {
            int rows = random.Next(1, 9);
            Array[] columns = [.. Enumerable.Range(0, random.Next(1, 5)).Select(Array (column) => column % 2 == 1 && extension != "dat"
                ? Enumerable.Range(0, rows).Select(_ => Text()).ToArray()
                : Enumerable.Range(0, rows).Select(_ => Number()).ToArray())];
            var table = new Table([.. columns.Select((_, column) => $"Grade {"ABCD"[column]} (g/t)")], columns);
            DataFile.Write(table, PathOf("table." + extension));
            Assert.Equal(Show(table), Show(DataFile.Read(PathOf("table." + extension))));
        }
    }

    [Fact]
    public void Text_that_a_spreadsheet_would_run_is_guarded_and_numbers_are_not()
    {
        DataFile.Write(new(["=Note", "Z"], [new object?[] { "=1+1", "@SUM(A1)", "-2+3", "+x" }, new double[] { -1.5, 2, 3, 4 }]), PathOf("a.csv"));
        Assert.Equal(["'=Note,Z", "'=1+1,-1.5", "'@SUM(A1),2", "'-2+3,3", "'+x,4"], File.ReadAllLines(PathOf("a.csv")));
    }

    [Fact]
    public void A_refused_write_leaves_the_old_file_and_nothing_else()
    {
        string path = Save("a.dat", "old");
        AssertRefused("MissingCodeInUse", "-MissingValue", () => DataFile.Write(new(["V"], [new double[] { 1, -999 }]), path));
        AssertRefused("TextInGslib", "'Rock'", () => DataFile.Write(new(["Rock"], [new object?[] { "granite" }]), path));
        AssertRefused("UnknownFormat", ".parquet", () => DataFile.Write(new(["V"], [new double[] { 1 }]), PathOf("a.doc")));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["a.dat"], Files);
    }
}
