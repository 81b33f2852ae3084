using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>
/// The mean covariance between two supports, each filled with a regular lattice of points. Boxes lie along the axes of the grid,
/// if there is one. One thread's, as it remembers its results.
/// </summary>
/// <param name="pointsAlong">How many points stand for a length along an axis.</param>
/// <param name="cell">The size of the cell that one point stands for, over which the nugget is constant; zero if it has none.</param>
internal sealed class SupportCovariance(VariogramModel variogram, Grid? grid, Func<double, int, int> pointsAlong, Point cell = default)
{
    public const int UsualPoints = 4;
    private const int MostRemembered = 1 << 17;

    private readonly Frame axes = Axes(grid);
    private readonly Dictionary<(Point Separation, Point A, Point B), double> known = [];
    private readonly Dictionary<(double A, double B, int Axis), (double Step, double Share)[]> steps = [];

    /// <summary>The axes that boxes lie along.</summary>
    public static Frame Axes(Grid? grid) => Frame.Rotated(90 + (grid?.Azimuth ?? 0));

    public double Between(in Support a, in Support b)
    {
        Point separation = b.Centre - a.Centre;
        if (a.IsPoint && b.IsPoint) return variogram.Covariance(separation);
        if (known.TryGetValue((separation, a.Size, b.Size), out double covariance)) return covariance;
        if (known.Count == MostRemembered) known.Clear();
        if (steps.Count >= MostRemembered) steps.Clear();
        double shared = variogram.Nugget;
        for (int axis = 0; axis < 3; axis++) shared *= NuggetShare(axes.Apply(separation)[axis], a.Size[axis], b.Size[axis], cell[axis]);
        return known[(separation, a.Size, b.Size)] = shared + variogram.Sill - variogram.Nugget
            - MeanGamma(separation, Steps(a.Size.X, b.Size.X, 0), Steps(a.Size.Y, b.Size.Y, 1), Steps(a.Size.Z, b.Size.Z, 2));
    }

    /// <summary>Along one axis, the chance that a point of each length falls in the same cell.</summary>
    private static double NuggetShare(double apart, double a, double b, double cell)
    {
        if (a <= cell && b <= cell) return Math.Abs(apart) <= 1e-6 * cell ? 1 : 0;
        (a, b) = (Math.Max(a, cell), Math.Max(b, cell));
        return cell == 0 ? 0 : Math.Clamp((a + b) / 2 - Math.Abs(apart), 0, Math.Min(a, b)) * cell / (a * b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanGamma(Point separation, (double Step, double Share)[] xs, (double Step, double Share)[] ys, (double Step, double Share)[] zs)
    {
        double sum = 0;
        foreach (var z in zs)
        {
            foreach (var y in ys)
            {
                Point row = separation + axes.Vertical * z.Step + axes.Minor * y.Step;
                foreach (var x in xs) sum += x.Share * y.Share * z.Share * variogram.StructuredGamma(row + axes.Major * x.Step);
            }
        }

        return sum;
    }

    /// <summary>The distinct steps from a point of one length to a point of the other. Lattices with one spacing share most of them.</summary>
    private (double Step, double Share)[] Steps(double a, double b, int axis)
    {
        if (steps.TryGetValue((a, b, axis), out var found)) return found;
        double[] Lattice(double length) => length > 0 && pointsAlong(length, axis) is var count ? [.. Enumerable.Range(0, count).Select(i => length * ((i + 0.5) / count - 0.5))] : [0];
        double[] all = [.. Lattice(a).SelectMany(from => Lattice(b).Select(to => to - from))];
        return steps[(a, b, axis)] = [.. all.GroupBy(step => a + b > 0 ? (long)Math.Round(1e9 * step / (a + b)) : 0).Select(same => (same.First(), (double)same.Count() / all.Length))];
    }
}
