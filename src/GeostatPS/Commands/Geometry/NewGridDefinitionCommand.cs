using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Commands.Geometry;

/// <summary>Defines a regular grid, by its counts, around samples or inside solids.</summary>
/// <remarks>
/// <para>Cells are in GSLIB's order: x fastest, then y, then z. The number of counts sets the dimension, and a grid with two
/// counts ignores the elevation of samples.</para>
/// <para>With rows and no -Count, the grid covers the rows, with its cell edges on multiples of the cell size. Two sizes make
/// a 2-D grid; one size serves every coordinate that the rows have.</para>
/// <para>-Inside, -Below and -Outside give each cell its filled fraction, by which it counts in every tonnage.</para>
/// </remarks>
/// <example>
/// <code>New-GridDefinition -Count 260, 300 -Size 1, 1 -Origin 1, 1</code>
/// The grid of the Walker Lake true field.
/// </example>
/// <example>
/// <code>Import-GeostatData -Example Walker | New-GridDefinition -Size 5, 5 -MaxDistance 12</code>
/// A grid around the samples, without the cells that are more than 12 units from every sample.
/// </example>
[Cmdlet(VerbsCommon.New, "GridDefinition")]
[OutputType(typeof(Grid))]
public sealed class NewGridDefinitionCommand : RowCommand
{
    /// <summary>The number of cells along x, y and z.</summary>
    [Parameter(Position = 0)]
    public int[]? Count { get; set; }

    /// <summary>The cell size along each axis, or one size for all; default 1 with -Count.</summary>
    [Parameter(Position = 1)]
    public double[]? Size { get; set; }

    /// <summary>The centre of the first cell; default half a cell from zero.</summary>
    [Parameter(Position = 2)]
    public double[]? Origin { get; set; }

    /// <summary>Degrees by which the grid is turned clockwise about its origin; its y axis points along this azimuth.</summary>
    [Parameter]
    public double Azimuth { get; set; }

    /// <summary>For each cell, x fastest, whether it is in the model.</summary>
    [Parameter]
    public bool[]? Mask { get; set; }

    /// <summary>Masks the cells whose centres are further than this from every row: one distance, or one for each axis, such as 300, 300, 3 to keep a bedded deposit between the collars and the ends of its holes. A grid fitted to the rows reaches this far beyond them in plan, but not above or below them.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public double[]? MaxDistance { get; set; }

    /// <summary>One to three coordinate columns. Left out, they are found by their usual names.</summary>
    [Parameter]
    public string[]? Coordinate { get; set; }

    /// <summary>Solids, or their paths. Each cell counts by the fraction of it that is inside any. Without -Count or rows, the grid covers them.</summary>
    [Parameter]
    public object[]? Inside { get; set; }

    /// <summary>A surface such as the topography, or its path. Each cell counts by the fraction of it that is below.</summary>
    [Parameter]
    public object[]? Below { get; set; }

    /// <summary>Solids to leave out, such as stopes that are mined.</summary>
    [Parameter]
    public object[]? Outside { get; set; }

    /// <summary>Carries the -Below surface on beyond its edge, at the elevation of its nearest corner. Otherwise it must cover the grid.</summary>
    [Parameter]
    public SwitchParameter ExtendSurface { get; set; }

    private protected override void Process(RowTable rows)
    {
        var ground = ReadGround();
        bool fitsSolids = Count is null && Inside is not null && (rows.Count == 0 || MaxDistance is not null);
        if (Count is null && ((rows.Count == 0 && !fitsSolids) || Size is null))
        {
            throw Require.Invalid($"Give -Count, or give -Size with rows or -Inside.");
        }

        if (Count is null) RefuseWith("without -Count", nameof(Origin), nameof(Mask));
        if (rows.Count == 0) RefuseWith("without rows", nameof(MaxDistance), nameof(Coordinate));
        if (rows.Count > 0 && Count is not null && MaxDistance is null)
        {
            throw Require.Invalid($"With -Count the rows serve only -MaxDistance. Leave out -Count to fit the grid to them.");
        }

        int dimension = Count?.Length ?? (Size!.Length > 1 ? Size.Length : 3);
        SampleColumns places = new([]) { Coordinates = Coordinate, Dimension = dimension, Format = Format };
        var samples = rows.Count == 0 ? null : places.Read(rows.Table, Context);
        var grid = Count is not null ? new Grid(Count, Size, Origin, Azimuth, Mask)
            : fitsSolids ? ground.GridAround(Size!, Azimuth)
            : GridFitting.Around(samples!.Locations, samples.Dimension, Size!, Azimuth, MaxDistance?.Take(2).Max() ?? 0);
        if (Count is null) Context.Verbose($"Grid: {grid} cells, the first at {string.Join(", ", grid.Origin.Select(o => FormattableString.Invariant($"{o}")))}.");
        if (MaxDistance is { } distance) grid = GridFitting.Near(grid, samples!.InSpaceOf(grid).Locations, distance, Context);
        WriteObject(ground.IsEmpty ? grid : ground.Cut(grid, Context));
    }

    private Ground ReadGround()
    {
        if (Below is null) RefuseWith("without -Below", nameof(ExtendSurface));
        Wireframe[] Read(object[]? given) => WireframeArguments.Read(given, SessionState, Context);
        var inside = Read(Inside);
        return new()
        {
            Bodies = inside is [] ? [] : [Body.Of(string.Join(", ", inside.Select(solid => solid.Name)), inside)],
            Surface = Below is null ? null : Wireframe.Join(Read(Below)),
            ExtendsSurface = ExtendSurface,
            Voids = Body.Of("", Read(Outside)).Solids,
        };
    }
}
