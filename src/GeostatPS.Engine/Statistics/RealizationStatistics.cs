using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>One variable of one block model over its cells, weighted by their volume. The variance divides by the total, not by n - 1.</summary>
[TableView("Index", "Property", "Mean", "Variance", "Minimum", "Maximum")]
public sealed record RealizationStatistics(int Index, string Property, int Count, double Mean, double Variance, double Minimum, double Maximum)
{
    private const int CellsOfTask = 8 * CellValues.Chunk;

    public double StandardDeviation => Math.Sqrt(Variance);

    /// <param name="properties">Left out, all.</param>
    public static IReadOnlyList<RealizationStatistics> Measure(BlockModel model, IReadOnlyList<string>? properties = null) =>
        Measure(model, properties, RunContext.Default);

    internal static IReadOnlyList<RealizationStatistics> Measure(BlockModel model, IReadOnlyList<string>? properties, RunContext context) =>
        [.. model.ResolveNumbers(properties).Select(name => Measure(model.Index, name, model.Column(name), model.Grid, context))];

    private static RealizationStatistics Measure(int index, string name, CellValues values, CellLayout layout, RunContext context)
    {
        // Sums are taken about the first value, so that a large mean does not swallow a small variance.
        double centre = FirstValue(values) ?? throw GeostatException.Of("NoValues", $"'{name}' has no value in any cell, so there is nothing to measure.");
        var parts = new Sums[(values.Length - 1) / CellsOfTask + 1];
        context.ForRanges(values.Length, CellsOfTask, (start, end) => parts[start / CellsOfTask] = Sum(values, layout, centre, start, end));

        double volume = parts.Sum(part => part.Volume);
        double shift = parts.Sum(part => part.Deviations) / volume;
        double variance = Math.Max(0, parts.Sum(part => part.Squares) / volume - shift * shift);
        return new(index, name, parts.Sum(part => part.Count), centre + shift, variance, parts.Min(part => part.Least), parts.Max(part => part.Most));
    }

    private static double? FirstValue(CellValues values)
    {
        Span<double> buffer = stackalloc double[64];
        for (int start = 0; start < values.Length; start += buffer.Length)
        {
            foreach (double value in values.Read(start, buffer[..Math.Min(buffer.Length, values.Length - start)]))
            {
                if (!double.IsNaN(value)) return value;
            }
        }

        return null;
    }

    /// <summary>The vectors have a fixed width, so every CPU rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private static unsafe Sums Sum(CellValues values, CellLayout layout, double centre, int start, int end)
    {
        const int Width = 4;
        double* cells = stackalloc double[CellValues.Chunk], volumes = stackalloc double[CellValues.Chunk];
        Span<double> buffer = new(cells, CellValues.Chunk);
        new Span<double>(volumes, CellValues.Chunk).Fill(1);
        Vector256<double> middle = Vector256.Create(centre), least = middle, most = middle;
        Vector256<double> count = default, total = default, deviations = default, squares = default;
        for (; start < end; start += CellValues.Chunk)
        {
            int length = Math.Min(CellValues.Chunk, end - start);
            values.Read(start, buffer[..length]).CopyTo(buffer);
            buffer[length..].Fill(double.NaN);
            for (int i = 0; i < length && !layout.IsUniform; i++) volumes[i] = layout.Volume(start + i);
            for (nint i = 0; i < length; i += Width)
            {
                var value = Vector256.Load(cells + i);
                var present = ~Vector256.IsNaN(value);
                var volume = present & Vector256.Load(volumes + i);
                value = (present & value) | Vector256.AndNot(middle, present);
                var deviation = value - middle;
                count += present & Vector256<double>.One;
                total += volume;
                deviations += volume * deviation;
                squares += volume * deviation * deviation;
                least = Vector256.MinNative(least, value);
                most = Vector256.MaxNative(most, value);
            }
        }

        static double Add(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];
        double lowest = Math.Min(Math.Min(least[0], least[1]), Math.Min(least[2], least[3]));
        double highest = Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3]));
        return new((int)Add(count), Add(total), Add(deviations), Add(squares), lowest, highest);
    }

    private readonly record struct Sums(int Count, double Volume, double Deviations, double Squares, double Least, double Most);
}
