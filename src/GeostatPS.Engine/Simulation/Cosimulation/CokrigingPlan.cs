using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A cosimulation's plan of a fixed number of nearest neighbours. As in <see cref="SimulationPlan"/>, 16 nodes lie side by
/// side, so entry e of a node's column is at 16 e. The slots come first, and then the results.
/// </summary>
internal sealed unsafe class CokrigingPlan : ICokrigingPlan
{
    private const int Width = Lanes.Count;
    private readonly AlignedBuffer packets;

    private CokrigingPlan(SimulationPath path, CosimulationModel model, CosimulationOptions options)
    {
        (Path, Layout) = (path, CokrigingLayout.For(options.Neighbors, model.Count, options.Cokriging));
        packets = new(checked((path.NodeCount + Width - 1) / Width * Lines), zeroed: false);
    }

    public SimulationPath Path { get; }

    NodePath ICokrigingPlan.Path => Path;

    public CokrigingLayout Layout { get; }

    public int MostNeighbors => Layout.Neighbors;

    private int Lines => Layout.Neighbors + Layout.Length;

    /// <summary>Plans 16 nodes at a time.</summary>
    public static CokrigingPlan ForPoints(SimulationPath path, CosimulationModel model, CosimulationOptions options, RunContext context, bool portable = false)
    {
        var plan = new CokrigingPlan(path, model, options);
        int entries = options.Neighbors * Width;
        path.FindNeighbors(options.Neighbors, context, () =>
        {
            var solver = new CokrigingSolver(model, plan.Layout);
            return (first, found) =>
            {
                new Span<int>(found.Neighbors, entries).CopyTo(new Span<int>(plan.Slots(first), entries));
                int count = Math.Min(Width, path.NodeCount - first);
                solver.SolvePoints(path.Locations, path.DataCount + first, count, plan.Slots(first), plan.Results(first), portable);
            };
        });
        return plan;
    }

    /// <summary>Plans one node at a time, with the path and the neighbours of another plan, where data or cells may be blocks.</summary>
    public static CokrigingPlan ForSupports(SimulationPlan guide, Support[] data, CellLayout layout, CosimulationModel model, CosimulationOptions options, RunContext context)
    {
        var plan = new CokrigingPlan(guide.Path, model, options);
        int[] cells = layout.ActiveCells();
        var supports = new Support[guide.Path.SlotCount];
        foreach (var (cell, support) in cells.Zip(Support.Of(layout, cells, blocks: false))) supports[guide.Path.Slots[cell]] = support;
        data.CopyTo(supports, 0);
        context.For(guide.Path.NodeCount, () =>
        {
            var solver = new CokrigingSolver(model, plan.Layout);
            return node =>
            {
                for (int j = 0; j < options.Neighbors; j++) plan.Slots(node)[j * Width] = ((int*)guide.Column(node))[j * Width];
                solver.SolveExactly(guide.Path.DataCount + node, slot => supports[slot], plan.Slots(node), plan.Results(node));
            };
        }, "Planning the cokriging");
        return plan;
    }

    public CokrigingEntries Entries(int node, ref int part, int* room) => new(Layout, Slots(node), Results(node), Width);

    public int* Slots(int node) => (int*)packets.Pointer + (long)(node / Width) * Lines * Width + node % Width;

    public float* Results(int node) => (float*)Slots(node) + Layout.Neighbors * Width;
}
