using System.Text.Json.Serialization;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>The names of the codes in a variable, such as rock types. The member names are part of the format of stored realizations.</summary>
/// <param name="KeepsCodes">Rows and tables show the codes, and the names in a column beside them. Otherwise the names stand for the codes.</param>
[method: JsonConstructor]
internal sealed record Categories(string[] Names, double[] Codes, bool KeepsCodes)
{
    public const int Most = 255;

    /// <summary>The codes count from 1.</summary>
    public Categories(IReadOnlyList<string> names, bool keepsCodes = false)
        : this([.. names], [.. names.Select((_, i) => i + 1.0)], keepsCodes)
    {
    }

    /// <summary>Whether the names only repeat the codes.</summary>
    internal bool AreNumbers => Names.SequenceEqual(Codes.Select(code => NumberText.Write(code)));

    public static string ShareName(string category) => "P_" + category;

    /// <summary>Names that are all different numbers are their own codes. Any others are numbered in alphabetical order.</summary>
    public static Categories Of(IEnumerable<string> names)
    {
        string[] distinct = [.. names.Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)];
        double[] numbers = Array.ConvertAll(distinct, name => NumberText.Parse(name, comma: false));
        if (!numbers.All(double.IsFinite) || numbers.Distinct().Count() < numbers.Length) return new(distinct);
        Array.Sort(numbers, distinct);
        return new(distinct, numbers, KeepsCodes: false);
    }

    /// <summary>A column as a variable of categories; null when it has too many different cells for that, or none.</summary>
    public static CellValues? Encode(Array column)
    {
        string?[] labels = [.. column.Cast<object?>().Select(cell => NumberText.Write(cell).Trim() is { Length: > 0 } label ? label : null)];
        var distinct = labels.OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).Take(Most + 1).ToList();
        if (distinct.Count is 0 or > Most) return null;

        var categories = Of(distinct);
        var codes = categories.Names.Zip(categories.Codes).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return new(Array.ConvertAll(labels, label => label is null ? double.NaN : codes[label])) { Categories = categories };
    }

    /// <summary>For each cell, the number from 1 of the largest share; NaN where none is above zero.</summary>
    public static double[] Largest(IReadOnlyList<double[]> shares)
    {
        var largest = new double[shares[0].Length];
        for (int cell = 0; cell < largest.Length; cell++)
        {
            int best = 0;
            for (int other = 1; other < shares.Count; other++) best = shares[other][cell] > shares[best][cell] ? other : best;
            largest[cell] = shares[best][cell] > 0 ? best + 1 : double.NaN;
        }

        return largest;
    }

    /// <summary>The category with the largest share in each cell.</summary>
    public CellValues Commonest(IReadOnlyList<double[]> shares) =>
        new(Array.ConvertAll(Largest(shares), number => double.IsNaN(number) ? number : Codes[(int)number - 1])) { Categories = this };

    /// <summary>From 0; -1 for NaN and for a code that has no name.</summary>
    public int IndexOf(double code) => Codes.AsSpan().IndexOf(code);

    public string? NameOf(double code) => Names.ElementAtOrDefault(IndexOf(code));

    /// <summary>What a row shows: the name, or the code where that is kept or is the name.</summary>
    public Func<double, object?> Shown() => KeepsCodes || AreNumbers ? code => double.IsNaN(code) ? null : code : NameOf;

    public bool IsSame(Categories? other) => other is not null && Names.SequenceEqual(other.Names) && Codes.SequenceEqual(other.Codes);

    public Categories Checked() => Names.Length == Codes.Length && Names.Length > 0 && Codes.Distinct().Count(double.IsFinite) == Codes.Length
        ? this
        : throw GeostatException.Of("DamagedFile", $"Its categories do not each have a name and a code of their own. Export it again.");
}
