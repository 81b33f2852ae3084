using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Some slots that lie close together, so that they meet only a few steps of each line. For one thread.</summary>
internal sealed unsafe class PlaceTile
{
    public const int Capacity = 256;
    private readonly AlignedBuffer offsets = new(3 * Capacity / Lanes.Count);

    public Point Origin { get; private set; }

    public int Count { get; private set; }

    public int[] Slots { get; } = new int[Capacity];

    /// <summary>From the origin: a tile's capacity of eastings, then of northings, then of elevations.</summary>
    public float* Offsets => offsets.Pointer;

    public void Start(Point origin) => (Origin, Count) = (origin, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, Point offset)
    {
        Slots[Count] = slot;
        Offsets[Count] = (float)offset.X;
        Offsets[Capacity + Count] = (float)offset.Y;
        Offsets[2 * Capacity + Count] = (float)offset.Z;
        Count++;
    }
}

/// <summary>Slots of a path, cut into tiles.</summary>
internal abstract class PlaceTiles
{
    public abstract int Count { get; }

    public abstract void Fill(int index, PlaceTile tile);

    /// <summary>The cells of a grid, in bricks.</summary>
    internal sealed class Bricks : PlaceTiles
    {
        private readonly LatticePath path;
        private readonly Triple size, count;

        public Bricks(LatticePath path)
        {
            this.path = path;

            // A level's boxes are as near to cubes, as the variogram measures them, as halving can make them.
            var level = path.Stages.Select(stage => stage.Level).First(level => level.Step.X * level.Step.Y * level.Step.Z <= PlaceTile.Capacity);
            (size, count) = (level.Step, level.Count);
        }

        public override int Count => count.X * count.Y * count.Z;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int index, PlaceTile tile)
        {
            var (grid, slots) = (path.Grid, path.Slots);
            var first = new Triple(index % count.X, index / count.X % count.Y, index / count.X / count.Y) * size;
            int firstCell = first.X + grid.Nx * (first.Y + grid.Ny * first.Z);
            Point east = grid.Offset(1, 0, 0);
            tile.Start(grid.Centre(firstCell));
            for (int z = 0; z < Math.Min(size.Z, grid.Nz - first.Z); z++)
            {
                for (int y = 0; y < Math.Min(size.Y, grid.Ny - first.Y); y++)
                {
                    int row = firstCell + grid.Nx * (y + grid.Ny * z);
                    Point start = grid.Offset(0, y, z);
                    for (int x = 0; x < Math.Min(size.X, grid.Nx - first.X); x++)
                    {
                        if (slots[row + x] >= 0) tile.Add(slots[row + x], start + east * x);
                    }
                }
            }
        }
    }

    /// <summary>Samples or scattered targets, in spatial order.</summary>
    internal sealed class Scattered : PlaceTiles
    {
        private readonly NodePath path;
        private readonly int[] slots;
        private readonly List<int> starts = [];

        /// <param name="widest">How far a place may be from its tile's origin, for single precision to hold the offset.</param>
        public Scattered(NodePath path, Range range, Frame frame, double widest, RunContext context)
        {
            this.path = path;
            var (first, count) = range.GetOffsetAndLength(path.SlotCount);
            Point[] places = [.. Enumerable.Range(first, count).Select(path.Location)];
            int[] order = count == 0 ? [] : KdTree.SpatialOrder(PointCloud.From(places, frame, PointCloud.Middle(places)), 16, context);
            slots = Array.ConvertAll(order, place => first + place);
            for (int i = 0; i < count; i++)
            {
                bool fits = i > 0 && i - starts[^1] < PlaceTile.Capacity && (places[order[i]] - places[order[starts[^1]]]).Length <= widest;
                if (!fits) starts.Add(i);
            }

            starts.Add(count);
        }

        public override int Count => starts.Count - 1;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int index, PlaceTile tile)
        {
            tile.Start(path.Location(slots[starts[index]]));
            foreach (int slot in slots.AsSpan(starts[index]..starts[index + 1])) tile.Add(slot, path.Location(slot) - tile.Origin);
        }
    }
}
