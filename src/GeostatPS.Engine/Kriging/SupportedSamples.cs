using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Kriging;

/// <summary>The samples of one property with their supports, no two of which are the same.</summary>
internal sealed record SupportedSamples(Samples Samples, Support[] Supports)
{
    private const int EnoughPoints = 10;

    public bool AllPoints => Supports.All(support => support.IsPoint);

    /// <summary>Merges samples that share both location and size. The order does not depend on that of the rows.</summary>
    /// <param name="sizes">One for each sample; null for points.</param>
    public static SupportedSamples Of(Samples samples, int property, IReadOnlyList<Point>? sizes, RunContext context)
    {
        if (sizes is not null && sizes.Count != samples.Count) throw Require.Invalid($"There are {sizes.Count} sizes for {samples.Count} samples.");
        var only = samples.Only(property);
        if (sizes is null) return OfPoints(only.MergeDuplicates(context));
        Point[] kept = [.. Enumerable.Range(0, samples.Count).Where(i => !double.IsNaN(samples.Values[property][i])).Select(i => sizes[i].Keep(samples.Dimension))];
        (Point Size, Samples Merged)[] groups = [.. Enumerable.Range(0, only.Count).GroupBy(i => kept[i]).OrderBy(group => group.Key, Comparer<Point>.Create(Point.Compare))
            .Select(group => (group.Key, only.Take([.. group]).MergeDuplicates(context)))];
        T[] All<T>(Func<Samples, T[]> column) => [.. groups.SelectMany(group => column(group.Merged))];
        return new(new(only.Names, [All(some => some.Values[0])], All(some => some.Locations), only.Dimension, only.HasWeights ? All(some => some.Weights) : null),
            [.. groups.SelectMany(group => group.Merged.Locations.Select(location => new Support(location, group.Size)))]);
    }

    /// <summary>The samples to take a histogram or a variogram from: the smallest, since averages vary less.</summary>
    /// <param name="remedy">The parameter that would make this needless.</param>
    public Samples Points(string remedy, RunContext context)
    {
        double limit = 2 * Supports.Select(support => support.Size.Length).Order().ElementAt(Math.Min(EnoughPoints, Supports.Length) - 1);
        if (limit > 0) context.Warn($"Few samples of '{Samples.Names[0]}' are points, so those up to {limit:G3} across stand in for them, though averages vary less. Give {remedy} for points.");
        return Samples.Take([.. Enumerable.Range(0, Samples.Count).Where(i => Supports[i].Size.Length <= limit)]);
    }

    private static SupportedSamples OfPoints(Samples merged) => new(merged, Array.ConvertAll(merged.Locations, location => new Support(location)));
}
