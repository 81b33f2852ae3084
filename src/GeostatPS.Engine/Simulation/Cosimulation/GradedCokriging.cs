using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>The default plan of a cosimulation of points.</summary>
internal sealed unsafe class GradedCokriging : ICokrigingPlan
{
    private const int Width = Lanes.Count;
    private readonly GradedPlan plan;
    private readonly NodeModel nodes;

    public GradedCokriging(FieldPlanner planner, CosimulationModel model, CokrigingType type)
    {
        nodes = new(model, type);
        plan = planner.Plan(FieldParts.Whole(model.Standard.Pooled).Main, nodes);
    }

    public NodePath Path => plan.Path;

    public int MostNeighbors => plan.MostNeighbors;

    /// <summary>A smooth model with no nugget needs one to be added, which a coregionalization has no place for.</summary>
    public static bool Suits(CosimulationModel model) => model.Standard.Property.Select(model.Standard.GetVariogram)
        .All(variogram => !SimulationPlan.IsSmooth(variogram) || variogram.Nugget >= 2e-3 * variogram.Sill);

    public CokrigingEntries Entries(int node, ref int part, int* room)
    {
        while (node >= plan.Parts[part].EndNode) part++;
        var record = plan.Parts[part][node];
        return new(nodes.Layout(record.Count), plan.SlotsOf(node, record, room), record.Results, stride: 1);
    }

    private sealed class NodeModel(CosimulationModel model, CokrigingType type) : INodeModel
    {
        /// <summary>The cost of a solve follows its rows, of which each neighbour has one for each property of a group.</summary>
        private const int MostRows = 96, FewestNeighbors = 16;

        /// <summary>Each size of system needs a solver of its own, so there are few sizes.</summary>
        private const int SizeStep = 4;

        public int MostNeighbors => Math.Max(FewestNeighbors, MostRows / Layout(0).Group);

        public CokrigingLayout Layout(int neighbors) => CokrigingLayout.For(neighbors, model.Count, type);

        public int Padded(int neighbors) => Math.Max(1, (neighbors + SizeStep - 1) / SizeStep) * SizeStep;

        public int ResultCount(int neighbors) => Layout(neighbors).Length;

        public Func<NodePacket, int> NewSolver(int capacity)
        {
            // The solver gets a little path of its own: the nodes, all at the origin, and then their neighbours.
            var solvers = new CokrigingSolver?[capacity + 1];
            var places = new Point[(capacity + 1) * Width];
            var slots = new int[capacity * Width];
            return packet =>
            {
                for (int entry = 0; entry < packet.Count * Width; entry++)
                {
                    slots[entry] = packet.Slots[entry] < 0 ? -1 : Width + entry;
                    places[Width + entry] = packet.Separation(entry % Width, entry / Width);
                }

                var solver = solvers[packet.Count] ??= new(model, Layout(packet.Count));
                fixed (int* local = slots) return solver.SolvePoints(places, 0, packet.NodeCount, local, packet.Results);
            };
        }
    }
}
