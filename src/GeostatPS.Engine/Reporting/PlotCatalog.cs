using System.Reflection;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Reporting;

/// <summary>Every plot on offer, and the choice among them.</summary>
internal static class PlotCatalog
{
    public static IReadOnlyList<(PlotAttribute Offer, Type Plotter)> Entries { get; } =
    [
        .. typeof(Plotter).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Plotter)))
            .SelectMany(type => type.GetCustomAttributes<PlotAttribute>().Select(offer => (Offer: offer, Plotter: type)))
            .OrderBy(entry => !entry.Offer.IsDefault).ThenBy(entry => entry.Offer.Kind, StringComparer.Ordinal),
    ];

    public static IReadOnlyList<string> Kinds { get; } = [.. Entries.Select(entry => entry.Offer.Kind).Distinct().Order(StringComparer.Ordinal)];

    private static Type[] Known { get; } = [.. Entries.SelectMany(entry => entry.Offer.Inputs.Concat(entry.Offer.Beside)).Distinct()];

    /// <summary>Whether some plot takes this object as it is. Anything else can only be a row.</summary>
    public static bool Knows(object item) => item is Model || Array.Exists(Known, type => type.IsInstanceOfType(item));

    public static void RequireKind(string? kind)
    {
        if (kind is not null && !ColumnNames.Has(Kinds, kind)) throw GeostatException.Of("UnknownPlotKind", $"There is no -Kind '{kind}'. The kinds are {string.Join(", ", Kinds)}.");
    }

    public static (PlotAttribute Offer, Type Plotter) Choose(string? kind, IReadOnlyList<Type> present)
    {
        RequireKind(kind);
        if (present.Count == 0) throw GeostatException.Of("NothingToPlot", $"There is nothing to plot. Pipe in rows, block models or a result.");
        var suited = Entries.Where(entry => Suits(entry.Offer, present)).ToList();
        int chosen = suited.FindIndex(entry => kind is null || ColumnNames.Same(entry.Offer.Kind, kind));
        return chosen >= 0 ? suited[chosen] : throw Unsuited(kind, present);
    }

    public static bool Suits(PlotAttribute offer, IReadOnlyList<Type> present) =>
        present.Any(type => offer.Inputs.Any(type.IsAssignableTo)) && present.All(type => offer.Inputs.Concat(offer.Beside).Any(type.IsAssignableTo));

    public static GeostatException Unsuited(string? kind, IReadOnlyList<Type> present)
    {
        string input = string.Join(" with ", present.Select(type => type == typeof(Table) ? "rows" : type.Name));
        string[] kinds = [.. Entries.Where(entry => Suits(entry.Offer, present)).Select(entry => entry.Offer.Kind).Distinct()];
        return kinds.Length > 0
            ? GeostatException.Of("NoSuchPlot", $"-Kind {kind} does not draw {input}. Use -Kind {string.Join(" or ", kinds)}.")
            : GeostatException.Of("NoSuchPlot", $"No plot draws {input}. Pass one kind of result at a time.");
    }
}
