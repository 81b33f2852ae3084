using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Finds the nearest earlier nodes among scattered targets.</summary>
/// <param name="nodes">The nodes of the path, in order, as the search measures them.</param>
/// <param name="index">The nodes up to the end of the stage.</param>
internal sealed class ScatteredSearch(NodePath path, PointCloud nodes, NeighborIndex index, int count, SearchRules rules) : INodeSearch
{
    private readonly NeighborPacket packet = new(nodes.Dimension, count);
    private readonly int[] found = new int[count];
    private readonly float[] distances = new float[count];
    private int first, end;

    public void Start(int firstNode, int endNode) => (first, end) = (firstNode, endNode);

    /// <summary>The nodes must come in order, as they are searched for 16 at a time.</summary>
    public int Add(int node, ReadOnlySpan<Neighbor> samples, Surroundings surroundings)
    {
        int lane = (node - first) % Lanes.Count;
        if (lane == 0) packet.Find(index, nodes, [.. Enumerable.Range(node, Math.Min(Lanes.Count, end - node))], rules.Farthest, earlierOnly: true);

        int nearby = packet.Read(lane, found, distances);
        var list = surroundings.Next(nearby + samples.Length);
        Point location = path.Location(path.DataCount + node);
        int length = 0;
        foreach (int other in found.AsSpan(0, nearby))
        {
            Point separation = path.Location(path.DataCount + other) - location;
            if (rules.Allows(separation)) list[length++] = new(path.DataCount + other, separation);
        }

        samples.CopyTo(list[length..]);
        return surroundings.Keep(node, length + samples.Length, shared: false);
    }
}
