using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Finds columns and variables by name, without regard to case or outer spaces.</summary>
internal static class ColumnNames
{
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

    public static string Present(IReadOnlyList<string> names)
    {
        string hint = names is [string only] && only.AsSpan().ContainsAny(";\t")
            ? " The file seems to have arrived as one column: read it with Import-GeostatData, or give Import-Csv its -Delimiter."
            : "";
        return $"The columns are {Quote(names)}.{hint}";
    }

    public static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));
}
