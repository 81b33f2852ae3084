using System.IO.Compression;
using System.Text;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Tests.Formats;

public class DataFileReadingTests : FileTests
{
    private const string Expected = "Code: '007' '1E5' '12' | X: 1234.5 2000 3.25 | Au: 0.5 - 1.125";

    [Theory]
    [InlineData("Code,X,Au\n007,1234.5,0.5\n1E5,2000,\n12,3.25,1.125\n")]
    [InlineData("Code,X,Au\r\n007,1234.5,0.5\r1E5,2000,NA\n12,3.25,1.125")]
    [InlineData("Code;X;Au\n007;1.234,5;0,5\n1E5;2.000;\n12;3,25;1,125\n")]
    [InlineData("sep=;\nCode;X;Au;\n007;1 234,5;0,5;\n;;;\n1E5;2\u00A0000;n/a;\n12;3,25;1,125;\n;;;\n")]
    [InlineData("Code\tX\tAu\n007\t1,234.5\t.5\n1E5\t2,000\t\n12\t3.25\t1125e-3\n")]
    [InlineData("\"Code\", \"X\" , Au \n 007 , \"1,234.5\",0.5\n  \n1E5,2000,\"\"\n12,3.25,1.125\n\n\u001A")]
    [InlineData("Code,X,Au\n007,\"1234,5\",\"0,5\"\n1E5,2000,\n12,\"3,25\",\"1,125\"\n")]
    [InlineData("Code      X   Au\n007  1234,5  0,5\n1E5    2000  NaN\n 12    3,25  1,125\n")]
    [InlineData("Gold samples of the north pit in 2024\nCode X Au\n007 1234.5 0.5\n1E5 2000 NA\n12 3.25 1.125\n")]
    [InlineData("Assays; north pit,,\nRows:,3,\n,,\nCode,X,Au\n,m,g/t\n007,1234.5,0.5\n1E5,2000,\n12,3.25,1.125\n")]
    [InlineData("Gold\n3\nCode\nX\nAu\n007 1.2345D+03 0.5\n1E5, 0.2+004, NaN\n12\t3.25\t1.125E+00\n")]
    [InlineData("Gold\n3 3 1 1\nCode\nX\nAu\n007 1234.5\n0.5\n1E5 2000\nNA\n12 3.25\n1.125\n")]
    public void Every_layout_gives_the_same_rows(string text)
    {
        Assert.Equal(Expected, Read(text));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("cp1252", false)]
    public void Every_encoding_gives_the_same_text(string name, bool mark)
    {
        var encoding = TextEncodings.Named(name);
        string path = Save("rocks.csv", [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Rock,Cu\nGrès à Müller,1\n")]);
        Assert.Equal("Rock: 'Grès à Müller' | Cu: 1", Show(DataFile.Read(path, null, Context)));
        Assert.Equal(name == "cp1252", Warnings.Count > 0);
    }

    [Fact]
    public void Other_code_pages_and_mixed_encodings_must_be_named()
    {
        string path = Save("rocks.csv", TextEncodings.Named("1251").GetBytes("Rock,Cu\nГранит,1\n"));
        AssertRefused("UnknownEncoding", "Line 2", () => DataFile.Read(path));
        Assert.Equal("Rock: 'Гранит' | Cu: 1", Show(DataFile.Read(path, new() { Encoding = "windows-1251" })));
        AssertRefused("UnknownEncoding", "-Encoding", () => DataFile.Read(Save("mixed.csv", [.. "A\nx"u8, 0xE9, .. "\nGrès\n"u8])));
    }

    [Fact]
    public void A_letter_or_a_line_end_may_straddle_two_buffers()
    {
        var table = DataFile.Read(Save("long.csv", "Rock,V\r\n" + string.Concat(Enumerable.Repeat("é€,12\r\n", 40_000))), null, Context);
        Assert.Equal(40_000, table.Cells("Rock").Cast<string>().Count(rock => rock == "é€"));
        Assert.Empty(Warnings);
        AssertRefused("WrongCellCount", "Line 40002 ", () => Read("Rock,V\r\n" + string.Concat(Enumerable.Repeat("ab,12\r\n", 40_000)) + "a,1,2"));
    }

    [Theory]
    [InlineData("X;Au\n1;2\n2;1,234\n", "AmbiguousNumber", "Line 3 of column 'Au' holds '1,234'")]
    [InlineData("X,Au\n1,2\n2,<0.01\n", "NotANumber", "Line 3 of column 'Au' holds '<0.01', a value below detection")]
    [InlineData("X,Au\n1,2\n2,3\n2,0,5\n", "WrongCellCount", "Line 4 has 3 cells")]
    [InlineData("X,Y,Au\n1,2,3\n4,5,6\n7,8", "WrongCellCount", "cut short")]
    [InlineData("X Y Au\n1 2 3\n4 6\n7 8 9", "WrongCellCount", "Line 3")]
    [InlineData("X,Rock\n1,\"granite\n2,basalt\n", "UnclosedQuote", "Line 2")]
    [InlineData("1,2,3\n4,5,6\n", "NoHeader", "-HeaderLine")]
    [InlineData("North pit gold\nX Y Au\n1 2 3\n4 5 6\n", "AmbiguousHeader", "Line 1 and line 2")]
    [InlineData("Gold\n3\nX\nY\nAu\n1 2 3\n4 5\n6\n", "WrongCellCount", "Line 7")]
    [InlineData("\n \n", "EmptyFile", "nothing")]
    public void What_cannot_be_read_one_way_is_refused(string text, string id, string words) => AssertRefused(id, words, () => Read(text));

    [Theory]
    [InlineData("X,Au\n1,2\n2,3\n3,lost\n", "X: 1 2 3 | Au: '2' '3' 'lost'", "Line 4 of column 'Au'")]
    [InlineData("X;Au\n1.250;0,5\n2.500;1\n", "X: 1250 2500 | Au: 0.5 1", "thousands")]
    [InlineData("X,Au,au\n1,2,3\n", "X: 1 | Au: 2 | au_2: 3", "More than one")]
    [InlineData("X,Y,Au\n1,2\n3,4,5\n", "X: 1 3 | Y: 2 4 | Au: - 5", "line 2")]
    [InlineData("Rock,Au\na,1\nb,2\nTotal,3\n", "Rock: 'a' 'b' | Au: 1 2", "sums")]
    public void What_is_assumed_is_said(string text, string expected, string words)
    {
        Assert.Equal(expected, Read(text));
        Assert.Contains(words, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Au ppm\n0,5\n1,5\n", "Au ppm: 0.5 1.5")]
    [InlineData("X,Note\n1,a;b\n2,c;d\n", "X: 1 2 | Note: 'a;b' 'c;d'")]
    [InlineData("BHID,Id\n1.10,1\n1.1,2\n", "BHID: '1.10' '1.1' | Id: 1 2")]
    [InlineData("Code From To\n1 0 2\nA 2 4\nB 4 6\n", "Code: '1' 'A' 'B' | From: 0 2 4 | To: 2 4 6")]
    [InlineData(",X,V\n0,1,2\n", "Column1: 0 | X: 1 | V: 2")]
    [InlineData("Rock,45,75\na,1,2\n", "Rock: 'a' | 45: 1 | 75: 2")]
    [InlineData("Rock,Size,75\na,1,2\n", "Rock: 'a' | Size: 1 | 75: 2")]
    [InlineData("Z,Rock\n\u22125,Gre\u0300s\n", "Z: -5 | Rock: 'Grès'")]
    public void Awkward_tables_are_read_as_meant(string text, string expected) =>
        Assert.Equal(expected, Read(text, text.StartsWith("Rock,45", StringComparison.Ordinal) ? new() { HeaderLine = 1 } : null));

    [Theory]
    [InlineData(BelowDetection.Half, "0.01")]
    [InlineData(BelowDetection.Limit, "0.02")]
    [InlineData(BelowDetection.Zero, "0")]
    [InlineData(BelowDetection.Missing, "-")]
    public void Values_below_detection_get_the_chosen_treatment(BelowDetection treatment, string value) =>
        Assert.Equal($"X: 1 2 | Au: {value} 3", Read("X;Au\n1;< 0,02\n2;3\n", new() { Numbers = new() { BelowDetection = treatment } }));

    [Theory]
    [InlineData("<c r='B5' t='e'><v>#DIV/0!</v></c>")]
    [InlineData("<c r='B5'><f>B4*2</f><v></v></c>")]
    public void A_workbook_with_a_title_and_a_cell_without_a_value_is_read_with_a_warning(string cell)
    {
        string path = PathOf("book.xlsx");
        DataFile.Write(new(["X"], [new double[] { 1 }]), path);
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            static string Text(string at, string text) => $"<c r='{at}' t='inlineStr'><is><t>{text}</t></is></c>";
            archive.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(Encoding.UTF8.GetBytes("<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>"
                + $"<row r='1'>{Text("A1", "Assays")}</row><row r='3'>{Text("A3", "Hole")}{Text("B3", "Au")}</row>"
                + $"<row r='4'><c r='A4'><f>3*4</f><v>12</v></c>{Text("B4", " 0,5")}</row><row r='5'>{Text("A5", "007")}{cell}</row></sheetData></worksheet>"));
        }

        Assert.Equal("Hole: '12' '007' | Au: 0.5 -", Show(DataFile.Read(path, new() { Worksheet = "data" }, Context)));
        Assert.Contains("B5", Assert.Single(Warnings), StringComparison.Ordinal);
        AssertRefused("UnknownWorksheet", "'Data'", () => DataFile.Read(path, new() { Worksheet = "Collars" }));
    }

    [Fact]
    public void Each_limit_is_named()
    {
        AssertRefused("TooLarge", "Line 2 is longer", () => Read("X\n" + new string('1', FileLimits.LineLength + 1)));
        AssertRefused("TooLarge", "16,384 columns", () => Read(string.Join(',', Enumerable.Repeat("a", FileLimits.Columns + 1))));
        AssertRefused("TooLarge", "2 GB", () => FileLimits.RequireSize(FileLimits.TableBytes + 1));
    }
}
