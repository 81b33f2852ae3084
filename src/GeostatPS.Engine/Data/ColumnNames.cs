using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Finds columns and variables by name, without regard to case or outer spaces.</summary>
internal static class ColumnNames
{
    private static readonly string[][] Usual =
    [
        ["x", "east", "easting", "xloc", "xlocation", "xcoord", "xcoordinate", "xcollar", "midx", "xc", "xcentre", "xcenter"],
        ["y", "north", "northing", "yloc", "ylocation", "ycoord", "ycoordinate", "ycollar", "midy", "yc", "ycentre", "ycenter"],
        ["z", "elevation", "elev", "rl", "zloc", "zlocation", "zcoord", "zcoordinate", "zcollar", "midz", "zc", "zcentre", "zcenter"],
    ];

    /// <summary>The usual names of the column that says which drillhole a row is from, as stems.</summary>
    public static string[] Hole { get; } = ["hole", "holeid", "holename", "holeno", "holenumber", "bhid", "dhid", "drillhole", "drillholeid", "borehole", "boreholeid", "well", "wellid"];

    public static bool Same(string a, string b) => a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    public static bool Has(IEnumerable<string> names, string name) => names.Any(other => Same(other, name));

    public static int Find(IReadOnlyList<string> names, string name)
    {
        int[] matches = [.. Enumerable.Range(0, names.Count).Where(i => Same(names[i], name))];
        if (matches.Length > 1) matches = [.. matches.Where(i => names[i] == name).DefaultIfEmpty(-1)];
        return matches switch
        {
            [>= 0 and int only] => only,
            [] => throw GeostatException.Of("UnknownColumn", $"There is no column '{name}'. {Present(names)}"),
            _ => throw GeostatException.Of("AmbiguousColumn", $"More than one column is called '{name}'. Rename one. {Present(names)}"),
        };
    }

    /// <summary>The coordinate columns that have usual names, up to <paramref name="most"/> of them; empty when there is no X.</summary>
    public static string[] Coordinates(IReadOnlyList<string> names, IReadOnlyList<string> excluded, int most = 3)
    {
        string[][] found = [.. Usual.Take(most).Select(usual => names.Where(name => !Has(excluded, name) && usual.Contains(Stem(name))).ToArray())];
        if (found.FirstOrDefault(matches => matches.Length > 1) is { } rivals)
        {
            throw GeostatException.Of("AmbiguousCoordinate",
                $"The columns {Quote(rivals)} could each be the same coordinate. Name the coordinates with -Coordinate.");
        }

        string[] coordinates = [.. found.TakeWhile(matches => matches.Length == 1).Select(matches => matches[0])];
        return coordinates.Length == found.Count(matches => matches.Length == 1) ? coordinates : [];
    }

    public static string Present(IReadOnlyList<string> names)
    {
        string hint = names is [string only] && only.AsSpan().ContainsAny(";\t")
            ? " The file seems to have arrived as one column: read it with Import-GeostatData, or give Import-Csv its -Delimiter."
            : "";
        return $"The columns are {Quote(names)}.{hint}";
    }

    public static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    /// <summary>"Easting (m)" and "X_COORD" become "easting" and "xcoord".</summary>
    public static string Stem(string name) => string.Concat(name.Split('(', '[')[0].Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
