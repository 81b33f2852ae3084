using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>One edge of a vine: the copula of two variables given some others. Variables are numbered from 1.</summary>
[TableView("Edge", "Copula")]
public sealed partial record VinePair(int First, int Second, IReadOnlyList<int> Given, Copula Copula)
{
    /// <summary>Such as <c>1,3|2</c>.</summary>
    public string Edge => Label(First, Second, Given);

    /// <summary>Reads an edge written as <see cref="Edge"/> gives it.</summary>
    public static VinePair Parse(string edge, Copula copula)
    {
        var match = EdgeText().Match(edge.Replace(" ", "", StringComparison.Ordinal));
        if (!match.Success) throw GeostatException.Of("InvalidVine", $"Cannot read the pair '{edge}'. Write two variable numbers and those they are given, as in '1,2' or '1,3|2'.");
        int[] numbers = [.. match.Groups["n"].Captures.Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];
        return new(numbers[0], numbers[1], numbers[2..], copula);
    }

    public override string ToString() => $"{Edge}: {Copula}";

    internal static string Label(int first, int second, IEnumerable<int> given) => $"{first},{second}|{string.Join(',', given)}".TrimEnd('|');

    internal VineCopula.Link ToLink(int dimension)
    {
        int[] all = [First, Second, .. Given];
        if (all.Any(variable => variable < 1 || variable > dimension) || all.Distinct().Count() < all.Length || Copula.Dimension != 2)
        {
            throw GeostatException.Of("InvalidVine", $"Pair {Edge} needs different variables from 1 to {dimension}, and a copula of two variables.");
        }

        return new(First - 1, Second - 1, Given.Sum(variable => 1 << (variable - 1)), Copula.Formulas, Copula.Formulas.Select([1, 0]));
    }

    [GeneratedRegex(@"^(?<n>[0-9]{1,4}),(?<n>[0-9]{1,4})(\|(?<n>[0-9]{1,4})(,(?<n>[0-9]{1,4}))*)?$")]
    private static partial Regex EdgeText();
}
