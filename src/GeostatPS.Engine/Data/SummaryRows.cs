using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Finds a spreadsheet's rows of sums and averages, which would pass for samples.</summary>
internal static partial class SummaryRows
{
    /// <summary>The rows that are left when the summaries are out, with a warning; null when there are none.</summary>
    /// <param name="labels">The first filled cell of each row.</param>
    /// <param name="place">Names a row in messages.</param>
    public static int[]? Others(object?[] labels, Table table, Func<int, string> place, RunContext context)
    {
        List<int> found = [];
        bool isInFooter = true;
        for (int row = labels.Length - 1; row >= 0; row--)
        {
            if (labels[row] is null) continue;
            isInFooter &= IsLabel(labels, row, Figure()) || IsLabel(labels, row, Sum());
            if (isInFooter || IsLabel(labels, row, Sum())) found.Add(row);
        }

        // A table that is mostly such rows is one of statistics, and is read as it is.
        if (found.Count > Math.Max(labels.Length / 2, found.Count < labels.Length - 1 ? 8 : 0)) return null;
        if (found is [.., var first])
        {
            string others = found.Count > 1 ? FormattableString.Invariant($" So are {found.Count - 1:N0} more like it.") : "";
            context.Warn($"{place(first)} starts with '{Excerpt.Of((string)labels[first]!)}', so it is taken as a row of sums or averages and left out.{others}");
        }
        else if (UnlabelledSum(table) is { } column)
        {
            found.Add(labels.Length - 1);
            context.Warn($"{place(found[0])} has no label, and its '{column}' is the Total or average of the rows above, so it is left out.");
        }

        return found.Count == 0 ? null : [.. Enumerable.Range(0, labels.Length).Except(found)];
    }

    public static bool IsSum(object? label) => label is string text && Sum().IsMatch(text);

    /// <summary>A hole may be called Total too, but then it has rows that follow each other.</summary>
    private static bool IsLabel(object?[] labels, int row, Regex words) => labels[row] is string { Length: > 1 and < 60 } text
        && !text.Equals(labels.ElementAtOrDefault(row - 1)) && !text.Equals(labels.ElementAtOrDefault(row + 1)) && words.IsMatch(text);

    /// <summary>The column that the last row sums or averages, if that row alone lacks a first cell.</summary>
    private static string? UnlabelledSum(Table table)
    {
        static bool IsBlank(object? cell) => NumberText.Write(cell).Length == 0;
        if (table.RowCount < 4 || table.Names.Count < 2) return null;
        var first = table.Columns.First();
        if (!IsBlank(first.GetValue(table.RowCount - 1)) || first.Cast<object?>().SkipLast(1).Any(IsBlank)) return null;
        return table.Names.Zip(table.Columns).FirstOrDefault(column => EndsInSum(column.Second)).First;
    }

    private static bool EndsInSum(Array column)
    {
        static double Number(object? cell) =>
            NumberText.Read(cell, NumberFormat.Default, comma: cell is string text && text.Contains(',')) ?? double.NaN;
        double last = Number(column.GetValue(column.Length - 1));
        double[] above = [.. column.Cast<object?>().SkipLast(1).Select(Number).Where(double.IsFinite)];
        bool IsNear(double figure) => Math.Abs(last - figure) < 1e-3 * Math.Abs(figure);
        return above.Distinct().Count() > 1 && (IsNear(above.Sum()) || IsNear(above.Average()));
    }

    [GeneratedRegex(@"^\s*((grand |sub-? ?|sous-)?tota(l|ls|les|ux)(\s.*)?|.*\s(total|average)|sum|(weighted )?(average|mean|avg)|promedio|moyenne)[\s:.]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex Sum();

    /// <summary>Words that are summaries only at the foot of a table.</summary>
    [GeneratedRegex(@"^\s*(m[ií]n(imum|imo)?|m[aá]x(imum|imo)?|m[eé]dia(n|na|ne)?|count|variance|st(an)?d(ard)?\.? ?(dev(iation)?)?|suma|soma|somme)[\s:.]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Figure();
}
