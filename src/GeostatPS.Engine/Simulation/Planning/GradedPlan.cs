using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The default plan: each node's neighbours and what a model makes of them, with more neighbours at coarser stages.
/// <see cref="GradedPlanner"/> makes it.
/// </summary>
internal sealed unsafe class GradedPlan(NodePath path, PlanPart[] parts, PlanMemory memory, int mostNeighbors)
{
    public NodePath Path => path;

    /// <summary>In the order of the nodes.</summary>
    public PlanPart[] Parts => parts;

    /// <summary>It holds the parts, so keep the plan alive while they are in use.</summary>
    public PlanMemory Memory => memory;

    public int MostNeighbors => mostNeighbors;

    /// <summary>The cell of each node, which the offsets of shared records start from; empty where none is shared.</summary>
    public int[] Cells { get; } = (path as LatticePath)?.Cells ?? [];

    /// <summary>The memory of a path and its plan where few nodes are near a sample.</summary>
    public static double LeastBytes(CellLayout layout) =>
        layout is Grid ? 16.0 * layout.ActiveCount + 12.0 * layout.CellCount : SimulationPlan.Bytes(layout, SimulationOptions.DefaultNeighbors);

    /// <summary>The slots of a node's neighbours; <paramref name="room"/> holds them if the record does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* SlotsOf(int node, NodeRecord record, int* room)
    {
        if (!record.IsShared) return record.References;
        int[] slots = path.Slots;
        int cell = Cells[node];
        for (int j = 0; j < record.Count; j++) room[j] = slots[cell + record.References[j]];
        return room;
    }
}
