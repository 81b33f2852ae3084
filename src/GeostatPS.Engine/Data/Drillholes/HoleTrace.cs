using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>
/// The path of a drillhole by minimum curvature: a circular arc between each two survey stations, and straight lines
/// above the first and below the last.
/// </summary>
internal sealed class HoleTrace
{
    private readonly double[] depths;
    private readonly Point[] directions, locations;

    /// <param name="depths">Of the stations, rising.</param>
    /// <param name="directions">Unit vectors down the hole.</param>
    public HoleTrace(Point collar, double[] depths, Point[] directions)
    {
        (this.depths, this.directions, locations) = (depths, directions, new Point[depths.Length]);
        locations[0] = collar + directions[0] * depths[0];
        for (int i = 1; i < depths.Length; i++) locations[i] = AlongArc(i - 1, depths[i]);
    }

    public Point At(double depth)
    {
        int found = Array.BinarySearch(depths, depth), station = Math.Max(0, found >= 0 ? found : ~found - 1);
        return depth <= depths[station] || station == depths.Length - 1
            ? locations[station] + directions[station] * (depth - depths[station])
            : AlongArc(station, depth);
    }

    private Point AlongArc(int station, double depth)
    {
        Point start = directions[station], end = directions[station + 1], inward = end - start * start.Dot(end);
        double along = depth - depths[station], dogleg = Math.Atan2(inward.Length, start.Dot(end));
        if (dogleg < 1e-9) return locations[station] + start * along;

        // After turning by t on a circle of radius r, the hole is r sin(t) ahead and r (1 - cos(t)) = 2 r sin²(t/2) to the side.
        double radius = (depths[station + 1] - depths[station]) / dogleg, turn = along / radius;
        return locations[station] + start * (radius * Math.Sin(turn)) + inward * (2 * radius * Math.Pow(Math.Sin(turn / 2), 2) / inward.Length);
    }
}
