using System.Collections.Immutable;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>A regular grid in GSLIB's order (x fastest), which may be turned about the vertical and masked.</summary>
[StoredModel("Grid", typeof(Stored))]
[TableView("Count", "Size", "Origin", "Azimuth", "CellCount:N0", "ActiveCount:N0")]
public sealed class Grid : CellLayout
{
    private readonly bool[]? mask;
    private readonly double[]? fill;
    private readonly Point east, north, start;

    /// <param name="count">Cells along each axis; its length sets the dimension.</param>
    /// <param name="size">The cell size along each axis, or one size for all; default 1.</param>
    /// <param name="origin">The centre of the first cell; default half a cell from zero.</param>
    /// <param name="azimuth">Degrees by which the grid is turned clockwise about its origin.</param>
    /// <param name="mask">For each cell, whether it is in the model.</param>
    public Grid(IReadOnlyList<int> count, IReadOnlyList<double>? size = null, IReadOnlyList<double>? origin = null, double azimuth = 0, IReadOnlyList<bool>? mask = null)
    {
        if (count.Count is < 1 or > 3) throw Require.Invalid($"-Count takes one to three numbers of cells, not {count.Count}.");
        Count = [.. count.Select(n => Require.AtLeast(n, 1, "-Count"))];
        size ??= [1];
        if (size.Count == 1) size = [.. Enumerable.Repeat(size[0], Dimension)];
        Size = [.. PerAxis(size, "-Size").Select(s => Require.Positive(s, "-Size"))];
        Origin = [.. PerAxis(origin ?? [.. Size.Select(s => s / 2)], "-Origin").Select(o => Require.Finite(o, "-Origin"))];
        Azimuth = Require.Finite(azimuth, "-Azimuth");
        if (Dimension == 1 && azimuth != 0) throw Require.Invalid($"A grid with one count cannot be turned. Give two counts, such as -Count {count[0]}, 1.");

        CellCount = CheckedCellCount([.. count.Select(n => (double)n)]);
        (Nx, Ny, Nz) = (count[0], Dimension > 1 ? count[1] : 1, Dimension > 2 ? count[2] : 1);
        Spacing = new(Size[0], Dimension > 1 ? Size[1] : 1, Dimension > 2 ? Size[2] : 1);
        start = new(Origin[0], Origin.ElementAtOrDefault(1), Origin.ElementAtOrDefault(2));
        var frame = Frame.Rotated(azimuth);
        (north, east) = (frame.Major, frame.Minor * -1);

        if (mask is not null && mask.Count != CellCount)
        {
            throw GeostatException.Of("InvalidMask", $"-Mask has {mask.Count:N0} values for {CellCount:N0} cells. Give one for each cell, x fastest.");
        }

        ActiveCount = mask?.Count(active => active) ?? CellCount;
        if (ActiveCount == 0) throw GeostatException.Of("InvalidMask", $"The mask leaves no cell in the grid. True means that a cell is in the model.");
        this.mask = ActiveCount == CellCount ? null : [.. mask!];
    }

    /// <summary>A grid whose cells are in the model by the given fractions, as coarse blocks on a boundary are.</summary>
    internal Grid(IReadOnlyList<int> count, IReadOnlyList<double> size, IReadOnlyList<double> origin, double azimuth, double[] fractions)
        : this(count, size, origin, azimuth, Occupied(fractions))
    {
        fill = Partial(fractions);
    }

    internal Grid(Stored stored)
        : this(stored.Count, stored.Size, stored.Origin, stored.Azimuth, stored.Fractions is { } fractions ? Occupied(fractions) : Unpack(stored))
    {
        fill = Partial(stored.Fractions);
    }

    public ImmutableArray<int> Count { get; }

    public ImmutableArray<double> Size { get; }

    /// <summary>The centre of the first cell.</summary>
    public ImmutableArray<double> Origin { get; }

    public double Azimuth { get; }

    public override int Dimension => Count.Length;

    public override int CellCount { get; }

    public override int ActiveCount { get; }

    internal int Nx { get; }

    internal int Ny { get; }

    internal int Nz { get; }

    internal Point Spacing { get; }

    internal override bool IsUniform => fill is null;

    internal override object State => new Stored([.. Count], [.. Size], [.. Origin], Azimuth, fill is null ? MaskRuns() : null, fill);

    public override Point Centre(int cell)
    {
        var (row, x) = Math.DivRem(cell, Nx);
        var (z, y) = Math.DivRem(row, Ny);
        return start + Offset(x, y, z);
    }

    public override bool IsActive(int cell) => mask is null || mask[cell];

    public override Point CellSize(int cell) => Spacing;

    public override double Volume(int cell) => Spacing.X * Spacing.Y * Spacing.Z * Fraction(cell);

