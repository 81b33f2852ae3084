using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>A sample or an earlier node, and where it lies from the node that it informs.</summary>
/// <remarks>Separations are taken in double precision, where coordinates in the millions lose nothing, and then rounded.</remarks>
internal record struct Neighbor(int Slot, float X, float Y, float Z)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Neighbor(int slot, Point separation)
        : this(slot, (float)separation.X, (float)separation.Y, (float)separation.Z)
    {
    }

    public readonly Point Separation => new(X, Y, Z);
}

/// <summary>The neighbours of a run of nodes, gathered for solving. Nodes with the same surroundings have one list between them.</summary>
internal sealed class Surroundings
{
    private readonly List<Entry> lists = [];
    private Neighbor[] neighbors = new Neighbor[1024];
    private int used;

    public ReadOnlySpan<Entry> Lists => CollectionsMarshal.AsSpan(lists);

    public void Clear()
    {
        lists.Clear();
        used = 0;
    }

    /// <summary>Room in which to write the next list. It counts only once it is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Neighbor> Next(int capacity)
    {
        if (used + capacity > neighbors.Length) Array.Resize(ref neighbors, 2 * (used + capacity));
        return neighbors.AsSpan(used, capacity);
    }

    /// <summary>Keeps the list that was just written, and returns its number.</summary>
    public int Keep(int node, int count, bool shared)
    {
        lists.Add(new(node, used, count, shared));
        used += count;
        return lists.Count - 1;
    }

    public ReadOnlySpan<Neighbor> Of(in Entry list) => neighbors.AsSpan(list.Start, list.Count);

    /// <param name="Node">The first node that has these surroundings.</param>
    /// <param name="Shared">Whether other nodes may have them too, in which case the plan keeps offsets in cells, not slots.</param>
    public readonly record struct Entry(int Node, int Start, int Count, bool Shared);
}

/// <summary>One thread's way to find the earlier nodes around each node of one stage.</summary>
internal interface INodeSearch
{
    /// <summary>Forgets the lists that it has seen, and readies itself for the nodes from one to another.</summary>
    void Start(int firstNode, int endNode);

    /// <summary>Adds a node's surroundings, or finds them among those it has added, and returns the number of the list.</summary>
    int Add(int node, ReadOnlySpan<Neighbor> samples, Surroundings surroundings);
}
