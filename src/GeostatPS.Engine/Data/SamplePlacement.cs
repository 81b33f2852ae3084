using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Makes samples fit to krige from: in the space of the targets, and one to a location.</summary>
internal static class SamplePlacement
{
    /// <summary>
    /// Drops the coordinates that the layout lacks. A coordinate that the samples lack is an error, unless all
    /// the cells share one value of it.
    /// </summary>
    public static Samples InSpaceOf(this Samples samples, CellLayout layout)
    {
        if (samples.Dimension == layout.Dimension) return samples;
        int shared = Math.Min(samples.Dimension, layout.Dimension);
        Point first = layout.Centre(0);
        if (samples.Dimension < layout.Dimension && (shared == 0 || Enumerable.Range(0, layout.CellCount).Any(cell => layout.Centre(cell).Keep(shared, first) != layout.Centre(cell))))
        {
            throw GeostatException.Of("DimensionMismatch",
                $"The samples have {samples.Dimension} coordinates and the targets {layout.Dimension}. Name all the coordinates with -Coordinate, or use targets with fewer.");
        }

        return samples.WithLocations(Array.ConvertAll(samples.Locations, location => location.Keep(shared, first)), layout.Dimension);
    }

    /// <summary>
    /// Averages samples that share a location, adds their weights, and warns. The result is in order of location,
    /// so that nothing made from it depends on the order of the rows.
    /// </summary>
    public static Samples MergeDuplicates(this Samples samples, RunContext context)
    {
        var locations = samples.Locations;
        int[] order = [.. Enumerable.Range(0, samples.Count)];
        Array.Sort(order, (a, b) => Point.Compare(locations[a], locations[b]) is var side and not 0 ? side : a - b);
        int[] starts = [.. Enumerable.Range(0, order.Length).Where(i => i == 0 || locations[order[i]] != locations[order[i - 1]]), order.Length];
        if (starts.Length > order.Length) return samples.Take(order);

        int[][] groups = [.. starts.Zip(starts.Skip(1), (start, end) => order[start..end])];
        int[][] shared = [.. groups.Where(group => group.Length > 1)];
        context.Warn($"Merged {shared.Sum(group => group.Length):N0} samples at {shared.Length:N0} duplicate locations into their means; the first are rows {samples.Rows[shared[0][0]] + 1} and {samples.Rows[shared[0][1]] + 1}.");
        double[] weights = samples.Weights;
        double Mean(double[] column, int[] group)
        {
            // Weighted, so that the declustered mean stays what it was.
            (double Value, double Weight)[] parts = [.. group.Select(i => (column[i], weights[i])).Where(part => !double.IsNaN(part.Item1)).Order()];
            return parts.DistinctBy(part => part.Weight).Count() > 1
                ? parts.Sum(part => part.Value * part.Weight) / parts.Sum(part => part.Weight)
                : parts.Select(part => part.Value).DefaultIfEmpty(double.NaN).Average();
        }

        return samples.Take(Array.ConvertAll(groups, group => group[0]))
            .With(samples.Names, [.. samples.Values.Select(column => Array.ConvertAll(groups, group => Mean(column, group)))])
            .WithWeights(samples.HasWeights ? Array.ConvertAll(groups, group => group.Select(i => weights[i]).Order().Sum()) : null);
    }
}
