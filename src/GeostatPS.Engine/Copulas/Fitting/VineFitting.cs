using System.Numerics;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>Dissmann's method: each tree joins the pairs with the strongest Kendall's tau, and each pair gets its own best family.</summary>
internal static class VineFitting
{
    public static VinePair[] Fit(CopulaData data, double[][] uniforms, CopulaFitOptions options, RunContext context)
    {
        List<VinePair> pairs = [];
        List<Node> nodes = [.. uniforms.Select((column, k) => new Node(1 << k, new() { [k] = column }))];
        while (nodes.Count > 1)
        {
            var edges = Ranks.Pairs(nodes.Count).Select(ends => Join(nodes, ends.First, ends.Second, data.Weights, context)).OfType<Edge>()
                .OrderByDescending(edge => Math.Abs(edge.Data.Taus[0])).ToList();
            int[] groups = [.. Enumerable.Range(0, nodes.Count)];
            List<Node> next = [];
            foreach (var edge in edges)
            {
                var (kept, joined) = (groups[edge.From], groups[edge.To]);
                if (kept == joined) continue;
                groups.AsSpan().Replace(joined, kept);

                var fitting = new FamilyFitting(edge.Data, edge.Data.Values, options, context);
                var copula = fitting.Ranked((options.PairFamilies ?? FamilyFitting.Usual).SelectMany(fitting.Fit).Select(fitting.Score))[0].Copula;
                pairs.Add(new(edge.First + 1, edge.Second + 1, [.. VineCopula.Link.Members(nodes[edge.From].Set & nodes[edge.To].Set).Select(k => k + 1)], copula));
                next.Add(new(nodes[edge.From].Set | nodes[edge.To].Set, new()
                {
                    [edge.First] = Conditionals(copula.Formulas.Select([1, 0]), edge.Data.Values[1], edge.Data.Values[0]),
                    [edge.Second] = Conditionals(copula.Formulas, edge.Data.Values[0], edge.Data.Values[1]),
                }));
                context.Progress("Fitting a vine", pairs.Count / (double)data.Taus.Length);
            }

            nodes = next;
        }

        return [.. pairs];
    }

    /// <summary>Two nodes can be joined when they differ in one variable each, and each holds that variable given the shared ones.</summary>
    private static Edge? Join(List<Node> nodes, int from, int to, double[] weights, RunContext context)
    {
        context.ThrowIfStopped();
        uint onlyFrom = (uint)(nodes[from].Set & ~nodes[to].Set), onlyTo = (uint)(nodes[to].Set & ~nodes[from].Set);
        int first = BitOperations.Log2(onlyFrom), second = BitOperations.Log2(onlyTo);
        if (first > second) return Join(nodes, to, from, weights, context);
        return BitOperations.IsPow2(onlyFrom) && nodes[from].Ends.TryGetValue(first, out double[]? u) && nodes[to].Ends.TryGetValue(second, out double[]? v)
            ? new(from, to, first, second, new([u, v], weights))
            : null;
    }

    private static double[] Conditionals(CopulaFormulas formulas, double[] given, double[] values) =>
        [.. given.Zip(values, (u, v) => CopulaFormulas.Inside(formulas.Conditional([u, v])))];

    /// <summary>A set of variables, and for each of its ends the samples' probabilities given the rest of the set.</summary>
    private sealed record Node(int Set, Dictionary<int, double[]> Ends);

    private sealed record Edge(int From, int To, int First, int Second, CopulaData Data);
}
