using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A rock type, or a split of some types into branches by thresholds on one latent field. The branches are in order, and
/// only those that are next to each other can touch.
/// </summary>
internal sealed partial class RockTree
{
    public RockTree(int type) => (Types, Branches) = ([type], []);

    public RockTree(RockTree[] branches) => (Types, Branches) = ([.. branches.SelectMany(branch => branch.Types)], branches);

    /// <summary>The numbers of its types, from 0.</summary>
    public int[] Types { get; }

    public RockTree[] Branches { get; }

    /// <summary>Each split before those within it, as their brackets open in the text.</summary>
    public IEnumerable<RockTree> Splits => Branches is [] ? [] : Branches.SelectMany(branch => branch.Splits).Prepend(this);

    /// <summary>Reads text such as <c>(Cover, (Oxide, Transition, Fresh))</c>. A name with a comma or a bracket goes in single quotes.</summary>
    public static RockTree Parse(string text, IReadOnlyList<string> names)
    {
        GeostatException Wrong(string problem) => GeostatException.Of("InvalidTree",
            $"The tree '{Excerpt.Of(text)}' {problem}. Name each of {ColumnNames.Quote(names)} once, as in (A, (B, C)).");
        static RockTree Close(List<RockTree> branches) => branches is [var only] ? only : new([.. branches]);

        Stack<List<RockTree>> open = new([[]]);
        foreach (string token in Token().Matches(text).Select(match => match.Value.Trim()).Where(token => token is not ("" or ",")))
        {
            if (token == "(" && open.Count <= Categories.Most) open.Push([]);
            else if (token == ")" && open.Count > 1 && open.Pop() is [_, ..] branches) open.Peek().Add(Close(branches));
            else if (token is "(" or ")") throw Wrong("has a stray bracket");
            else if (ColumnNames.Has(names, Unquoted(token))) open.Peek().Add(new(ColumnNames.Find(names, Unquoted(token))));
            else throw Wrong($"names {token}, which is no type");
        }

        var tree = open.Count == 1 && open.Peek().Count > 0 ? Close(open.Peek()) : throw Wrong("is not complete");
        return tree.Types.Order().SequenceEqual(Enumerable.Range(0, names.Count)) ? tree : throw Wrong("lacks a type, or has one twice");
    }

    public static string Quoted(string name) => name.AsSpan().ContainsAny("(),'") ? $"'{name.Replace("'", "''", StringComparison.Ordinal)}'" : name;

    public string Text(IReadOnlyList<string> names) =>
        Branches is [] ? Quoted(names[Types[0]]) : $"({string.Join(", ", Branches.Select(branch => branch.Text(names)))})";

    /// <summary>-1 for a type that is not in this split.</summary>
    public int BranchOf(int type) => Array.FindIndex(Branches, branch => branch.Types.Contains(type));

    /// <summary>The thresholds between the branches that give the types these proportions.</summary>
    public double[] Thresholds(double[] proportions)
    {
        const double Least = 1e-9;
        double Share(RockTree branch) => branch.Types.Sum(type => Math.Max(Least, proportions[type]));
        double whole = Share(this), below = 0;
        return Array.ConvertAll(Branches[..^1], branch => Gaussian.Quantile((below += Share(branch)) / whole));
    }

    private static string Unquoted(string token) => token is ['\'', .. var inner, '\''] ? inner.Replace("''", "'", StringComparison.Ordinal) : token;

    [GeneratedRegex(@"\s*'([^']|'')*'|[(),]|[^(),]+")]
    private static partial Regex Token();
}
