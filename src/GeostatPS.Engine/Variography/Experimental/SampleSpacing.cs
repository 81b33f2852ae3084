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

    /// <summary>The main directions of the holes, and the usual distance from one to the next; empty and zero for other samples.</summary>
    public Point[] Holes { get => field ?? []; init; }

    public double Across { get; init; }

    /// <summary>Whether some holes are too far from the vertical for vertical lags to follow them.</summary>
    public bool IsInclined => Holes.Any(hole => hole.Z > -0.85);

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
        Point[] probes = [.. Enumerable.Range(0, count).Select(i => sorted[(int)((i + 0.5) * sorted.Length / count)])];
        var nearest = Array.ConvertAll(probes, probe => NearestTo(probe, sorted));
        double Median(Func<Nearby, double> squared) => Math.Sqrt(nearest.Select(squared).Order().ElementAt(count / 2));

        // The outermost samples are left out, so that one mistyped coordinate does not set the lags.
        double Extent(int axis)
        {
            double[] values = Array.ConvertAll(sorted, point => point[axis]);
            Array.Sort(values);
            return values[^(1 + values.Length / 200)] - values[values.Length / 200];
        }

        var spacing = Known(Median(near => near.Any), Median(near => near.Level), Median(near => near.Steep), double.Hypot(Extent(0), Extent(1)), Extent(2));
        double across = Median(near => near.OffLine);
        bool areHoles = spacing.Height > 0 && double.IsFinite(across) && across > 3 * spacing.Nearest;
        return areHoles ? spacing with { Holes = HoleBearings.Of([.. nearest.Select(near => near.Step * (1 / near.Step.Length))]), Across = across } : spacing;
    }

    public bool RunsAlongHoles(LagDirection direction) =>
        IsInclined && direction.Dip is { } dip && (direction.Azimuth is not null || direction.IsVertical)
        && Holes.Any(hole => HoleBearings.AreAlike(hole, Frame.Rotated(direction.Azimuth ?? 0, dip).Major));

    /// <summary>The spacing that suits a direction.</summary>
    public double Along(LagDirection direction) =>
        direction.Dip is not { } dip || RunsAlongHoles(direction) ? Nearest
        : IsInclined ? Across
        : Math.Abs(dip) < 45 ? Level : Steep;

    /// <summary>How far a variogram is worth measuring: beyond it, pairs come from the edges alone.</summary>
    public double Reach(double? dip)
    {
        if (dip is null) return double.Hypot(Width, Height) / 3;
        var (rise, level) = double.SinCosPi(Math.Abs(dip.Value) / 180);
        return Math.Min(level > 0 ? Width / 3 / level : double.PositiveInfinity, rise > 0 ? Height / 2 / rise : double.PositiveInfinity);
    }

    private static SampleSpacing Known(double nearest, double level, double steep, double width, double height) =>
        new(nearest, double.IsFinite(level) ? level : nearest, double.IsFinite(steep) ? steep : nearest, width, height);

    /// <summary>Level is within 22 degrees of it, and steep within 45 of the vertical.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Nearby NearestTo(Point probe, Point[] locations)
    {
        double any = double.PositiveInfinity, level = any, steep = any;
        Point shortest = default;
        foreach (var location in locations)
        {
            Point step = location - probe;
            double square = step.Dot(step), rise = step.Z * step.Z;
            if (square == 0) continue;
            if (square < any) (any, shortest) = (square, step);
            if (square < level && 7 * rise <= square) level = square;
            if (square < steep && 2 * rise >= square) steep = square;
        }

        double offLine = double.PositiveInfinity;
        foreach (var location in locations)
        {
            Point step = location - probe;
            double square = step.Dot(step), along = step.Dot(shortest);
            if (square < offLine && along * along < 0.9 * square * any) offLine = square;
        }

        return new(shortest, any, level, steep, offLine);
    }

    /// <summary>The step to a sample's nearest, and the least squared distances of four kinds.</summary>
    /// <param name="OffLine">To a sample that is not in the direction of that step.</param>
    private readonly record struct Nearby(Point Step, double Any, double Level, double Steep, double OffLine);
}
