using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>How far apart samples typically are and how far they extend, from which lags are chosen.</summary>
/// <param name="Nearest">The median distance to the nearest sample in any direction.</param>
/// <param name="Level">The same among samples side by side: for drillholes, the distance between holes.</param>
/// <param name="Steep">The same among samples above one another.</param>
/// <param name="Width">The diagonal of the samples in plan.</param>
internal readonly record struct SampleSpacing(double Nearest, double Level, double Steep, double Width, double Height)
{
    private const int Probes = 101;

    /// <summary>Whether the samples lie close along holes that are far apart, so that no one lag size suits both.</summary>
    public bool IsDrilled => Height > 0 && Width > 0 && Level > 3 * Nearest;

    public static SampleSpacing Of(Grid grid)
    {
        double Step(int axis, int cells) => cells > 1 ? grid.Spacing[axis] : double.PositiveInfinity;
        double level = Math.Min(Step(0, grid.Nx), Step(1, grid.Ny)), steep = Step(2, grid.Nz);
        return Known(Math.Min(level, steep), level, steep, grid.Offset(grid.Nx - 1, grid.Ny - 1, 0).Length, (grid.Nz - 1) * grid.Spacing.Z);
    }

    public static SampleSpacing Of(Point[] locations)
    {
        // In order of location, so that the lags do not depend on the order of the rows.
        Point[] sorted = [.. locations];
        Array.Sort(sorted, Point.Compare);
        int count = Math.Min(Probes, sorted.Length);
        var nearest = Enumerable.Range(0, count).Select(i => NearestTo(sorted[(int)((i + 0.5) * sorted.Length / count)], sorted)).ToArray();
        double Median(int kind) => Math.Sqrt(nearest.Select(squares => squares[kind]).Order().ElementAt(count / 2));

        // The outermost samples are left out, so that one mistyped coordinate does not set the lags.
        double Extent(int axis)
        {
            double[] values = Array.ConvertAll(sorted, point => point[axis]);
            Array.Sort(values);
            return values[^(1 + values.Length / 200)] - values[values.Length / 200];
        }

        return Known(Median(0), Median(1), Median(2), double.Hypot(Extent(0), Extent(1)), Extent(2));
    }

    /// <summary>The spacing that suits a dip; null is every direction.</summary>
    public double Along(double? dip) => dip is null ? Nearest : Math.Abs(dip.Value) < 45 ? Level : Steep;

    /// <summary>How far a variogram is worth measuring: beyond it, pairs come from the edges alone.</summary>
    public double Reach(double? dip)
    {
        if (dip is null) return double.Hypot(Width, Height) / 3;
        var (rise, level) = double.SinCosPi(Math.Abs(dip.Value) / 180);
        return Math.Min(level > 0 ? Width / 3 / level : double.PositiveInfinity, rise > 0 ? Height / 2 / rise : double.PositiveInfinity);
    }

    private static SampleSpacing Known(double nearest, double level, double steep, double width, double height) =>
        new(nearest, double.IsFinite(level) ? level : nearest, double.IsFinite(steep) ? steep : nearest, width, height);

    /// <summary>The least squared distances in any direction, within 22 degrees of level, and within 45 of the vertical.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] NearestTo(Point probe, Point[] locations)
    {
        double any = double.PositiveInfinity, level = any, steep = any;
        foreach (var location in locations)
        {
            Point step = location - probe;
            double square = step.Dot(step), rise = step.Z * step.Z;
            if (square == 0) continue;
            if (square < any) any = square;
            if (square < level && 7 * rise <= square) level = square;
            if (square < steep && 2 * rise >= square) steep = square;
        }

        return [any, level, steep];
    }
}
