using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes a workbook of one sheet. Every cell is a number, a truth value or inline text, and so never a formula.</summary>
internal static partial class WorkbookWriter
{
    private const int MostRows = 1_048_575, LongestText = 32_767;
    private const string Schemas = "http://schemas.openxmlformats.org/";
    private const string Main = Schemas + "spreadsheetml/2006/main", Relations = Schemas + "officeDocument/2006/relationships";
    private const string SheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private static readonly (string Name, string Xml)[] FixedParts =
    [
        ("[Content_Types].xml", $"""<Types xmlns="{Schemas}package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"""
            + $"""<Override PartName="/xl/workbook.xml" ContentType="{SheetType}sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{SheetType}worksheet+xml"/></Types>"""),
        ("_rels/.rels", Relation("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets></workbook>"""),
        ("xl/_rels/workbook.xml.rels", Relation("worksheet", "worksheets/sheet1.xml")),
    ];

    public static void Write(Table table, Stream stream, RunContext context)
    {
        FileLimits.RequireColumns(table.Names.Count);
        if (table.RowCount > MostRows) throw GeostatException.Of("TooLarge", $"A worksheet holds {MostRows:N0} rows, and there are {table.RowCount:N0}. Write CSV or Parquet.");
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, text) in FixedParts)
        {
            using var part = archive.CreateEntry(name).Open();
            part.Write(Encoding.UTF8.GetBytes(text));
        }

        using var xml = XmlWriter.Create(archive.CreateEntry("xl/worksheets/sheet1.xml").Open(), new() { CloseOutput = true, Encoding = new UTF8Encoding(false) });
        Array[] columns = [.. table.Columns];
        xml.WriteStartElement("worksheet", Main);
        xml.WriteStartElement("sheetData");
        for (int row = 0; row <= table.RowCount; row++)
        {
            context.Progress("Writing the worksheet", (double)row / (table.RowCount + 1));
            xml.WriteStartElement("row");
            xml.WriteAttributeString("r", XmlConvert.ToString(row + 1));
            bool empty = row > 0 && TableWriter.IsEmpty(columns, row - 1);
            for (int column = 0; column < columns.Length; column++)
            {
                WriteCell(xml, $"{Letters(column)}{row + 1}", row == 0 ? table.Names[column] : empty ? TableWriter.EmptyRowCell : columns[column].GetValue(row - 1));
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private static void WriteCell(XmlWriter xml, string reference, object? cell)
    {
        if (cell is null or double.NaN) return;
        string text = NumberText.Write(cell is bool truth ? (truth ? 1 : 0) : cell);
        if (text.Length > LongestText) throw GeostatException.Of("TooLarge", $"Cell {reference} has {text.Length:N0} characters, and a worksheet's cell holds {LongestText:N0}. Write CSV or Parquet.");
        xml.WriteStartElement("c");
        xml.WriteAttributeString("r", reference);
        if (cell is not double) xml.WriteAttributeString("t", cell is bool ? "b" : "inlineStr");
        if (cell is double or bool)
        {
            xml.WriteElementString("v", text);
        }
        else
        {
            xml.WriteStartElement("is");
            xml.WriteElementString("t", NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_"));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    private static string Relation(string type, string target) =>
        $"""<Relationships xmlns="{Schemas}package/2006/relationships"><Relationship Id="rId1" Type="{Relations}/{type}" Target="{target}"/></Relationships>""";

    // Characters that XML forbids, and text that would itself be taken for an escape.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}
