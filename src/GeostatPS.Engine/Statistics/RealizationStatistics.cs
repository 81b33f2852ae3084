using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>One variable of one block model over its cells, weighted by their volume. The variance divides by the total, not by n - 1.</summary>
[TableView("Index", "Property", "Mean", "Variance", "Minimum", "Maximum")]
public sealed record RealizationStatistics(int Index, string Property, int Count, double Mean, double Variance, double Minimum, double Maximum)
{
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <param name="properties">Left out, all.</param>
    public static IReadOnlyList<RealizationStatistics> Measure(BlockModel model, IReadOnlyList<string>? properties = null) =>
        [.. model.Resolve(properties).Select(name => Measure(model.Index, name, model.GetValues(name), model.Grid))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static RealizationStatistics Measure(int index, string name, double[] values, CellLayout layout)
    {
        // Sums are taken about the first value, so that a large mean does not swallow a small variance.
        double centre = values.FirstOrDefault(value => !double.IsNaN(value), double.NaN), least = centre, most = centre, total = 0, sum = 0, squares = 0;
        if (double.IsNaN(centre)) throw GeostatException.Of("NoValues", $"'{name}' has no value in any cell, so there is nothing to measure.");
        bool uniform = layout.IsUniform;
        int count = 0;
        for (int cell = 0; cell < values.Length; cell++)
        {
            double value = values[cell], deviation = value - centre;
            if (double.IsNaN(value)) continue;
            double volume = uniform ? 1 : layout.Volume(cell);
            (count, total, sum, squares) = (count + 1, total + volume, sum + volume * deviation, squares + volume * deviation * deviation);
            (least, most) = (double.MinNative(least, value), double.MaxNative(most, value));
        }

        double shift = sum / total;
        return new(index, name, count, centre + shift, Math.Max(0, squares / total - shift * shift), least, most);
    }
}
