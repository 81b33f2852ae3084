using System.Numerics;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// A regular vine. Work happens in slots: one for each variable, then two for each edge, which hold the probability
/// of each of the edge's ends given the other end and the edge's conditioning set. Sets of variables are bit masks.
/// </summary>
internal sealed class VineCopula : CopulaFormulas
{
    private const int MarginPoints = 16384;
    private readonly Link[] links;
    private readonly (int First, int Second)[] inputs;
    private readonly Dictionary<int, int> bySet = [];

    public VineCopula(IEnumerable<Link> edges, int dimension)
        : base(dimension)
    {
        links = [.. edges.OrderBy(link => BitOperations.PopCount((uint)link.Given))];
        if (links.Length != dimension * (dimension - 1) / 2) throw Invalid($"{dimension} variables need {dimension * (dimension - 1) / 2} pairs, not {links.Length}");
        inputs = new (int, int)[links.Length];
        int[] groups = [.. Enumerable.Range(0, dimension + links.Length)];
        int Group(int node) => groups[node] == node ? node : Group(groups[node]);
        int GroupOf(int slot) => Group(slot < dimension ? slot : dimension + (slot - dimension) / 2);
        for (int i = 0; i < links.Length; i++)
        {
            var link = links[i];
            var (first, second) = inputs[i] = (Slot(link.First, link), Slot(link.Second, link));
            if (GroupOf(first) == GroupOf(second) || !bySet.TryAdd(link.Set, i)) throw Invalid($"pair {link} closes a loop in its tree");
            groups[GroupOf(first)] = GroupOf(second);
        }
    }

    public override bool HasDensity => links.All(link => link.Forward.HasDensity);

    public override double Tau => Select([0, 1]).Tau;

    private Ranks[] Points => field ??= Array.ConvertAll(EvenPoints(MarginPoints, RunContext.Default), column => new Ranks(column));

    public override double Cdf(ReadOnlySpan<double> u) => Dimension == 2 ? Select([0, 1]).Cdf(u) : IntegratedCdf(u);

    public override double LogDensity(ReadOnlySpan<double> u)
    {
        Span<double> slots = Fill(u, stackalloc double[Dimension + 2 * links.Length]);
        double sum = 0;
        for (int i = 0; i < links.Length; i++)
        {
            if (links[i].Set >> u.Length == 0) sum += links[i].Forward.LogDensity([slots[inputs[i].First], slots[inputs[i].Second]]);
        }

        return sum;
    }

    public override double Conditional(ReadOnlySpan<double> u)
    {
        int top = bySet[(1 << u.Length) - 1];
        return Fill(u, stackalloc double[Dimension + 2 * links.Length])[Dimension + 2 * top + (links[top].First == u.Length - 1 ? 0 : 1)];
    }

    public override double Quantile(ReadOnlySpan<double> given, double probability)
    {
        Span<double> slots = Fill(given, stackalloc double[Dimension + 2 * links.Length]);
        int next = given.Length;
        for (int rest = (1 << next) - 1; rest != 0;)
        {
            int i = bySet[rest | 1 << next];
            probability = Inside(links[i].Second == next
                ? links[i].Forward.Quantile([slots[inputs[i].First]], probability)
                : links[i].Backward.Quantile([slots[inputs[i].Second]], probability));
            rest = links[i].Given;
        }

        return probability;
    }

    public override double Tail(bool highFirst, bool highSecond) => Select([0, 1]).Tail(highFirst, highSecond);

    /// <summary>Two variables that the first tree does not join have no formula; evenly spread points stand in for it.</summary>
    public override CopulaFormulas Select(int[] variables)
    {
        if (variables is [int first, int second])
        {
            return !bySet.TryGetValue(1 << first | 1 << second, out int i) ? new EmpiricalCopula([Points[first], Points[second]])
                : links[i].First == first ? links[i].Forward : links[i].Backward;
        }

        int Renamed(int set) => Enumerable.Range(0, Dimension).Sum(k => (set >> variables[k] & 1) << k);
        return new VineCopula(links.Select(link => link with
        {
            First = Array.IndexOf(variables, link.First),
            Second = Array.IndexOf(variables, link.Second),
            Given = Renamed(link.Given),
        }), Dimension);
    }

    /// <summary>The last variable of a draw must be an end of the top edge; without it, what is left is again a vine.</summary>
    public override int[] Order(int[] first)
    {
        var order = new int[Dimension];
        for (int k = Dimension - 1, rest = (1 << Dimension) - 1; k >= 0; rest ^= 1 << order[k--])
        {
            int[] ends = k == 0 ? [BitOperations.Log2((uint)rest)] : [links[bySet[rest]].First, links[bySet[rest]].Second];
            order[k] = ends.MaxBy(end => (!first.Contains(end), end));
        }

        return order;
    }

    private static GeostatException Invalid(FormattableString reason) => GeostatException.Of("InvalidVine",
        $"The pairs are not a regular vine: {FormattableString.Invariant(reason)}. For three variables, give pairs such as '1,2', '2,3' and '1,3|2'.");

    private int Slot(int end, Link link) => link.Given == 0 ? end
        : bySet.TryGetValue(link.Given | 1 << end, out int i) && (links[i].First == end || links[i].Second == end) ? Dimension + 2 * i + (links[i].First == end ? 0 : 1)
        : throw Invalid($"pair {link} does not join two pairs of the tree before it");

    private Span<double> Fill(ReadOnlySpan<double> u, Span<double> slots)
    {
        u.CopyTo(slots);
        for (int i = 0; i < links.Length; i++)
        {
            if (links[i].Set >> u.Length != 0) continue;
            double first = slots[inputs[i].First], second = slots[inputs[i].Second];
            slots[Dimension + 2 * i] = Inside(links[i].Backward.Conditional([second, first]));
            slots[Dimension + 2 * i + 1] = Inside(links[i].Forward.Conditional([first, second]));
        }

        return slots;
    }

    /// <summary>An edge, with its copula both ways round.</summary>
    internal sealed record Link(int First, int Second, int Given, CopulaFormulas Forward, CopulaFormulas Backward)
    {
        public int Set => Given | 1 << First | 1 << Second;

        public static int[] Members(int set) => [.. Enumerable.Range(0, Copula.MaxDimension).Where(k => (set >> k & 1) == 1)];

        public override string ToString() => VinePair.Label(First + 1, Second + 1, Members(Given).Select(k => k + 1));
    }
}
