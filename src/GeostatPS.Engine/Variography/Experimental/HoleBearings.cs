using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>The main directions of drilling, from the steps between samples and their nearest.</summary>
internal static class HoleBearings
{
    private const int MostBearings = 3;

    /// <summary>Holes within about 20 degrees run one way, and a way counts if it has this share of them.</summary>
    private const double Alike = 0.94, LeastShare = 0.1;

    /// <param name="steps">Unit vectors.</param>
    /// <returns>Unit vectors that point down, the commonest first.</returns>
    public static Point[] Of(Point[] steps)
    {
        List<Point> bearings = [];
        List<Point> left = [.. steps];
        while (bearings.Count < MostBearings && left.Count > 0)
        {
            Point seed = left.MaxBy(step => left.Count(other => AreAlike(step, other)));
            Point[] along = [.. left.Where(step => AreAlike(seed, step)).Select(step => step * Math.Sign(step.Dot(seed)))];
            if (bearings.Count > 0 && along.Length < LeastShare * steps.Length) break;
            Point sum = along.Aggregate((a, b) => a + b);
            bearings.Add(sum * ((sum.Z > 0 ? -1 : 1) / sum.Length));
            left.RemoveAll(step => AreAlike(seed, step));
        }

        return [.. bearings];
    }

    public static bool AreAlike(Point a, Point b) => Math.Abs(a.Dot(b)) > Alike;
}
