using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Tests;

/// <summary>Rocks that no pluri-Gaussian model made, with a vertical hole through every fifth column each way.</summary>
internal sealed record RockTruth(Func<Point, string> TypeAt)
{
    public static readonly Grid Cells = new([40, 40, 40], [10, 10, 1], [5, 5, 0.5]);

    /// <summary>Four folded beds, which are never thinner than three cells.</summary>
    public static RockTruth Layers { get; } = new(place =>
    {
        double level = place.Z + 4 * Math.Sin(place.X / 70) + 3 * Math.Cos(place.Y / 50);
        double[] tops = [12 + 2 * Math.Sin(place.Y / 40), 20, 27 + 3 * Math.Cos(place.X / 45)];
        return new[] { "Fresh", "Saprock", "Clay", "Laterite" }[tops.Count(top => level > top)];
    });

    /// <summary>Flat ellipsoids of ore, cut by others of dyke.</summary>
    public static RockTruth Lenses { get; } = Scattered(new(19));

    public Point[] Places { get; } = [.. Cells.ActiveCentres().Where(place => place.X % 50 == 25 && place.Y % 50 == 25)];

    public Table Logs => new(["X", "Y", "Z", "Rock"],
        [.. Enumerable.Range(0, 3).Select(axis => Array.ConvertAll(Places, place => place[axis])), Array.ConvertAll(Places, object? (place) => TypeAt(place))]);

    public static string[] Types(BlockModel model) => model.GetCategories("Rock") is { } names ? Array.ConvertAll(model.Values, code => names[code]) : [];

    private static RockTruth Scattered(Random random)
    {
        Point Anywhere(int _) => new(560 * random.NextDouble() - 80, 560 * random.NextDouble() - 80, 56 * random.NextDouble() - 8);
        Point[] ore = [.. Enumerable.Range(0, 45).Select(Anywhere)], dyke = [.. Enumerable.Range(0, 40).Select(Anywhere)];
        static bool Within(Point[] centres, Point place, double radius) =>
            centres.Any(centre => ((place - centre) with { Z = 10 * (place.Z - centre.Z) }).Length < radius);
        return new(place => Within(dyke, place, 60) ? "Dyke" : Within(ore, place, 80) ? "Ore" : "Host");
    }
}
