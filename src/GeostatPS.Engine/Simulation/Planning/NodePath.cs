using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The order in which cells are simulated. Each datum and each node has a slot: the data first, then the nodes in
/// order. The nodes come in stages, each of which about doubles their density.
/// </summary>
internal abstract class NodePath
{
    public abstract int DataCount { get; }

    public abstract int NodeCount { get; }

    public int SlotCount => DataCount + NodeCount;

    /// <summary>The slot of each cell; -1 where it is masked.</summary>
    public abstract int[] Slots { get; }

    /// <summary>How many nodes have been visited at the end of each stage, coarsest first.</summary>
    public abstract int[] StageEnds { get; }

    /// <summary>The cells that lie on a datum, each with that datum.</summary>
    public abstract (int Cell, int Datum)[] OnData { get; }

    public abstract Point Location(int slot);

    public int StageStart(int stage) => stage == 0 ? 0 : StageEnds[stage - 1];
}
