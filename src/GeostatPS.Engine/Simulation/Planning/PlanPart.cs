using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Simulation;

/// <summary>What a run of consecutive nodes is drawn with. Nodes with the same surroundings point to one record.</summary>
/// <param name="words">For each node, where among these words its record begins; and then the records.</param>
internal readonly unsafe struct PlanPart(int firstNode, int endNode, int* words)
{
    public int FirstNode => firstNode;

    public int EndNode => endNode;

    /// <summary>How many records there are, and how many of them needed double precision.</summary>
    public (int All, int Careful) Solved { get; init; }

    public NodeRecord this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(words + words[node - firstNode]);
    }
}

/// <summary>A header, a reference to each neighbour, and the results of the node's model.</summary>
internal readonly unsafe struct NodeRecord(int* words)
{
    /// <summary>Neighbours, absent ones included, which have no weight.</summary>
    public int Count => *words >> 1;

    /// <summary>Whether the references are offsets from the node's cell. Otherwise they are slots, with -1 for none.</summary>
    public bool IsShared => (*words & 1) == 1;

    public int* References => words + 1;

    public float* Results => (float*)(words + 1 + Count);

    public static int Length(int neighbors, int results) => 1 + neighbors + results;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NodeRecord Start(int* words, int count, bool shared)
    {
        *words = 2 * count + (shared ? 1 : 0);
        return new(words);
    }
}
