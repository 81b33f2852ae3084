using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Solves the surroundings of a run of nodes, 16 lists of like length at a time, and stores the results. For one thread.</summary>
internal sealed unsafe class PartWriter(NodePath path, INodeModel model, int capacity, PlanMemory memory, RunContext context)
{
    private const int Width = Lanes.Count;
    private readonly NodePacket packet = new(capacity, model.ResultCount(capacity));
    private readonly Func<NodePacket, int> solve = model.NewSolver(capacity);

    /// <param name="listOfNode">For each node, the number of its list.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlanPart Write(int firstNode, int[] listOfNode, Surroundings surroundings)
    {
        var lists = surroundings.Lists;
        int[] order = ByLength(lists);

        // A list is as long as the longest of its packet. Records lie in the order of the nodes, which the draw follows.
        var counts = new int[lists.Length];
        for (int i = 0; i < order.Length; i++)
        {
            int longest = order[Math.Min(i | (Width - 1), order.Length - 1)];
            counts[order[i]] = model.Padded(lists[longest].Count);
        }

        var starts = new int[lists.Length + 1];
        starts[0] = listOfNode.Length;
        for (int list = 0; list < lists.Length; list++) starts[list + 1] = starts[list] + NodeRecord.Length(counts[list], model.ResultCount(counts[list]));

        int* words = memory.Take(starts[^1]);
        for (int node = 0; node < listOfNode.Length; node++) words[node] = starts[listOfNode[node]];
        int careful = 0;
        for (int first = 0; first < order.Length; first += Width)
        {
            context.ThrowIfStopped();
            var some = order.AsSpan(first, Math.Min(Width, order.Length - first));
            packet.Start(counts[some[0]]);
            foreach (int list in some) packet.Add(surroundings.Of(lists[list]));
            careful += solve(packet);
            for (int lane = 0; lane < some.Length; lane++) Store(lane, lists[some[lane]], words + starts[some[lane]]);
        }

        return new(firstNode, firstNode + listOfNode.Length, words) { Solved = (lists.Length, careful) };
    }

    /// <summary>A counting sort, shortest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ByLength(ReadOnlySpan<Surroundings.Entry> lists)
    {
        var next = new int[capacity + 2];
        foreach (var list in lists) next[list.Count + 1]++;
        for (int count = 1; count < next.Length; count++) next[count] += next[count - 1];
        var order = new int[lists.Length];
        for (int list = 0; list < lists.Length; list++) order[next[lists[list].Count]++] = list;
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(int lane, Surroundings.Entry list, int* words)
    {
        int count = packet.Count;
        var record = NodeRecord.Start(words, count, list.Shared);
        int* slots = packet.Slots + lane;
        int* references = record.References;
        for (int j = 0; j < count; j++) references[j] = slots[j * Width];
        if (list.Shared) ToOffsets(new(references, count), list);

        float* from = packet.Results + lane;
        float* to = record.Results;
        for (int i = 0, end = model.ResultCount(count); i < end; i++) to[i] = from[i * Width];
    }

    /// <summary>No offset means "absent", so an absent neighbour repeats the first, with no weight.</summary>
    private void ToOffsets(Span<int> slots, Surroundings.Entry list)
    {
        int[] cells = ((LatticePath)path).Cells;
        for (int j = 0; j < slots.Length; j++) slots[j] = j < list.Count ? cells[slots[j] - path.DataCount] - cells[list.Node] : slots[0];
    }
}
