using System.IO.Compression;
using System.Text;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Formats;

/// <summary>Tables that would give a wrong number if they were read as they look.</summary>
public class MisreadingTests : FileTests
{
    [Theory]
    [InlineData("-999.25")]
    [InlineData("-9966699")]
    [InlineData("-1e21")]
    [InlineData("1e30")]
    [InlineData("-32768")]
    [InlineData("-777")]
    [InlineData("999999")]
    [InlineData("-99 -999 1.7e38")]
    public void A_code_is_found_by_how_it_stands_apart(string text)
    {
        double[] codes = Array.ConvertAll(text.Split(' '), GslibText.Number);
        foreach (double scale in new[] { 0.01, 1, 100 })
        {
            Assert.Equal(codes.Order(), MissingCodes.Find([.. Lognormal(300, 1, scale), .. codes, double.NaN]).Order());
        }
    }

    [Fact]
    public void Real_values_are_no_codes()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            double[] grades = Lognormal(20 + 5 * seed, seed, Math.Pow(10, seed % 5 - 2));
            Assert.Empty(MissingCodes.Find(grades));
            double[] scores = Array.ConvertAll(grades, grade => Math.Log(grade / grades[0]));
            Assert.Empty(MissingCodes.Find(scores));
            Assert.Empty(MissingCodes.NegativeLimits(scores, []));
        }

        Assert.All([[-90, -50, -52, -90], [0, 0, 1], [0, 0, 0, 99], [60, 61, 99.9], [-10, 0, 10, 20]], (double[] values) => Assert.Empty(MissingCodes.Find(values)));
    }

    [Theory]
    [InlineData("Id,Au\nA,1\nB,-\nC,NS\nD,3", "Id: 'A' 'B' 'C' 'D' | Au: 1 - - 3", "not sampled")]
    [InlineData("Id,Au\nA,1\nB,-0.01\nC,2", "Id: 'A' 'B' 'C' | Au: 1 -0.01 2", "-NegativeBelowDetection")]
    [InlineData("Id,Au\nA,BDL\nB,1\nC,2", "Id: 'A' 'B' 'C' | Au: 'BDL' '1' '2'", "-BelowDetection")]
    [InlineData("Id,Au\nA,>10\nB,1\nC,2", "Id: 'A' 'B' 'C' | Au: '>10' '1' '2'", "-AboveDetection")]
    [InlineData("Id,Au\nA,1\nA Total,1\nB,2\nC,3\nAverage,2\nMax,3", "Id: 'A' 'B' 'C' | Au: 1 2 3", "sums or averages")]
    [InlineData("X,Rock,Au\n1,a,1\n2,b,2\n3,c,4\n,,7", "X: 1 2 3 | Rock: 'a' 'b' 'c' | Au: 1 2 4", "no label")]
    [InlineData("Hole,To,Rock\nA,1,GR\nA,2,\"\nA,3,\"\n\",4,\"\nB,1,BA", "Hole: 'A' 'A' 'A' 'A' 'B' | To: 1 2 3 4 1 | Rock: 'GR' 'GR' 'GR' 'GR' 'BA'", "ditto")]
    [InlineData("Au,Rock,Alt\n1,NA,TR\n2,NA,NS\n3,N/A,NS", "Au: 1 2 3 | Rock: - - - | Alt: 'TR' 'NS' 'NS'", null)]
    [InlineData("Id,Au\n-,-\nA,1\nB,2", "Id: 'A' 'B' | Au: 1 2", null)]
    [InlineData("Id,Au\nA,-\nB,1\nC,2", "Id: 'A' 'B' 'C' | Au: - 1 2", null)]
    [InlineData("Au,Rock\n1,NA\n2,GR", "Au: 1 2 | Rock: 'NA' 'GR'", null)]
    [InlineData("Name,Au\n1.1,1.1\n1.1,1.10\n1.10,2", "Name: '1.1' '1.1' '1.10' | Au: 1.1 1.1 2", null)]
    [InlineData("Hole,Au\nTotal,1\nTotal,2\nMAX,3\nB,4", "Hole: 'Total' 'Total' 'MAX' 'B' | Au: 1 2 3 4", null)]
    [InlineData("Id,Note\nA,\"\nsee log\"\nB,\",a\"", "Id: 'A' 'B' | Note: '\nsee log' ',a'", null)]
    [InlineData("T\npset\nx\ny\n3\nx\ny\nAu\n1 2 3", "x: 1 | y: 2 | Au: 3", null)]
    public void Rows_are_read_as_they_were_meant(string text, string expected, string? warning)
    {
        Assert.Equal(expected, Read(text));
        if (warning is null) Assert.Empty(Warnings);
        else Assert.Contains(warning, Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Each_word_of_a_laboratory_gets_its_treatment()
    {
        NumberFormat format = new() { BelowDetection = BelowDetection.Half, AboveDetection = AboveDetection.Limit, NegativeBelowDetection = true };
        Assert.Equal("Dip: -60 -60 -60 -60 -60 | Au: 0.01 0.01 0.05 10 1", Read("Dip,Au\n-60,BDL\n-60,<0.02\n-60,-0.1\n-60,>10\n-60,1", new() { Numbers = format }));
    }

    [Fact]
    public void A_file_without_names_takes_them_from_the_caller()
    {
        Assert.Equal("Hole: 'A' 'B' | Au: 1.5 2", Read("A;1,5\nB;2", new() { Header = ["Hole", "Au"] }));
        AssertRefused("WrongCellCount", "-Header has 2", () => Read("1,2,3\n4,5,6", new() { Header = ["X", "Y"] }));
        AssertRefused("AmbiguousHeader", "holds names", () => Read("E,N\n4,5", new() { Header = ["X", "Y"] }));
    }

    [Fact]
    public void A_wide_header_over_short_rows_is_refused_before_they_are_filled_out()
    {
        string text = string.Join(',', Enumerable.Range(0, 16_000).Select(column => $"c{column}")) + string.Concat(Enumerable.Repeat("\n1,2", 48_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused("TooLarge", "cells", () => Read(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    [Fact]
    public void A_workbook_is_read_as_it_is_shown()
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        DataFile.Write(new(["A"], [new double[] { 1 }]), PathOf("a.xlsx"));
        using (var archive = ZipFile.Open(PathOf("a.xlsx"), ZipArchiveMode.Update))
        {
            void Put(string name, string xml)
            {
                archive.GetEntry(name)?.Delete();
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }

            Put("xl/styles.xml", $"""<styleSheet {Main}><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>""");
            Put("xl/_rels/workbook.xml.rels", """
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="rId2" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles" Target="styles.xml"/></Relationships>
                """);
            Put("xl/worksheets/sheet1.xml", $"""
                <worksheet {Main}><sheetData>
                <row r="1"><c r="A1" t="inlineStr"><is><t>Hole</t></is></c><c r="B1" t="inlineStr"><is><t>Au</t></is></c></row>
                <row r="2"><c r="A2" s="1"><v>12</v></c><c r="B2"><v>1</v></c></row><row r="3"><c r="B3"><v>2</v></c></row>
                <row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>
                """);
        }

        Assert.Equal("Hole: '0012' '0012' | Au: 1 2", Show(DataFile.Read(PathOf("a.xlsx"))));
    }

    [SharedFact]
    public void Valid_Parquet_is_never_called_damaged()
    {
        var tables = Directory.GetFiles(TestData.Shared("formats/parquet")).ToDictionary(file => Path.GetFileName(file), file => DataFile.Read(file, null, Context));
        Assert.Equal(8, tables["alltypes_plain.parquet"].RowCount);
        Assert.Contains(-2, tables["float16_nonzeros_and_nans.parquet"].Numbers("x"));
        Assert.Contains(Warnings, warning => warning.StartsWith("Column 'geometry' is left out", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("MGA94_51_Easting MGA94_51_Northing RL_m Y Au", "MGA94_51_Easting MGA94_51_Northing RL_m")]
    [InlineData("Este Norte Elevación", "Este Norte Elevación")]
    [InlineData("UTM_E UTM_N Cota", "UTM_E UTM_N Cota")]
    [InlineData("East North RL Y Zn", "East North RL")]
    [InlineData("X Y Z UTM_East UTM_North UTM_RL", "X Y Z")]
    [InlineData("East UTM_North", "East")]
    [InlineData("X Y(ppm) X_2", "X")]
    public void Coordinates_are_found_as_a_set(string names, string expected) => Assert.Equal(expected.Split(' '), CoordinateNames.Find(names.Split(' '), []));

    private static double[] Lognormal(int count, int seed, double scale)
    {
        var random = new RandomStream(seed, "grades");
        return [.. Enumerable.Range(0, count).Select(_ => scale * Math.Exp(1.5 * random.NextNormal()))];
    }
}
