using System.Collections.Concurrent;
using System.Numerics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Shares out each cell of a grid among the bodies of some ground, and refuses wireframes that do not fit the grid.</summary>
internal sealed class CellFilling
{
    /// <summary>About so many lines are shared among the columns that the solids reach, within limits for each.</summary>
    private const int Lines = 1 << 20, FewestLines = 16, MostLines = 1 << 14;
    private const double NotablyOutside = 0.01;

    private readonly Ground ground;
    private readonly Grid grid;
    private readonly RunContext context;

    public CellFilling(Ground ground, Grid grid, RunContext context)
    {
        (this.ground, this.grid, this.context) = (ground, grid, context);
        if (grid.Dimension < 3) throw GeostatException.Of("DimensionMismatch", $"Wireframes need a grid with three axes, and this has {grid.Dimension}. Give three sizes.");

        int parts = ground.Bodies.Count + (ground.KeepsRest ? 1 : 0);
        Require.Memory(8.0 * parts * grid.CellCount, $"Coding {grid.CellCount:N0} cells", "Use larger cells.");
        Fractions = [.. Enumerable.Range(0, parts).Select(_ => new double[grid.CellCount])];
        (Wireframe Wireframe, int Body)[] solids =
        [
            .. ground.Voids.Select(solid => (solid, -1)),
            .. ground.Bodies.SelectMany((body, number) => body.Solids.Select(solid => (solid, number))),
        ];
        var workers = Measure(Array.ConvertAll(solids, one => new Claim(one.Wireframe.AsSolid(context), one.Body)), out int[] uncovered);

        double Reached(int claim) => workers.Sum(worker => worker.Reached[claim]);
        foreach (var body in solids.Index().GroupBy(solid => solid.Item.Body))
        {
            ReviewReach(body.Key, [.. body.Select(solid => solid.Item.Wireframe)], body.Sum(solid => Reached(solid.Index)));
        }

        RequireCover(uncovered);
        ReportOverlaps(workers);
        if (!Array.Exists(Fractions, part => part.AsSpan().ContainsAnyExcept(0)))
        {
            throw GeostatException.Of("InvalidMask", $"No cell is left: all are above the ground, mined out or masked. The grid spans {Span(Bounds)}.");
        }
    }

    /// <summary>For each body, and then for the rest if it is kept, the fraction of each cell that it fills.</summary>
    public double[][] Fractions { get; }

    private int ColumnCount => grid.Nx * grid.Ny;

    private Box Bounds => Box.Around([.. Enumerable.Range(0, 8).Select(corner =>
        grid.Centre(0) + grid.Offset((corner & 1) * grid.Nx - 0.5, (corner >> 1 & 1) * grid.Ny - 0.5, (corner >> 2) * grid.Nz - 0.5))]);

    public static FormattableString Span(Box box) =>
        $"east {box.Low.X:0.#} to {box.High.X:0.#}, north {box.Low.Y:0.#} to {box.High.Y:0.#}, elevation {box.Low.Z:0.#} to {box.High.Z:0.#}";

    private static Box BoundsOf(IEnumerable<Wireframe> wireframes) =>
        Box.Around([.. wireframes.SelectMany(one => new[] { one.Minimum, one.Maximum })]);

    private ColumnLines[] Measure(Claim[] claims, out int[] uncovered)
    {
        bool IsReached(int column) => Array.Exists(claims, claim => claim.Solid.Index.Touches(ColumnLines.Footprint(grid, column)));
        bool fillsAll = claims is [] || (ground.Surface is not null && ground.KeepsRest);
        int reached = fillsAll ? ColumnCount : Enumerable.Range(0, ColumnCount).Count(IsReached);
        int lines = 1 << BitOperations.Log2((uint)Math.Clamp(Lines / Math.Max(1, reached), FewestLines, MostLines));
        double[]? beyond = ground is { ExtendsSurface: true, Surface: { } surface } ? NearestHeights(surface) : null;

        ConcurrentBag<ColumnLines> workers = [];
        ConcurrentBag<int> bare = [];
        context.For(ColumnCount, () =>
        {
            ColumnLines worker = new(grid, claims, ground.Surface?.Surface, Fractions.Length, ground.KeepsRest);
            workers.Add(worker);
            return column =>
            {
                if (!worker.Measure(column, lines, beyond?[column] ?? double.NaN, Fractions)) bare.Add(column);
            };
        }, "Coding cells");
        uncovered = [.. bare.Where(HoldsRock).Order()];
        return [.. workers];
    }

    private bool HoldsRock(int column) => Fractions.Any(part => Enumerable.Range(0, grid.Nz).Any(layer => part[column + layer * ColumnCount] > 0));

    private double[] NearestHeights(Wireframe surface)
    {
        Point[] corners = surface.Mesh.Vertices;
        Point[] columns = [.. Enumerable.Range(0, ColumnCount).Select(column => grid.Centre(column).Keep(2))];
        int[] nearest = NeighborIndex.Nearest(Array.ConvertAll(corners, corner => corner.Keep(2)), columns, context);
        return Array.ConvertAll(nearest, corner => corners[corner].Z);
    }

    private void ReviewReach(int body, Wireframe[] solids, double reached)
    {
        string name = body < 0 ? string.Join(", ", solids.Select(solid => solid.Name)) : ground.Bodies[body].Name;
        double outside = 1 - reached / solids.Sum(solid => solid.Volume!.Value);
        if (reached == 0)
        {
            throw GeostatException.Of("WireframeMissesGrid",
                $"'{name}' misses the grid: it spans {Span(BoundsOf(solids))}, and the grid {Span(Bounds)}. Check for swapped axes, or other units.");
        }

        if (body >= 0 && outside > NotablyOutside) context.Warn($"{100 * outside:G2}% of '{name}' lies outside the grid, and is not in the model.");
    }

    private void RequireCover(int[] uncovered)
    {
        if (uncovered is not [var first, ..]) return;
        Point place = grid.Centre(first);
        FormattableString count = $"{uncovered.Length:N0} columns of cells, first at ({place.X:0.#}, {place.Y:0.#})";
        throw GeostatException.Of("SurfaceMissesGrid",
            $"'{ground.Surface}' does not cover {count}. It spans {Span(BoundsOf([ground.Surface!]))}, and the grid {Span(Bounds)}. Check for swapped axes or other units. To carry it on from its edge, add -ExtendSurface.");
    }

    private void ReportOverlaps(ColumnLines[] workers)
    {
        foreach (var (second, loser) in ground.Bodies.Index())
        {
            foreach (var (first, winner) in ground.Bodies.Take(second).Index())
            {
                double shared = workers.Sum(worker => worker.Overlaps[first, second]);
                double share = shared / loser.Solids.Sum(solid => solid.Volume!.Value);
                if (share > 1e-6) context.Warn($"'{winner.Name}' and '{loser.Name}' overlap by a volume of {shared:G3}, or {100 * share:G2}% of the second. '{winner.Name}' has it.");
            }
        }
    }
}
