namespace GeostatPS.Engine.Geology;

/// <summary>The edges of triangles in order, so that those which triangles share lie side by side.</summary>
internal sealed class MeshEdges
{
    private readonly long[] edges;
    private readonly int[] owners;

    public MeshEdges(IReadOnlyList<Triangle> triangles)
    {
        edges = new long[3 * triangles.Count];
        owners = new int[edges.Length];
        for (int i = 0; i < triangles.Count; i++)
        {
            var (a, b, c) = triangles[i];
            (edges[3 * i], edges[3 * i + 1], edges[3 * i + 2]) = (Key(a, b), Key(b, c), Key(a, c));
            owners.AsSpan(3 * i, 3).Fill(i);
        }

        Array.Sort(edges, owners);
    }

    /// <summary>The edges with an odd number of triangles. Without any, every line crosses the mesh an even number of times.</summary>
    public List<(int From, int To)> Open()
    {
        List<(int, int)> open = [];
        for (int start = 0, end = 1; start < edges.Length; start = end++)
        {
            while (end < edges.Length && edges[end] == edges[start]) end++;
            if ((end - start) % 2 == 1) open.Add(((int)(edges[start] >> 32), (int)edges[start]));
        }

        return open;
    }

    /// <summary>For each triangle, the number from 0 of the piece that it hangs together with.</summary>
    public int[] Pieces()
    {
        int[] parents = [.. Enumerable.Range(0, edges.Length / 3)];
        int Root(int triangle)
        {
            while (parents[triangle] != triangle) triangle = parents[triangle] = parents[parents[triangle]];
            return triangle;
        }

        for (int i = 1; i < edges.Length; i++)
        {
            if (edges[i] == edges[i - 1]) parents[Root(owners[i])] = Root(owners[i - 1]);
        }

        Dictionary<int, int> numbers = [];
        var roots = Enumerable.Range(0, parents.Length).Select(Root);
        return [.. roots.Select(root => numbers.TryAdd(root, numbers.Count) ? numbers.Count - 1 : numbers[root])];
    }

    private static long Key(int low, int high) => (long)low << 32 | (uint)high;
}

/// <summary>Three vertices in rising order, so that a triangle equals itself whichever way it faces.</summary>
internal readonly record struct Triangle(int A, int B, int C)
{
    public bool IsCollapsed => A == B || B == C;

    public static Triangle Of(int first, int second, int third)
    {
        int low = Math.Min(first, Math.Min(second, third));
        int high = Math.Max(first, Math.Max(second, third));
        return new(low, first ^ second ^ third ^ low ^ high, high);
    }
}
