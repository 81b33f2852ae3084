using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Writes the weights of a slot's neighbours, and returns its kriging variance.</summary>
internal delegate double NodeSolver(int slot, ReadOnlySpan<int> neighbors, Span<double> weights);

/// <summary>
/// For each node of a random path, a fixed number of its nearest neighbours, their weights and the kriging standard deviation. These depend on
/// locations alone, so one plan serves every realization. Nodes are stored in packets of 16, side by side.
/// </summary>
internal sealed unsafe class SimulationPlan : IKrigingPlan
{
    /// <summary>As in GSLIB, a node with fewer neighbours than this has no use of ordinary kriging.</summary>
    public const int FewestForOrdinary = 4;

    private readonly AlignedBuffer packets;

    private SimulationPlan(SimulationPath path, int neighbors, bool zeroed = false)
    {
        (Path, Neighbors) = (path, neighbors);
        packets = new(checked((path.NodeCount + Lanes.Count - 1) / Lanes.Count * LinesPerPacket), zeroed);
    }

    public SimulationPath Path { get; }

    NodePath IKrigingPlan.Path => Path;

    public int Neighbors { get; }

    private int LinesPerPacket => 2 * Neighbors + 1;

    /// <summary>The memory of a path and its plan, at its peak.</summary>
    public static double Bytes(CellLayout layout, int neighbors) => layout.ActiveCount * (8.0 * neighbors + 120) + 4.0 * layout.CellCount;

    /// <summary>Plans points by kriging with one variogram, 16 nodes at a time.</summary>
    public static SimulationPlan Build(SimulationPath path, VariogramModel variogram, int neighbors, bool ordinary, RunContext context)
    {
        var plan = new SimulationPlan(path, neighbors);
        path.FindNeighbors(neighbors, context, () =>
        {
            var lanes = new LaneSolver(variogram, neighbors, ordinary);
            var careful = plan.LaneWriter(PointSolver(path.Locations, variogram, neighbors, ordinary));
            return (first, found) =>
            {
                float* packet = plan.Keep(first, found);
                int doubtful = lanes.Solve(path.Locations, path.DataCount + first, packet);
                for (int lane = 0; doubtful != 0 && first + lane < path.NodeCount; lane++, doubtful >>= 1)
                {
                    if ((doubtful & 1) == 1) careful(first + lane);
                }
            };
        });
        return plan;
    }

    /// <summary>Plans points whose neighbours are spread over the octants, one node at a time.</summary>
    public static SimulationPlan Build(OctantSearch search, VariogramModel variogram, bool ordinary, RunContext context)
    {
        var path = search.Path;
        var plan = new SimulationPlan(path, search.Neighbors, zeroed: true);
        path.FindNeighbors(search.Candidates, context, () =>
        {
            var write = plan.LaneWriter(PointSolver(path.Locations, variogram, search.Neighbors, ordinary));
            var (candidates, distances) = (new int[search.Candidates], new float[search.Candidates]);
            return (first, found) =>
            {
                for (int node = first; node < Math.Min(first + Lanes.Count, path.NodeCount); node++)
                {
                    var chosen = search.Choose(path.DataCount + node, candidates.AsSpan(0, found.Read(node - first, candidates, distances)));
                    for (int j = 0; j < search.Neighbors; j++) ((int*)plan.Column(node))[j * Lanes.Count] = j < chosen.Length ? chosen[j] : -1;
                    write(node);
                }
            };
        });
        return plan;
    }

    /// <summary>Plans with any other covariances, such as those of blocks, one node at a time. Each thread gets a solver of its own.</summary>
    /// <param name="required">For a slot, data that are its neighbours however far their centres are.</param>
    public static SimulationPlan Build(SimulationPath path, int neighbors, Func<NodeSolver> newSolver, RunContext context, Func<int, IEnumerable<int>>? required = null)
    {
        var plan = new SimulationPlan(path, neighbors);
        path.FindNeighbors(neighbors, context, () =>
        {
            var write = plan.LaneWriter(newSolver());
            return (first, found) =>
            {
                plan.Keep(first, found);
                for (int node = first; node < Math.Min(first + Lanes.Count, path.NodeCount); node++)
                {
                    if (required is not null) plan.PutFirst(node, required(path.DataCount + node));
                    write(node);
                }
            };
        });
        return plan;
    }

