using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A path over a grid that repeats itself, so that most nodes have the same surroundings and can share their weights.
/// Going from fine to coarse, each stage pairs the boxes along the axis on which they are closest, as the variogram
/// measures it, and one toss decides which of every pair goes up. A cell on a datum is a node like any other.
/// </summary>
internal sealed class LatticePath : NodePath
{
    private readonly Point[] data;

    /// <param name="realization">Zero for the path that realizations share.</param>
    public LatticePath(Grid grid, Point[] data, Remoteness remoteness, int seed, int realization, RunContext context)
    {
        (Grid, this.data) = (grid, data);
        Stages = Coarsen(grid, remoteness, new RandomStream(seed, "path", realization), context);
        Cells = LargeArray.Of<int>(grid.ActiveCount);
        Slots = LargeArray.Of<int>(grid.CellCount);
        Array.Fill(Slots, -1);
        StageEnds = new int[Stages.Length];
        for (int stage = 0; stage < Stages.Length; stage++)
        {
            context.ThrowIfStopped();
            StageEnds[stage] = Visit(Stages[stage].Level.Cells, StageStart(stage));
        }

        OnData = CellSlots.OnCentres(grid, data);
    }

    public Grid Grid { get; }

    /// <summary>Coarsest first. A stage's nodes are the cells of its level that no earlier stage has, x fastest.</summary>
    public Stage[] Stages { get; }

    /// <summary>The cell of each node.</summary>
    public int[] Cells { get; }

    public override int DataCount => data.Length;

    public override int NodeCount => Cells.Length;

    public override int[] Slots { get; }

    public override int[] StageEnds { get; }

    public override (int Cell, int Datum)[] OnData { get; }

    public override Point Location(int slot) => slot < data.Length ? data[slot] : Grid.Centre(Cells[slot - data.Length]);

    /// <summary>The separation that spans a number of cells along each axis.</summary>
    public Point Separation(Triple cells) => Grid.Offset(cells.X, cells.Y, cells.Z);

    private static Stage[] Coarsen(Grid grid, Remoteness remoteness, RandomStream random, RunContext context)
    {
        List<Stage> stages = [];
        var level = LatticeLevel.Finest(grid);
        while (level.Cells.Length > 1)
        {
            context.ThrowIfStopped();
            int axis = ClosestAxis(level, grid, remoteness);
            stages.Add(new(level, axis));
            level = level.Coarsen(axis, side: random.Next(2));
        }

        stages.Add(new(level, Axis: 0));
        stages.Reverse();
        return [.. stages];
    }

    private static int ClosestAxis(LatticeLevel level, Grid grid, Remoteness remoteness)
    {
        float Step(int axis)
        {
            var cells = default(Triple).With(axis, level.Step[axis]);
            return remoteness.Of(grid.Offset(cells.X, cells.Y, cells.Z));
        }

        return Enumerable.Range(0, 3).Where(axis => level.Count[axis] > 1).MinBy(Step);
    }

    /// <summary>Gives slots to those cells that have none, and returns how many nodes there then are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(int[] cells, int node)
    {
        int[] slots = Slots;
        foreach (int cell in cells)
        {
            if (cell < 0 || slots[cell] >= 0) continue;
            slots[cell] = data.Length + node;
            Cells[node++] = cell;
        }

        return node;
    }

    /// <param name="Axis">The axis along which this stage's nodes lie between those of the stages before.</param>
    public sealed record Stage(LatticeLevel Level, int Axis);
}
