using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Up to 16 nodes with their neighbours, one node a lane, ready to be solved together.</summary>
internal sealed unsafe class NodePacket(int capacity, int mostResults)
{
    private const int Width = Lanes.Count;
    private readonly AlignedBuffer slots = new(capacity), separations = new(3 * capacity), results = new(mostResults);

    /// <summary>The neighbours of each lane, absent ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The lanes that hold a node.</summary>
    public int NodeCount { get; private set; }

    /// <summary>Neighbour j of lane l is at [16 j + l]; -1 where the lane has no more.</summary>
    public int* Slots => (int*)slots.Pointer;

    /// <summary>Three lines for each neighbour: east, north and up from the node.</summary>
    public float* Separations => separations.Pointer;

    /// <summary>Where a solver writes its lines.</summary>
    public float* Results => results.Pointer;

    public void Start(int count)
    {
        (Count, NodeCount) = (count, 0);
        new Span<int>(Slots, count * Width).Fill(-1);
        new Span<float>(Separations, 3 * count * Width).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Neighbor> neighbors)
    {
        int* slot = Slots + NodeCount;
        float* separation = Separations + NodeCount;
        NodeCount++;
        foreach (var neighbor in neighbors)
        {
            *slot = neighbor.Slot;
            separation[0] = neighbor.X;
            separation[Width] = neighbor.Y;
            separation[2 * Width] = neighbor.Z;
            slot += Width;
            separation += 3 * Width;
        }
    }

    public Point Separation(int lane, int neighbor)
    {
        float* separation = Separations + 3 * neighbor * Width + lane;
        return new(separation[0], separation[Width], separation[2 * Width]);
    }

    /// <summary>How many neighbours a lane really has.</summary>
    public int CountOf(int lane)
    {
        int count = 0;
        while (count < Count && Slots[count * Width + lane] >= 0) count++;
        return count;
    }
}

/// <summary>Turns the surroundings of nodes into whatever a simulator draws them with.</summary>
internal interface INodeModel
{
    /// <summary>The most samples, and the most earlier nodes, that one node may have.</summary>
    int MostNeighbors { get; }

    /// <summary>The size of the system that solves for so many neighbours.</summary>
    int Padded(int neighbors) => neighbors;

    /// <summary>How many numbers a node with so many neighbours gets.</summary>
    int ResultCount(int neighbors);

    /// <summary>For one thread: fills in a packet's results, and returns how many of its nodes needed double precision.</summary>
    Func<NodePacket, int> NewSolver(int capacity);
}
