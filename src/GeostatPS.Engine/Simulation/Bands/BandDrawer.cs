using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable by turning bands: a free field at the samples and the cells, plus the kriging of what it misses the samples by.</summary>
internal sealed class BandDrawer : IFieldDrawer
{
    /// <summary>Scattered targets may be as close as this, in ranges, before the steps of the lines begin to show.</summary>
    private const double ScatteredSpacing = 1.0 / 256;

    /// <summary>An offset of this many steps is still good to a hundredth of one in single precision.</summary>
    private const double MostStepsInTile = 1e5;

    private readonly SimulatedVariable variable;
    private readonly int seed, lineCount;
    private readonly Point centre;
    private readonly (VariogramStructure Structure, LineProcess Process)[] structures;
    private readonly PlaceTiles atSamples, atNodes;

    /// <summary>Null without samples.</summary>
    private readonly GaussianField? kriging;

    /// <summary>The lines that go with each field of the caller's.</summary>
    private readonly ConditionalWeakTable<LaneField, LineSet[]> lineSets = [];

    public BandDrawer(SimulatedVariable variable, CellLayout layout, GaussianOptions options, int lineCount, RunContext context)
    {
        (this.variable, seed, this.lineCount) = (variable, options.Seed, lineCount);
        var box = Box.Around([.. variable.Locations, .. Outline(layout)]);
        centre = layout.Centre(0);
        structures = [.. variable.Variogram.Structures.Where(structure => structure.Sill > 0)
            .Select(structure => (structure, new LineProcess(structure.Type, Extent(box, structure.Frame), Spacing(layout, structure.Frame))))];
        double bytes = context.Threads * structures.Sum(one => LineSet.Bytes(one.Process, lineCount));
        Require.Memory(bytes, $"Drawing {lineCount:N0} lines", "Use a lower -LineCount or -ThrottleLimit.");

        var remoteness = new Remoteness(variable.Variogram);
        kriging = variable.Locations is [] ? null : new(variable, variable.Conditioning, layout, options, 0, context);
        Path = kriging?.Path ?? FieldPlanner.NewPath(layout, [], remoteness, seed, 0, context);
        double widest = MostStepsInTile * structures.Select(one => one.Process.Step * ShortestRange(one.Structure)).DefaultIfEmpty(1).Min();
        atSamples = new PlaceTiles.Scattered(Path, ..Path.DataCount, remoteness.Typical, widest, context);
        atNodes = Path is LatticePath lattice ? new PlaceTiles.Bricks(lattice) : new PlaceTiles.Scattered(Path, Path.DataCount.., remoteness.Typical, widest, context);
    }

    public NodePath Path { get; }

    public LaneField NewField() => GaussianDrawer.NewField(Path, variable);

    public void Draw(LaneField field, int firstIndex, RunContext context)
    {
        var sets = lineSets.GetValue(field, _ => [.. structures.Select(one => new LineSet(one.Structure, one.Process, lineCount, centre))]);
        foreach (var (i, set) in sets.Index())
        {
            var directions = new RandomStream(seed, $"directions {i} of {variable.Name.Trim()}", firstIndex);
            set.Draw(variable.Key(seed, $"lines {i}"), directions, firstIndex, context);
        }

        Range data = ..Path.DataCount, nodes = Path.DataCount..;
        double nugget = Math.Sqrt(variable.Variogram.Nugget);
        if (kriging is null)
        {
            field.Clear(nodes);
        }
        else
        {
            float[] samples = field.SaveData();
            Add(sets, atSamples, field, factor: -1, context);
            field.AddNoise(data, nugget, variable.Key(seed, "nugget at the samples"), firstIndex, context);
            kriging.Draw(field, scale: 0, _ => default, firstIndex, context);
            field.RestoreData(samples);
        }

        Add(sets, atNodes, field, factor: 1, context);
        field.AddNoise(nodes, nugget, variable.Key(seed, "nugget"), firstIndex, context);
    }

    private static void Add(LineSet[] sets, PlaceTiles tiles, LaneField field, float factor, RunContext context)
    {
        var tile = new PlaceTile();
        for (int index = 0; index < tiles.Count; index++)
        {
            context.ThrowIfStopped();
            tiles.Fill(index, tile);
            if (tile.Count == 0) continue;
            foreach (var set in sets) set.AddTo(field, tile, factor);
        }
    }

    /// <summary>Places whose box holds every cell.</summary>
    private static IEnumerable<Point> Outline(CellLayout layout) => layout is Grid grid
        ? Enumerable.Range(0, 8).Select(corner => grid.Centre(0) + grid.Offset(corner % 2 * (grid.Nx - 1), corner / 2 % 2 * (grid.Ny - 1), corner / 4 * (grid.Nz - 1)))
        : layout.ActiveCentres();

    /// <summary>The longest diagonal of a box, in ranges.</summary>
    private static double Extent(Box box, Frame frame)
    {
        var (x, y, z) = box.Size;
        Point[] diagonals = [new(x, y, z), new(-x, y, z), new(x, -y, z), new(x, y, -z)];
        return diagonals.Max(diagonal => frame.Apply(diagonal).Length);
    }

    /// <summary>The least distance between two cells, in ranges.</summary>
    private static double Spacing(CellLayout layout, Frame frame)
    {
        if (layout is not Grid grid) return ScatteredSpacing;
        Point[] steps = [grid.Offset(1, 0, 0), grid.Offset(0, 1, 0), grid.Offset(0, 0, 1)];
        return steps.Take(grid.Dimension).Min(step => frame.Apply(step).Length);
    }

    private static double ShortestRange(VariogramStructure structure) => Math.Min(structure.MajorRange, Math.Min(structure.MinorRange, structure.VerticalRange));
}
