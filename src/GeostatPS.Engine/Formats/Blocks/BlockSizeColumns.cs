using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Finds the columns that hold the blocks' sizes, as one set. Zinc and dysprosium have the names of sizes too.</summary>
internal sealed partial class BlockSizeColumns(Table table, IReadOnlyList<string> coordinates, Point[] centres)
{
    /// <summary>A question mark stands for the letter of the axis, or for the name of its coordinate.</summary>
    private static readonly string[] Patterns = UsualNames.Words(
        "d? ?inc ?size size? dim? ?dim ?length length? ?len ?dimension dimension? ?span ?step ?width ?extent "
        + "cellsize? ?cellsize blocksize? ?blocksize blksize? ?siz inc? tam? tamano? tamanho? taille?");

    /// <summary>One for each coordinate; empty when the table has none.</summary>
    public string[] Find()
    {
        var axes = Enumerable.Range(0, coordinates.Count).ToArray();
        string[][] named = Array.ConvertAll(axes, axis => table.Names.Where(name => PatternOf(name, axis) is not null).ToArray());
        if (named.SelectMany(names => names).All(MayBeGrade))
        {
            foreach (int axis in axes) RequireGrades(named[axis], axis);
            return [];
        }

        string?[] chosen = Array.ConvertAll(axes, axis => Choose(named, axis));
        return chosen.Contains(null) ? throw GeostatException.Of("InvalidBlocks",
            $"It has cell sizes along some axes only. Give a column for each, such as DX, DY and DZ, or name them with -SizeColumn.") : [.. chosen!];
    }

    /// <summary>The size along an axis that the blocks lack, such as DZ in a plan. It is no variable.</summary>
    public IEnumerable<string> Spare() => Enumerable.Range(coordinates.Count, 3 - coordinates.Count)
        .SelectMany(axis => table.Names.Where(name => PatternOf(name, axis) is not null && !MayBeGrade(name)));

    private static bool MayBeGrade(string name) => UsualNames.Stem(WithoutNumber(name)) is "zinc" or "dy";

    /// <summary>Of two columns whose names differ only in case, the reader numbers the second.</summary>
    private static string WithoutNumber(string name) => Numbered().Replace(name, "");

    private static GeostatException Unsettled(IEnumerable<string> names, int axis) => GeostatException.Of("AmbiguousColumn",
        $"The values do not settle whether {ColumnNames.Quote(names)} holds the size of the blocks along {"XYZ"[axis]}, or a grade. Name the sizes with -SizeColumn, or rename the grade.");

    [GeneratedRegex("_[2-9]$")]
    private static partial Regex Numbered();

    private string? PatternOf(string name, int axis)
    {
        string? coordinate = coordinates.ElementAtOrDefault(axis);
        if (coordinate is not null && ColumnNames.Same(name, "_" + coordinate)) return "_?";

        string bare = WithoutNumber(name);
        string[] spellings = [UsualNames.Stem(bare), UsualNames.Core(bare), UsualNames.Letters(bare)];
        string[] letters = ["xyz"[axis].ToString(), .. coordinate is null ? Array.Empty<string>() : [UsualNames.Core(coordinate)]];
        return Array.Find(Patterns, pattern => letters.Any(letter => spellings.Contains(pattern.Replace("?", letter, StringComparison.Ordinal))));
    }

    private string? Choose(string[][] named, int axis)
    {
        bool IsInSet(string name) => named.Index().All(other => other.Item.Any(one => PatternOf(one, other.Index) == PatternOf(name, axis)));
        bool IsSpelledAlike(string name) =>
            named[0].Any(first => PatternOf(first, 0) == PatternOf(name, axis) && first.Any(char.IsLower) == name.Any(char.IsLower));
        string[] left = named[axis];
        if (left is [var only]) return !MayBeGrade(only) || Tiles(only, axis) || IsSpelledAlike(only) ? only : throw Unsettled(left, axis);

        foreach (var test in new Predicate<string>[] { IsInSet, name => Tiles(name, axis), name => !MayBeGrade(name) })
        {
            if (Array.Exists(left, test)) left = Array.FindAll(left, test);
        }

        bool areEqual = left.All(name => table.Cells(name).Cast<object?>().SequenceEqual(table.Cells(left[0]).Cast<object?>()));
        return areEqual ? left.FirstOrDefault() : throw Unsettled(left, axis);
    }

    /// <summary>Without other sizes, a name that may be a grade is one, unless it is just what the size would be.</summary>
    private void RequireGrades(string[] names, int axis)
    {
        foreach (string name in names)
        {
            bool isStep = table.Cells(name) is double[] values
                && values.Distinct().ToArray() is [var size]
                && Math.Abs(size - LeastGap(axis)) < 1e-6 * size;
            if (isStep) throw Unsettled([name], axis);
        }
    }

    /// <summary>Whether blocks of these sizes would share their faces, as those of a model do.</summary>
    private bool Tiles(string name, int axis)
    {
        if (table.Cells(name) is not double[] sizes || !sizes.All(size => size > 0)) return false;
        if (sizes.Distinct().Count() == 1) return !(LeastGap(axis) is var gap && Math.Abs(gap / sizes[0] - Math.Round(gap / sizes[0])) > 0.01);

        var faces = centres.Zip(sizes).SelectMany(block => new[] { block.First[axis] - block.Second / 2, block.First[axis] + block.Second / 2 });
        int places = centres.Select(centre => centre[axis]).Distinct().Count();
        return faces.Select(face => Math.Round(face, 3)).Distinct().Count() <= 1.5 * places + 1;
    }

    private double LeastGap(int axis)
    {
        double[] places = [.. centres.Select(centre => centre[axis]).Distinct().Order()];
        return places.Zip(places.Skip(1), (low, high) => high - low).DefaultIfEmpty(double.NaN).Min();
    }
}
