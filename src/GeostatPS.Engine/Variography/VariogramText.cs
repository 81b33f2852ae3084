using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// The text form of a variogram: terms joined by '+', each <c>sill Nug</c> or <c>sill Shape(ranges; angles)</c>.
/// A power structure starts with its exponent: <c>sill Pow(exponent; ranges; angles)</c>.
/// </summary>
internal static partial class VariogramText
{
    private const string Number = @"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?";
    private static readonly string[] Names = ["Sph", "Exp", "Gau", "Cub", "Hol", "Pow"];

    public static VariogramModel Read(string text)
    {
        double nugget = 0;
        List<VariogramStructure> structures = [];
        for (int at = 0; ;)
        {
            var term = Term().Match(text, at);
            if (!term.Success) throw Unreadable(text, $"a sill and a structure are expected at character {at + 1}");
            double sill = Parse(term.Groups["sill"].Value, text);
            string name = term.Groups["name"].Value;
            string[] lists = term.Groups["lists"].Success ? term.Groups["lists"].Value.Split(';') : [];
            if (name.ToUpperInvariant() is "NUG" or "NUGGET")
            {
                if (lists.Length > 0) throw Unreadable(text, "a nugget has no range");
                nugget += sill >= 0 ? sill : throw GeostatException.Of("InvalidVariogram", $"A nugget's sill must be zero or more, not {sill}.");
            }
            else
            {
                structures.Add(ReadStructure(name, sill, lists, text));
            }

            at = term.Index + term.Length;
            if (at == text.Length) return new(nugget, structures);
            if (text[at++] != '+') throw Unreadable(text, $"'+' is expected at character {at}");
        }
    }

    public static string Write(VariogramModel model) =>
        string.Join(" + ", model.Structures.Select(Write).Prepend($"{Join([model.Nugget])} Nug").Skip(model.Nugget > 0 ? 0 : 1));

    public static string Write(VariogramStructure structure)
    {
        List<double> ranges = [structure.MajorRange, structure.MinorRange, structure.VerticalRange];
        List<double> angles = [structure.Azimuth, structure.Dip, structure.Plunge];
        while (ranges.Count > 1 && ranges[^1] == ranges[^2]) ranges.RemoveAt(ranges.Count - 1);
        while (angles.Count > 0 && angles[^1] == 0) angles.RemoveAt(angles.Count - 1);
        List<double>[] lists = structure.Type != StructureType.Power ? [ranges, angles]
            : ranges is [1] && angles is [] ? [[structure.Exponent]]
            : [[structure.Exponent], ranges, angles];
        return $"{Join([structure.Sill])} {Names[(int)structure.Type]}({string.Join("; ", lists.Where(list => list.Count > 0).Select(Join))})";
    }

    private static VariogramStructure ReadStructure(string name, double sill, string[] lists, string text)
    {
        var type = (StructureType)Enumerable.Range(0, Names.Length).FirstOrDefault(
            i => name.Equals(Names[i], StringComparison.OrdinalIgnoreCase) || name.Equals(((StructureType)i).ToString(), StringComparison.OrdinalIgnoreCase), -1);
        if (type < 0) throw Unreadable(text, $"'{name}' is not one of Nug, {string.Join(", ", Names)}");
        List<double[]> numbers = [.. lists.Select(list => Array.ConvertAll(list.Split(','), item => Parse(item, text)))];
        double exponent = 1;
        if (type == StructureType.Power)
        {
            exponent = numbers is [[double power], ..] ? power : throw Unreadable(text, "Pow takes its exponent first, as in Pow(1.5)");
            numbers = numbers.Count > 1 ? numbers[1..] : [[1]];
        }

        if (numbers.Count is 0 or > 2 || numbers.Any(list => list.Length > 3))
        {
            throw Unreadable(text, $"{name} takes one to three ranges, then ';' and up to three angles");
        }

        double[] ranges = numbers[0], angles = [.. numbers.ElementAtOrDefault(1) ?? [], 0, 0, 0];
        return new(type, sill, ranges[0], ranges[Math.Min(1, ranges.Length - 1)], ranges[^1], angles[0], angles[1], angles[2], exponent);
    }

    private static double Parse(string item, string text) => double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        ? value
        : throw Unreadable(text, $"'{item.Trim()}' is not a number");

    private static string Join(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(n => n.ToString("R", CultureInfo.InvariantCulture)));

    private static GeostatException Unreadable(string text, string reason) => GeostatException.Of("InvalidVariogram",
        $"Cannot read the variogram '{text}': {reason}. Write it like '0.1 Nug + 0.9 Sph(300, 200, 40; 30)', with decimal points.");

    [GeneratedRegex($@"\G\s*(?<sill>{Number})\s*(\*\s*)?(?<name>[A-Za-z]+)\s*(\((?<lists>[^()]*)\)\s*)?", RegexOptions.ExplicitCapture)]
    private static partial Regex Term();
}
