using System.IO.Compression;
using System.Xml;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>
/// What the library that reads workbooks does not tell, from the sheets' own XML. It gives cells with errors as empty ones,
/// and counts empty cells that have a format towards a sheet's size.
/// </summary>
internal sealed class WorkbookScan
{
    public WorkbookScan(Stream stream, RunContext context)
    {
        // The old .xls format is not a zip archive, and is small.
        if (stream.ReadByte() != 'P') return;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        FileLimits.RequireSize(archive.Entries.Sum(entry => entry.Length));
        var sheets = archive.Entries.Where(IsSheet).ToList();
        if (sheets.Count > 0) (Rows, Columns) = (0, 0);
        foreach (var sheet in sheets) Scan(sheet, context);
    }

    /// <summary>The last row in which any sheet has a value.</summary>
    public int Rows { get; private set; } = int.MaxValue;

    public int Columns { get; private set; } = int.MaxValue;

    /// <summary>The first cell with an error, or with a formula that was never calculated.</summary>
    public string? FirstError { get; private set; }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.OrdinalIgnoreCase) && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>From 1: C7 gives 3.</summary>
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter).Take(4).Aggregate(0, (column, letter) => 26 * column + char.ToUpperInvariant(letter) - 'A' + 1);

    private void Scan(ZipArchiveEntry sheet, RunContext context)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        string? cell = null, type = null;
        int row = 0, column = 0;
        bool awaitsValue = false;
        while (xml.Read())
        {
            context.ThrowIfStopped();
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = int.TryParse(xml.GetAttribute("r"), out int number) ? number : row + 1;
                    column = 0;
                    break;
                case (XmlNodeType.Element, "c"):
                    (cell, type) = (xml.GetAttribute("r"), xml.GetAttribute("t"));
                    column = cell is null ? column + 1 : ColumnOf(cell);
                    awaitsValue = false;
                    break;
                case (XmlNodeType.Element, "f"):
                    awaitsValue = type is null or "n";
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    (Rows, Columns) = (Math.Max(Rows, row), Math.Max(Columns, column));
                    awaitsValue &= xml.IsEmptyElement || (xml.Read() && !xml.HasValue);
                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue || type == "e":
                    FirstError ??= cell ?? "a cell";
                    break;
            }
        }
    }
}
