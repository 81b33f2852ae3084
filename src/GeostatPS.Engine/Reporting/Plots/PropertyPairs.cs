using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Reporting;

/// <summary>Which properties a figure of pairs shows.</summary>
internal static class PropertyPairs
{
    /// <summary>The panels grow with the square of the properties, and more than this cannot be read on a screen.</summary>
    private const int Most = 7;

    /// <summary>The names in -Property, or else those available; the first few, with a warning, when they are too many.</summary>
    public static string[] Choose(IReadOnlyList<string> available, PlotRequest request)
    {
        var names = request.Property.Count > 0 ? request.Property : available;
        if (names.Count > Most) request.Context.Warn($"The plot shows the first {Most} of {names.Count} properties. Choose others with -Property.");
        return [.. names.Take(Most)];
    }

    public static void RequireTwo(IReadOnlyList<string> names, string? kind)
    {
        if (names.Count < 2) throw Require.Invalid($"-Kind {kind} needs two or more properties, not only {ColumnNames.Quote(names)}. Name them with -Property.");
    }
}
