using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>Scattered targets, in the order given: points, or cells of differing size along the coordinate axes.</summary>
[StoredModel("PointSet", typeof(Stored))]
[TableView("Dimension", "CellCount:N0")]
public sealed class PointSet : CellLayout
{
    private readonly Point[] centres;
    private readonly Point[]? sizes;

    /// <param name="sizes">The size of each cell; left out, the targets are points and each counts as one unit of volume.</param>
    public PointSet(IReadOnlyList<Point> centres, int dimension, IReadOnlyList<Point>? sizes = null)
    {
        Dimension = (int)Require.Between(dimension, 1, 3, "The number of coordinates");
        Require.AtLeast(centres.Count, 1, "The number of targets");
        if (sizes is not null && sizes.Count != centres.Count) throw Require.Invalid($"There are {sizes.Count} sizes for {centres.Count} targets.");
        this.centres = [.. centres.Select(centre => centre.Keep(dimension))];
        this.sizes = sizes?.Select(size => size.Keep(dimension, new(1, 1, 1))).ToArray();
        foreach (var centre in this.centres) Require.Finite(centre.Length, "A target's coordinate");
        foreach (var size in this.sizes ?? []) Require.NotNegative(Math.Min(size.X, Math.Min(size.Y, size.Z)), "A target's size");
    }

    internal PointSet(Stored stored)
        : this(stored.Centres, stored.Dimension, stored.Sizes)
    {
    }

    public override int Dimension { get; }

    public override int CellCount => centres.Length;

    public override int ActiveCount => centres.Length;

    internal bool HasSizes => sizes is not null;

    internal override bool IsUniform => sizes is null;

    internal override object State => new Stored(Dimension, centres, sizes);

    public override Point Centre(int cell) => centres[cell];

    public override bool IsActive(int cell) => true;

    public override Point CellSize(int cell) => sizes?[cell] ?? new(1, 1, 1);

    public override double Volume(int cell) => sizes is null ? 1 : sizes[cell].X * sizes[cell].Y * sizes[cell].Z;

    public override string ToString() => $"{CellCount} points";

    internal override bool SameCells(CellLayout other) => ReferenceEquals(this, other)
        || (other is PointSet set && centres.AsSpan().SequenceEqual(set.centres) && sizes.AsSpan().SequenceEqual(set.sizes));

    internal sealed record Stored(int Dimension, Point[] Centres, Point[]? Sizes);
}
