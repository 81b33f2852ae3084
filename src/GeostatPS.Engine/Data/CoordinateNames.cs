using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Finds the coordinate columns as a set that belongs together, so that yttrium is not taken for north.</summary>
internal static partial class CoordinateNames
{
    private static readonly string[] Patterns =
        UsualNames.Words("? ?loc ?location ?coord ?coordinate ?collar mid? ?c ?centre ?center centroid? ?centroid ?world coord?");

    private static readonly (string East, string North)[] Pairs =
    [
        .. Patterns.Select(pattern => (pattern.Replace('?', 'x'), pattern.Replace('?', 'y'))),
        ("east", "north"), ("easting", "northing"), ("este", "norte"), ("leste", "norte"), ("est", "nord"),
    ];

    private static readonly string[][] Usual =
    [
        [.. Pairs.Select(pair => pair.East)],
        [.. Pairs.Select(pair => pair.North)],
        [.. Patterns.Select(pattern => pattern.Replace('?', 'z')), .. UsualNames.Words("elevation elev rl cota elevacion elevacao altitude")],
    ];

    public static bool IsOne(string name) => Enumerable.Range(0, 3).Any(axis => IsExact(name, axis) || IsLoose(name, axis)) || Degrees.IsName(name);

    /// <summary>The coordinate columns that have usual names, up to <paramref name="most"/> of them; empty when there is no X.</summary>
    public static string[] Find(IReadOnlyList<string> names, IReadOnlyList<string> excluded, int most = 3)
    {
        // Micromine calls the size of a block along EAST _EAST.
        bool IsSize(string name) => name.StartsWith('_') && ColumnNames.Has(names, name[1..]);
        string[] free = [.. names.Where(name => !ColumnNames.Has(excluded, name) && !IsSize(name) && !GradeUnit().IsMatch(name))];
        string[][] found = [.. Enumerable.Range(0, 3).Select(axis => Candidates(free, axis))];
        KeepPairs(found);
        if (found is [[var east], _, { Length: > 1 } heights]) found[2] = HeightsWith(east, heights);

        found = found[..Math.Min(most, 3)];
        if (Array.Find(found, matches => matches.Length > 1) is { } rivals)
        {
            throw GeostatException.Of("AmbiguousCoordinate",
                $"The columns {ColumnNames.Quote(rivals)} could each be the same coordinate. Name the coordinates with -Coordinate.");
        }

        string[] coordinates = [.. found.TakeWhile(matches => matches.Length == 1).Select(matches => matches[0])];
        return coordinates.Length == found.Count(matches => matches.Length == 1) ? coordinates : [];
    }

    private static bool IsExact(string name, int axis) => Usual[axis].Contains(UsualNames.Stem(name));

    /// <summary>E and N are east and north only beside the name of a grid.</summary>
    private static bool IsLoose(string name, int axis) =>
        Usual[axis].Contains(UsualNames.Core(name)) || (axis < 2 && UsualNames.Core(name) == "en"[axis..(axis + 1)] && UsualNames.GridOf(name) != "");

    private static string[] Candidates(string[] names, int axis) => Array.FindAll(names, name => IsExact(name, axis) || IsLoose(name, axis));

    /// <summary>Narrows east and north to those that make a pair, and to plain names before those with a unit or a grid.</summary>
    private static void KeepPairs(string[][] found)
    {
        var pairs = found[0].SelectMany(east => found[1].Where(north => IsPair(east, north)).Select(north => (East: east, North: north))).ToList();
        if (pairs.Exists(pair => IsExact(pair.East, 0))) pairs.RemoveAll(pair => !IsExact(pair.East, 0));
        if (pairs.Count > 0)
        {
            found[0] = [.. pairs.Select(pair => pair.East).Distinct()];
            found[1] = [.. pairs.Select(pair => pair.North).Distinct()];
            return;
        }

        // Names on two grids make no set.
        for (int axis = 0; axis < 2; axis++) found[axis] = Array.FindAll(found[axis], name => UsualNames.GridOf(name) == "");
    }

    private static bool IsPair(string east, string north)
    {
        var cores = (UsualNames.Core(east), UsualNames.Core(north));
        return UsualNames.GridOf(east) == UsualNames.GridOf(north) && (Pairs.Contains(cores) || cores == ("e", "n"));
    }

    private static string[] HeightsWith(string east, string[] heights)
    {
        string[] onGrid = Array.FindAll(heights, name => UsualNames.GridOf(name) == UsualNames.GridOf(east));
        string[] exact = Array.FindAll(onGrid, name => IsExact(name, 2));
        return exact.Length > 0 ? exact : onGrid.Length > 0 ? onGrid : heights;
    }

    [GeneratedRegex(@"[(\[]\s*(pp[mb]|%|pct|g/t|gpt|mg/kg)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GradeUnit();
}
