using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A cell that holds only a quotation mark repeats the one above it.</summary>
internal static class DittoMarks
{
    public const string Mark = "\"";

    /// <summary>Whether a cell is the stretch of a file between two marks: it starts at the end of a cell, and ends at the start of one.</summary>
    /// <param name="width">The cells in a row.</param>
    public static bool HasSwallowed(object? cell, int width) =>
        cell is string { Length: > 2 } text && text[0] is ',' or ';' or '\t' or '\r' or '\n' && text.AsSpan().TrimEnd("\r\n") is var inner
        && Math.Max(inner.Count(','), Math.Max(inner.Count(';'), inner.Count('\t'))) >= Math.Max(1, width - 1);

    public static void Fill(object?[] cells, string name, Func<int, string> place, RunContext context)
    {
        bool isFirst = true;
        for (int row = 1; row < cells.Length; row++)
        {
            if (cells[row] is not (Mark or "\u3003" or "\u201D") || cells[row - 1] is null) continue;
            if (isFirst) context.Warn($"{place(row)} of column '{name}' holds a ditto mark. Each such cell takes the value above it.");
            isFirst = false;
            cells[row] = cells[row - 1];
        }
    }
}