    /// <summary>The cell that holds a location, masked or not; -1 outside the grid.</summary>
    public int Locate(Point location)
    {
        Point at = ToCells(location);
        double x = Math.Floor(at.X + 0.5), y = Math.Floor(at.Y + 0.5), z = Math.Floor(at.Z + 0.5);
        return x >= 0 && x < Nx && y >= 0 && y < Ny && z >= 0 && z < Nz ? (int)x + Nx * ((int)y + Ny * (int)z) : -1;
    }

    public override string ToString() => string.Join(" x ", Count);

    /// <summary>The cell that holds a location, or else the nearest on the edge of the grid.</summary>
    internal int Nearest(Point location)
    {
        Point at = ToCells(location);
        static int Step(double position, int count) => (int)Math.Clamp(Math.Floor(position + 0.5), 0, count - 1);
        return Step(at.X, Nx) + Nx * (Step(at.Y, Ny) + Ny * Step(at.Z, Nz));
    }

    internal double Fraction(int cell) => fill?[cell] ?? (IsActive(cell) ? 1 : 0);

    /// <summary>The separation, in world coordinates, that spans these numbers of cells.</summary>
    internal Point Offset(double x, double y, double z) => east * (x * Spacing.X) + north * (y * Spacing.Y) + new Point(0, 0, z * Spacing.Z);

    /// <summary>A location in cells from the centre of the first; zero along axes that the grid lacks.</summary>
    internal Point ToCells(Point location)
    {
        Point from = location.Keep(Dimension) - start;
        return new(from.Dot(east) / Spacing.X, from.Dot(north) / Spacing.Y, from.Z / Spacing.Z);
    }

    /// <summary>The cells that stay keep their fractions.</summary>
    internal Grid WithMask(IReadOnlyList<bool>? cells) => fill is null || cells is null
        ? new(Count, Size, Origin, Azimuth, cells)
        : WithFractions([.. fill.Select((fraction, cell) => cells[cell] ? fraction : 0)]);

    internal Grid WithFractions(double[] fractions) => new(Count, Size, Origin, Azimuth, fractions);

    internal override bool SameCells(CellLayout other) =>
        ReferenceEquals(this, other) || (other is Grid grid && SameGeometry(grid)
            && mask.AsSpan().SequenceEqual(grid.mask) && fill.AsSpan().SequenceEqual(grid.fill));

    /// <summary>Whether the cells coincide, whatever the masks.</summary>
    internal bool SameGeometry(Grid other) =>
        Count.SequenceEqual(other.Count) && Spacing == other.Spacing && start == other.start && Azimuth == other.Azimuth;

    internal static int CheckedCellCount(double[] count)
    {
        double cells = count.Aggregate(1.0, (product, n) => product * n);
        return cells <= Array.MaxLength ? (int)cells : throw GeostatException.Of("TooLarge",
            $"The grid has {cells:N0} cells, and one realization alone would need {cells * 8 / (1 << 30):N0} GB of memory. The most is {Array.MaxLength:N0} cells; use larger ones.");
    }

    private static bool[] Occupied(double[] fractions) => Array.ConvertAll(fractions, f => Require.Between(f, 0, 1, "A cell's fraction") > 0);

    private static double[]? Partial(double[]? fractions) => fractions?.Any(f => f is > 0 and < 1) == true ? fractions : null;

    private static bool[]? Unpack(Stored stored)
    {
        if (stored.MaskRuns is not { } runs) return null;
        int cells = CheckedCellCount([.. stored.Count.Select(n => (double)Require.AtLeast(n, 1, "-Count"))]);
        if (runs.Any(run => run < 0) || runs.Sum(run => (long)run) != cells)
        {
            throw GeostatException.Of("InvalidMask", $"The saved mask does not cover the grid's {cells:N0} cells. Save the grid again.");
        }

        return [.. runs.SelectMany((run, i) => Enumerable.Repeat(i % 2 == 0, run))];
    }

    private IReadOnlyList<double> PerAxis(IReadOnlyList<double> values, string name) => values.Count == Dimension
        ? values
        : throw Require.Invalid($"{name} has {values.Count} values for a grid with {Dimension} counts. Give one for each axis.");

    private int[]? MaskRuns()
    {
        if (mask is null) return null;
        List<int> runs = [0];
        foreach (bool active in mask)
        {
            if (active != (runs.Count % 2 == 1)) runs.Add(0);
            runs[^1]++;
        }

        return [.. runs];
    }

    /// <param name="MaskRuns">Lengths of alternate runs of active and masked cells, starting with active ones.</param>
    internal sealed record Stored(int[] Count, double[] Size, double[] Origin, double Azimuth, int[]? MaskRuns, double[]? Fractions);
}
