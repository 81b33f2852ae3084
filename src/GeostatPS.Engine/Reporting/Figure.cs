using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using GeostatPS.Engine.Core;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>Panels in rows, as one SVG document or one HTML page.</summary>
internal sealed record Figure(params IReadOnlyList<Panel> Panels)
{
    private const int TitleHeight = 36;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public string? Title { get; init; }

    /// <summary>Panels in a row; left out, the figure is about square.</summary>
    public int? Columns { get; init; }

    /// <summary>Whether a path names an HTML page. Anything but SVG and HTML is an error.</summary>
    public static bool IsHtml(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".SVG" => false,
        ".HTML" or ".HTM" => true,
        _ => throw GeostatException.Of("UnknownFormat", $"A plot is written as SVG or HTML, and '{Path.GetFileName(path)}' names neither. End the path in .svg or .html."),
    };

    public void Save(string path) => AtomicFile.WriteText(path, (IsHtml(path) ? ToHtml() : ToSvg()) + "\n");

    /// <param name="id">Keeps the clip paths of figures apart when they share a page.</param>
    public string ToSvg(string id = "f")
    {
        if (Panels.Count == 0) throw GeostatException.Of("NothingToPlot", $"The input holds nothing that can be drawn. Check that it is not empty.");
        int columns = Math.Min(Panels.Count, Columns ?? (Panels.Count == 3 ? 3 : (int)Math.Ceiling(Math.Sqrt(Panels.Count)))), top = Title is null ? 0 : TitleHeight;
        int width = columns * Panel.Width, height = top + (Panels.Count + columns - 1) / columns * Panel.Height;
        return new XElement(Svg + "svg",
            Attributes(("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", "img"), ("font-family", "Helvetica, Arial, sans-serif")),
            new XElement(Svg + "title", Caption),
            new XElement(Svg + "rect", Attributes(("width", width), ("height", height), ("fill", "white"))),
            Title is null ? null : new XElement(Svg + "text", Attributes(("x", width / 2), ("y", 26), ("text-anchor", "middle"), ("font-size", 17), ("font-weight", 700)), Printable(Title)),
            Panels.Select((panel, i) => new XElement(Svg + "g",
                Attributes(("transform", $"translate({i % columns * Panel.Width} {top + i / columns * Panel.Height})")), Render(panel, $"{id}p{i}"))))
            .ToString(SaveOptions.DisableFormatting);
    }

    private string Caption => Printable(Title ?? string.Join("; ", Panels.Select(panel => panel.Model.Title).Distinct()));

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] pairs) => pairs.Select(pair => new XAttribute(pair.Name, pair.Value));

    /// <summary>Without the characters that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "));

    /// <summary>A word joiner stops OxyPlot from reading _{ and ^{ in a user's name as subscript and superscript.</summary>
    private static string? Literal(string? text) => text?.Replace("_{", "_\u2060{", StringComparison.Ordinal).Replace("^{", "^\u2060{", StringComparison.Ordinal);

    private static IEnumerable<XElement> Render(Panel panel, string id)
    {
        var model = panel.Model;
        (model.Title, model.Subtitle) = (Literal(model.Title), Literal(model.Subtitle));
        foreach (var axis in model.Axes) axis.Title = Literal(axis.Title);
        foreach (var series in model.Series) series.Title = Literal(series.Title);

        IPlotModel plot = model;
        plot.Update(true);
        foreach (var (axis, value) in panel.Included) axis.Include(value);
        plot.Update(false);
        using var stream = new MemoryStream();
        using (var canvas = new Canvas(stream))
        {
            plot.Render(canvas, new(0, 0, Panel.Width, Panel.Height));
            canvas.Complete();
            canvas.Flush();
        }

        // OxyPlot draws its own failures as text, where they would pass for a plot.
        if (model.GetLastPlotException() is { } error) throw new InvalidOperationException($"The plot '{model.Title}' could not be drawn. {error.Message}", error);
        var root = XElement.Load(new MemoryStream(stream.ToArray()));
        foreach (var element in root.Descendants())
        {
            if (element.Attribute("id") is { } name) name.Value = id + name.Value;
            if (element.Attribute("clip-path") is { } clip) clip.Value = clip.Value.Replace("#", "#" + id, StringComparison.Ordinal);
            element.SetAttributeValue("font-family", null);
            if (element.Name.LocalName != "image") continue;
            var link = element.Attributes().First(attribute => attribute.Name.LocalName == "href");
            link.Remove();
            element.Add(Attributes(("href", link.Value), ("style", "image-rendering:optimizeSpeed;image-rendering:pixelated")));
        }

        GroupMarkers(root);
        return root.Elements();
    }

    /// <summary>OxyPlot repeats the style on every marker, which is three quarters of a scatter plot's bytes. Here a run of like markers shares one.</summary>
    private static void GroupMarkers(XElement root)
    {
        foreach (var parent in root.Descendants(Svg + "ellipse").Select(marker => marker.Parent!).Distinct().ToArray())
        {
            List<XElement> children = [];
            XElement? run = null;
            foreach (var child in parent.Elements())
            {
                if (child.Name != Svg + "ellipse" || (string?)child.Attribute("rx") != (string?)child.Attribute("ry"))
                {
                    children.Add(child);
                    run = null;
                    continue;
                }

                double Pixels(string name) => Math.Round((double)child.Attribute(name)!, 1);
                if (run is null || (string?)run.Attribute("style") != (string?)child.Attribute("style")) children.Add(run = new(Svg + "g", child.Attribute("style")));
                run.Add(new XElement(Svg + "circle", Attributes(("cx", Pixels("cx")), ("cy", Pixels("cy")), ("r", Pixels("rx")))));
            }

            parent.ReplaceNodes(children);
        }
    }

    private string ToHtml() => string.Create(CultureInfo.InvariantCulture, $$"""
        <!DOCTYPE html>
        <html lang="en">
        <head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">{{new XElement("title", Caption)}}
        <style>svg { display: block; margin: 1em auto; max-width: 100%; height: auto }</style></head>
        <body>{{ToSvg()}}</body>
        </html>
        """);

    private sealed class Canvas(Stream stream) : SvgRenderContext(stream, Panel.Width, Panel.Height, false, new PdfRenderContext(Panel.Width, Panel.Height, OxyColors.White), OxyColors.Undefined, true)
    {
        /// <summary>OxyPlot puts the baseline at the foot of the line, so text is raised by its descent.</summary>
        public override void DrawText(ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight, double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) =>
            base.DrawText(rotate == 0 ? new(p.X, p.Y - 0.22 * fontSize) : p, Printable(text ?? ""), c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize: null);

        /// <summary>The measurer works in points, which are 4/3 pixels; a little more is left for fonts wider than Arial.</summary>
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            string.IsNullOrEmpty(text) ? OxySize.Empty : new(1.36 * base.MeasureText(text, fontFamily, fontSize, fontWeight).Width, 1.2 * fontSize * (1 + text.Count('\n')));
    }
}
