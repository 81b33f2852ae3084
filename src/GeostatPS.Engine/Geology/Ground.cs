using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>The solids of one domain.</summary>
internal sealed record Body(string Name, IReadOnlyList<Wireframe> Solids)
{
    /// <summary>Wireframes that are solids only together, such as a top and a floor on layers of their own, are joined.</summary>
    public static Body Of(string name, IReadOnlyList<Wireframe> wireframes)
    {
        var (closed, open) = (wireframes.Where(one => one.Volume is not null), wireframes.Where(one => one.Volume is null).ToList());
        return new(name, open.Count > 1 && Wireframe.Join(open) is { Volume: not null } joined ? [.. closed, joined] : wireframes);
    }
}

/// <summary>What bounds a model: the ground above it, what was mined out of it, and the solids of its domains.</summary>
internal sealed record Ground
{
    /// <summary>Where they overlap, the first has the rock.</summary>
    public IReadOnlyList<Body> Bodies { get; init; } = [];

    /// <summary>Whether the rock outside every body is wanted too, as one more domain after them.</summary>
    public bool KeepsRest { get; init; }

    public Wireframe? Surface { get; init; }

    /// <summary>Whether the surface goes on beyond its edge, at the elevation of its nearest corner.</summary>
    public bool ExtendsSurface { get; init; }

    public IReadOnlyList<Wireframe> Voids { get; init; } = [];

    public bool IsEmpty => Bodies.Count == 0 && Surface is null && Voids.Count == 0;

    /// <summary>Those of the bodies, drawn in by a hair, so that a face on a cell's edge adds no layer of empty cells to a grid.</summary>
    public IEnumerable<Point> Corners =>
        from solid in Bodies.SelectMany(body => body.Solids)
        let middle = (solid.Minimum + solid.Maximum) * 0.5
        from corner in solid.Mesh.Vertices
        select corner + (middle - corner) * 1e-8;

    /// <summary>The grid that covers the bodies, with its cell edges on multiples of the size.</summary>
    public Grid GridAround(IReadOnlyList<double> size, double azimuth)
    {
        if (size.Count == 2) throw Require.Invalid($"A grid around a solid has three axes. Give one size, or three.");
        return GridFitting.Around([.. Corners], 3, size, azimuth);
    }

    /// <summary>The grid with each cell's filled fraction: the part that is in a body, if there are any, and is neither air nor void.</summary>
    public Grid Cut(Grid grid, RunContext context)
    {
        Body[] all = Bodies.Count == 0 ? [] : [new(string.Join(", ", Bodies.Select(body => body.Name)), [.. Bodies.SelectMany(body => body.Solids)])];
        return grid.WithFractions(new CellFilling(this with { Bodies = all, KeepsRest = all is [] }, grid, context).Fractions[0]);
    }
}
