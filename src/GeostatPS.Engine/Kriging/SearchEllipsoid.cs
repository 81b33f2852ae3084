using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>How near a neighbour is, and how far one may be: <c>Frame</c> measures a separation, up to <c>Radius</c>.</summary>
internal readonly record struct SearchEllipsoid(Frame Frame, double Radius)
{
    /// <summary>
    /// The axes are those of the structure with the largest sill. Their proportions are a geometric mean over all
    /// structures, weighted by sill, so that one small structure with an extreme range does not rule the search.
    /// </summary>
    /// <param name="radii">One: the major radius. Two or three: each axis. Left out: as far as any structure reaches.</param>
    public static SearchEllipsoid For(VariogramModel variogram, IReadOnlyList<double>? radii = null)
    {
        if (radii is { Count: < 1 or > 3 } || radii?.Any(radius => !(radius > 0)) == true)
        {
            throw Require.Invalid($"-SearchRadius takes one to three distances above zero: major, minor and vertical.");
        }

        VariogramStructure[] structures = [.. variogram.Structures.Where(structure => structure.Sill > 0)];
        var main = structures.MaxBy(structure => structure.Sill);
        var axes = main is null ? Frame.Rotated(0) : Frame.Rotated(main.Azimuth, main.Dip, main.Plunge);
        if (radii is { Count: > 1 }) return new(axes.Scaled(Require.Positive(radii[0], "-SearchRadius"), radii[1], radii[^1]), 1);
        if (main is null) return new(axes, radii?[0] ?? 0);

        Point[] directions = [axes.Major, axes.Minor, axes.Vertical];
        static double Range(VariogramStructure structure, Point direction) => 1 / structure.Frame.Apply(direction).Length;
        double[] mean = Array.ConvertAll(directions, d => Math.Exp(structures.Sum(s => s.Sill * Math.Log(Range(s, d))) / structures.Sum(s => s.Sill)));
        double reach = structures.Any(s => s.Type is StructureType.Power or StructureType.HoleEffect)
            ? double.PositiveInfinity
            : structures.Max(s => directions.Select((d, axis) => Range(s, d) / mean[axis]).Max());
        return new(axes.Scaled(mean[0], mean[1], mean[2]), radii?[0] / mean[0] ?? reach);
    }

    /// <summary>The radius along the major axis, in the units of the coordinates.</summary>
    public double MajorRadius => Radius / Frame.Major.Length;
}