    /// <summary>The plain version of <see cref="LaneSolver"/>, which also takes over the systems that are too much for single precision.</summary>
    public static NodeSolver PointSolver(Point[] locations, VariogramModel variogram, int capacity, bool ordinary)
    {
        double tolerance = Redundancy(variogram);
        var system = new KrigingSystem(capacity);
        return (slot, neighbors, weights) =>
        {
            system.Factor(variogram, locations, neighbors, tolerance);
            KrigingSystem.Covariances(variogram, locations, neighbors, locations[slot], weights);
            return system.Solve(weights, variogram.Sill, ordinary && neighbors.Length >= FewestForOrdinary);
        };
    }

    /// <summary>
    /// The least share of its variance that a neighbour must add. With a smooth covariance, nearly redundant neighbours get
    /// huge weights of either sign. Those magnify the small errors of the nodes before, and the field blows up.
    /// </summary>
    public static double Redundancy(VariogramModel variogram) => IsSmooth(variogram) ? 1e-4 : KrigingSystem.Rounding;

    /// <summary>Whether any structure starts as a parabola.</summary>
    public static bool IsSmooth(VariogramModel variogram) =>
        variogram.Structures.Any(s => s.Type is StructureType.Gaussian or StructureType.Cubic or StructureType.HoleEffect);

    /// <summary>
    /// A node's column in its packet. For n neighbours, entry 16 j is the slot of neighbour j, as an integer (-1 for
    /// none); entry 16 (n + j) is its weight; and entry 32 n is the kriging standard deviation.
    /// </summary>
    public float* Column(int node) => packets.Pointer + (long)(node / Lanes.Count) * LinesPerPacket * Lanes.Count + node % Lanes.Count;

    public float Deviation(int node) => Column(node)[2 * Neighbors * Lanes.Count];

    public void Draw<TRule>(LaneField field, TRule rule, RandomKey key, int firstIndex, RunContext context)
        where TRule : struct, IDrawRule => DrawKernel.Run(this, field, rule, key, firstIndex, context);

    public double[] Errors(float[] values)
    {
        var errors = new double[values.Length - Path.DataCount];
        for (int node = 0; node < errors.Length; node++)
        {
            int* slots = (int*)Column(node);
            float* weights = Column(node) + Neighbors * Lanes.Count;
            double error = values[Path.DataCount + node];
            for (int j = 0; j < Neighbors * Lanes.Count && slots[j] >= 0; j += Lanes.Count) error -= weights[j] * values[slots[j]];
            errors[node] = error;
        }

        GC.KeepAlive(this);
        return errors;
    }

    private float* Keep(int first, NeighborPacket found)
    {
        new Span<int>(found.Neighbors, Neighbors * Lanes.Count).CopyTo(new Span<int>(Column(first), Neighbors * Lanes.Count));
        return Column(first);
    }

    /// <summary>Moves slots to the front of a node's neighbours; the farthest give way.</summary>
    private void PutFirst(int node, IEnumerable<int> slots)
    {
        int* found = (int*)Column(node);
        foreach (int slot in slots)
        {
            for (int j = 0, carried = slot; j < Neighbors && (j == 0 || carried != slot); j++) (found[j * Lanes.Count], carried) = (carried, found[j * Lanes.Count]);
        }
    }

    private Action<int> LaneWriter(NodeSolver solve)
    {
        var (slots, weights) = (new int[Neighbors], new double[Neighbors]);
        return node =>
        {
            float* column = Column(node);
            int count = 0;
            while (count < Neighbors && (slots[count] = ((int*)column)[count * Lanes.Count]) >= 0) count++;
            double variance = solve(Path.DataCount + node, slots.AsSpan(0, count), weights.AsSpan(0, count));
            for (int j = 0; j < Neighbors; j++) column[(Neighbors + j) * Lanes.Count] = j < count ? (float)weights[j] : 0;
            column[2 * Neighbors * Lanes.Count] = (float)Math.Sqrt(variance);
        };
    }
}
