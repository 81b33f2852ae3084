using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// The text form of a coregionalization: <c>name: variogram</c> for each property and <c>name x name: variogram</c> for
/// each pair, apart by semicolons or lines. The sills of a cross variogram may be negative, and it may be just 0.
/// </summary>
internal static partial class CoregionalizationText
{
    public static CoregionalizationModel Read(string text)
    {
        (string Label, string Terms)[] entries = [.. Separator().Split(text).Where(entry => !string.IsNullOrWhiteSpace(entry)).Select(entry =>
            entry.LastIndexOf(':') is > 0 and var colon ? (entry[..colon].Trim(), entry[(colon + 1)..].Trim()) : throw Unreadable($"'{entry.Trim()}' lacks a name and a colon"))];
        string[] labels = [.. entries.Select(entry => entry.Label)];
        string[] names = [.. labels.Where(label => !label.Contains(" x ", StringComparison.OrdinalIgnoreCase))];
        if (names.Length < 2) throw Unreadable("it needs the direct variograms of two or more properties");

        Dictionary<string, (VariogramModel Shape, Matrix<double> Sills)> structures = [];
        HashSet<int> used = [];
        foreach (var (i, j) in Entries(names.Length))
        {
            int[] found = [.. Enumerable.Range(0, labels.Length).Where(k => ColumnNames.Same(labels[k], Label(names, i, j)) || ColumnNames.Same(labels[k], Label(names, j, i)))];
            if (found is not [int only]) throw Unreadable($"'{Label(names, i, j)}' is {(found is [] ? "missing" : "given twice")}");
            used.Add(only);
            foreach (var (shape, sill) in Terms(entries[only].Terms))
            {
                structures.TryAdd(shape.Text, (shape, Matrix<double>.Build.Dense(names.Length, names.Length)));
                structures[shape.Text].Sills[j, i] = structures[shape.Text].Sills[i, j] += sill;
            }
        }

        foreach (string stray in labels.Where((_, k) => !used.Contains(k))) throw Unreadable($"'{stray}' names a property that has no direct variogram");
        return new(names, structures.Values.Select(structure => structure.Shape), structures.Values.Select(structure => structure.Sills));
    }

    public static IEnumerable<string> Write(CoregionalizationModel model) => Entries(model.Count).Select(entry =>
    {
        var terms = model.Shapes.Zip(model.Sills, (shape, sills) => (Shape: shape, Sill: sills[entry.First, entry.Second])).Where(term => term.Sill != 0)
            .Select(term => $"{term.Sill.ToString("R", CultureInfo.InvariantCulture)} {Name(term.Shape)}");
        return $"{Label(model.Property, entry.First, entry.Second)}: {string.Join(" + ", terms.DefaultIfEmpty("0")).Replace("+ -", "- ", StringComparison.Ordinal)}";
    });

    /// <summary>A shape's text without its sill of 1.</summary>
    public static string Name(VariogramModel shape) => shape.Text[2..];

    /// <summary>The direct variograms, then each cross variogram once.</summary>
    public static IEnumerable<(int First, int Second)> Entries(int count) =>
        Enumerable.Range(0, count).SelectMany(i => Enumerable.Range(i, count - i).Select(j => (i, j))).OrderBy(entry => entry.i != entry.j);

    private static string Label(string[] names, int i, int j) => i == j ? names[i].Trim() : $"{names[i].Trim()} x {names[j].Trim()}";

    /// <summary>Each term is read as a variogram of its own, with its sign taken off first.</summary>
    private static IEnumerable<(VariogramModel Shape, double Sill)> Terms(string text) => text == "0" ? [] : TermStart().Split(text).SelectMany(term =>
    {
        string unsigned = term.TrimStart('+', '-', ' ');
        int sign = term[..^unsigned.Length].Count(letter => letter == '-') % 2 == 0 ? 1 : -1;

        // The added term lets a sill be zero, which a whole variogram's cannot be.
        return CoregionalizationModel.Terms(Parsed(unsigned)).SkipLast(1).Select(one => (one.Shape, sign * one.Sill));
    });

    private static VariogramModel Parsed(string term)
    {
        try
        {
            return VariogramModel.Parse($"{term} + 1 Sph(1)");
        }
        catch (GeostatException error)
        {
            throw new GeostatException(error.Id, error.Message.Replace(" + 1 Sph(1)", "", StringComparison.Ordinal), error);
        }
    }

    private static GeostatException Unreadable(string reason) => GeostatException.Of("InvalidCoregionalization",
        $"Cannot read the coregionalization: {reason}. Write it like 'Co: 1 Nug + 11 Sph(1.2); Ni: 10 Nug + 60 Sph(1.2); Co x Ni: 20 Sph(1.2)', with 0 for a pair that is not correlated.");

    /// <summary>A line break, or a semicolon outside brackets.</summary>
    [GeneratedRegex(@"[\r\n]|;(?![^()]*\))")]
    private static partial Regex Separator();

    /// <summary>The sign after a closing bracket or a nugget.</summary>
    [GeneratedRegex(@"(?<=\)|nug|nugget)\s*(?=[+-])", RegexOptions.IgnoreCase)]
    private static partial Regex TermStart();
}
