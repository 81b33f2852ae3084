using GeostatPS.Engine.Reporting;

namespace GeostatPS.Engine.Report;

/// <summary>What the report's template shows. All text is escaped there, apart from the figures, which escape their own.</summary>
internal sealed record ReportPage(
    string Title, string Subtitle, bool Passed, string Verdict, string[] Cautions, string Headline, ReportCard[] Cards, string Range, ReportSection[] Sections);

internal sealed record ReportCard(string Name, string Value, string? Unit, string Range, string? Change, bool Significant);

/// <param name="Name">Its entry in the list of contents.</param>
internal sealed record ReportSection(string Name, params ReportBlock[] Blocks)
{
    public string Id => Name.Split(' ')[0].ToLowerInvariant();
}

/// <summary>A paragraph, a list, a table, a figure, or figures behind a slider.</summary>
internal sealed record ReportBlock
{
    public string? Text { get; private init; }

    public string[]? Items { get; private init; }

    public string[]? Headers { get; private init; }

    public ReportRow[]? Rows { get; private init; }

    /// <summary>How many of the table's first columns hold words; the others hold numbers.</summary>
    public int WordColumns { get; private init; }

    public string? Svg { get; private init; }

    public string[]? Frames { get; private init; }

    public static ReportBlock Paragraph(string text) => new() { Text = text };

    public static ReportBlock List(string caption, IEnumerable<string> items) => new() { Text = caption, Items = [.. items] };

    public static ReportBlock Table(string? caption, int wordColumns, string[] headers, IEnumerable<ReportRow> rows) =>
        new() { Text = caption, WordColumns = wordColumns, Headers = headers, Rows = [.. rows] };

    /// <param name="id">Different for each figure of a page.</param>
    public static ReportBlock Plot(string id, Panel[] panels) =>
        new() { Svg = panels.Length == 0 ? null : new Figure(panels) { Columns = panels.Length % 3 == 0 ? 3 : 2 }.ToSvg(id) };

    public static ReportBlock Slider(string caption, string id, Panel[][] frames) =>
        new() { Text = caption, Frames = [.. frames.Select((panels, i) => Plot($"{id}{i}_", panels).Svg!)] };
}

/// <param name="Marked">Draws the eye to a failed check or a real change.</param>
internal sealed record ReportRow(string[] Cells, bool Marked = false);
