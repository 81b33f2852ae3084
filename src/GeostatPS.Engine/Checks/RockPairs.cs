using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Checks;

/// <summary>Pairs of cells at some short separations, and the indicator variogram that each type should have there.</summary>
/// <param name="Expected">For each type, over its variance.</param>
/// <param name="Error">For each type, the standard error of that.</param>
internal sealed record RockLag(string Name, (int First, int Second)[] Cells, double[] Expected, double[] Error);

/// <summary>Chooses the lags of the check of rock types. Each pair of samples is matched by a pair of cells that lie as they do.</summary>
internal sealed class RockPairs(RockRecipe.Stored recipe, Grid grid)
{
    private const int Anchors = 600, FewestPairs = 100, MostPairs = 3000, LagsPerAxis = 3;

    /// <summary>Pairs of samples overlap and share contacts, so they count for about this share of their number.</summary>
    private const double Independence = 0.2;

    private readonly int[] spread = Conditioning.Spread(grid, 1 << 14);
    private readonly RandomStream random = new(0, "rock pairs");

    public RockLag[] Find()
    {
        var lags = recipe.Samples.Count > 0 ? FromSamples() : recipe.Varies ? [] : FromModel();
        return [.. lags.Where(lag => lag.Cells.Length >= FewestPairs)];
    }

    private static string Describe(int axis, int cells) => FormattableString.Invariant($"about {cells} cells along {"xyz"[axis]}");

    /// <summary>Null when a few tries find no two cells at that separation.</summary>
    private (int, int)? Place(Point steps)
    {
        for (int attempt = 0; attempt < 4; attempt++)
        {
            int first = spread[random.Next(spread.Length)];
            int second = grid.Locate(grid.Centre(first) + grid.Offset(steps.X, steps.Y, steps.Z));
            if (second >= 0 && grid.IsActive(second)) return (first, second);
        }

        return null;
    }

    private IEnumerable<RockLag> FromSamples()
    {
        var samples = recipe.Samples;
        Point[] places = Array.ConvertAll(samples.Locations, grid.ToCells);
        Dictionary<(int Axis, int Octave), List<(int First, int Second, Point Steps)>> found = [];
        int[] anchors = [.. Enumerable.Range(0, samples.Count)];
        random.Shuffle(anchors);
        foreach (int first in anchors.Take(Anchors))
        {
            for (int second = 0; second < places.Length; second++)
            {
                Point apart = places[second] - places[first];
                Point steps = new(Math.Round(apart.X), Math.Round(apart.Y), Math.Round(apart.Z));
                if (steps.Length is 0 or > 64 || (apart - steps).Length > 0.25 * steps.Length) continue;

                int axis = Math.Abs(steps.Z) > 0.7 * steps.Length ? 2 : Math.Abs(steps.Y) > Math.Abs(steps.X) ? 1 : 0;
                var key = (axis, Math.ILogB(steps.Length));
                if (!found.TryGetValue(key, out var pairs)) found[key] = pairs = [];
                if (pairs.Count < 20 * MostPairs) pairs.Add((first, second, steps));
            }
        }

        var filled = found.Where(lag => lag.Value.Count >= FewestPairs).OrderBy(lag => lag.Key);
        var usable = filled.GroupBy(lag => lag.Key.Axis).SelectMany(axis => axis.Take(LagsPerAxis));
        return usable.Select(lag => Matched(Describe(lag.Key.Axis, 1 << lag.Key.Octave), lag.Value));
    }

    private RockLag Matched(string name, List<(int First, int Second, Point Steps)> pairs)
    {
        int[] types = recipe.Samples.Types;
        double[] expected = new double[recipe.Proportions.Length], error = new double[recipe.Proportions.Length];
        for (int type = 0; type < expected.Length; type++)
        {
            double share = pairs.Average(pair => (types[pair.First] == type ? 0.5 : 0) + (types[pair.Second] == type ? 0.5 : 0));
            double parted = pairs.Count(pair => types[pair.First] == type != (types[pair.Second] == type));
            double sill = 2 * pairs.Count * share * (1 - share);
            (expected[type], error[type]) = (parted / sill, Math.Sqrt((parted + 1) / Independence) / sill);
        }

        var cells = Enumerable.Range(0, MostPairs).Select(_ => Place(pairs[random.Next(pairs.Count)].Steps));
        return new(name, [.. cells.OfType<(int, int)>()], expected, error);
    }

    private IEnumerable<RockLag> FromModel() =>
        from axis in Enumerable.Range(0, grid.Dimension)
        from cells in Enumerable.Range(0, LagsPerAxis).Select(octave => 1 << octave)
        let steps = new Point(axis == 0 ? cells : 0, axis == 1 ? cells : 0, axis == 2 ? cells : 0)
        let separation = grid.Offset(steps.X, steps.Y, steps.Z)
        let expected = recipe.Proportions.Select((share, type) => (share - Together(recipe, type, separation)) / (share * (1 - share)))
        let pairs = Enumerable.Range(0, MostPairs).Select(_ => Place(steps)).OfType<(int, int)>()
        select new RockLag(Describe(axis, cells), [.. pairs], [.. expected], new double[recipe.Proportions.Length]);

    /// <summary>The chance that both ends of a separation are of a type: each latent field on its way must be in one branch at both.</summary>
    public static double Together(RockRecipe.Stored recipe, int type, Point separation)
    {
        const double Far = 9;
        double chance = 1;
        foreach (var (split, variogram) in RockTree.Parse(recipe.Tree, recipe.Samples.Categories.Names).Splits.Zip(recipe.Variograms))
        {
            if (split.BranchOf(type) is not (>= 0 and var branch)) continue;
            double[] limits = [-Far, .. split.Thresholds(recipe.Proportions), Far];
            double Both(int first, int second) =>
                BivariateNormal.At(BivariateNormal.Table(limits[first], limits[second]), variogram.Covariance(separation));
            chance *= Both(branch + 1, branch + 1) - 2 * Both(branch, branch + 1) + Both(branch, branch);
        }

        return chance;
    }
}
