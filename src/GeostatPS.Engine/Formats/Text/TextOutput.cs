using System.Buffers;
using System.Globalization;
using System.Text;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes records as UTF-8, with numbers that read back exactly and are the same under every culture.</summary>
internal sealed class TextOutput(Stream stream, char delimiter)
{
    private const int LongestNumber = 32;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;|\t\r\n");
    private readonly byte[] buffer = new byte[1 << 16];
    private int length;
    private bool inRecord;

    /// <summary>NaN is an empty cell.</summary>
    public void Number(double value)
    {
        StartCell();
        if (!double.IsNaN(value) && value.TryFormat(buffer.AsSpan(length), out int written, provider: CultureInfo.InvariantCulture)) length += written;
    }

    /// <summary>A cell of text, in quotes where it needs them, that no spreadsheet will run.</summary>
    public void Text(string text)
    {
        StartCell();
        text = FormulaGuard.Add(text);
        Verbatim(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public void Cell(object? cell)
    {
        if (cell is double number) Number(number);
        else Text(NumberText.Write(cell));
    }

    /// <summary>The column names. Excel takes a file as UTF-8 only with a byte-order mark, which some mining packages reject, so it is there only when needed.</summary>
    public void Header(IReadOnlyList<string> names, IEnumerable<string> otherText)
    {
        if (!names.Concat(otherText).All(text => Ascii.IsValid(text))) Verbatim("\uFEFF");
        foreach (string name in names) Text(name);
        EndRecord();
    }

    public void Verbatim(string text)
    {
        int most = Encoding.UTF8.GetMaxByteCount(text.Length);
        if (length + most > buffer.Length) Flush();
        if (most > buffer.Length) stream.Write(Encoding.UTF8.GetBytes(text));
        else length += Encoding.UTF8.GetBytes(text, buffer.AsSpan(length));
    }

    public void EndRecord()
    {
        if (length == buffer.Length) Flush();
        buffer[length++] = (byte)'\n';
        inRecord = false;
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private void StartCell()
    {
        if (length + LongestNumber >= buffer.Length) Flush();
        if (inRecord) buffer[length++] = (byte)delimiter;
        inRecord = true;
    }
}
