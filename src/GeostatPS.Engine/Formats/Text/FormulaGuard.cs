using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>Spreadsheets run a cell of delimited text that starts with =, +, - or @. An apostrophe in front keeps it text.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => NeedsGuard(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> text) => text is ['\'', .. var rest] && NeedsGuard(rest) ? rest : text;

    // Text that looks guarded already is guarded again, so that Remove gives back exactly what Add was given.
    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..] && !double.IsFinite(NumberText.Parse(text, comma: false));
}
