using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Statistics;

/// <summary>The mean, variance, quantiles and exceedance probabilities of each cell over its realizations.</summary>
internal sealed class CellSummary
{
    /// <summary>The least tolerance about the mean, as a share of it, within which the confidence's share of the realizations lie.</summary>
    public const string RelativeError = "RelativeError";

    private readonly double[] quantiles, thresholds;
    private readonly double? confidence;

    /// <param name="quantiles">Probabilities; left out, 0.1, 0.5 and 0.9.</param>
    /// <param name="confidence">Adds the <see cref="RelativeError"/>.</param>
    public CellSummary(IReadOnlyList<double>? quantiles = null, IReadOnlyList<double>? thresholds = null, double? confidence = null)
    {
        this.confidence = confidence;
        this.quantiles = [.. (quantiles ?? [0.1, 0.5, 0.9]).Select(p => Require.Between(p, 0, 1, "-Quantile")).Distinct()];
        this.thresholds = [.. (thresholds ?? []).Select(threshold => Require.Finite(threshold, "-Threshold")).Distinct()];
        Names =
        [
            "Mean",
            "Variance",
            .. this.quantiles.Select(p => "P" + (100 * p).ToString("G12", CultureInfo.InvariantCulture)),
            .. this.thresholds.Select(threshold => "Above" + threshold.ToString(CultureInfo.InvariantCulture)),
            .. confidence is null ? Array.Empty<string>() : [RelativeError],
        ];
    }

    public string[] Names { get; }

    /// <summary>Summarises a range of cells into <paramref name="results"/>, one array for each name, from <paramref name="firstCell"/> on.</summary>
    /// <param name="realizations">The values of that range in each realization.</param>
    public void Fill(IReadOnlyList<ReadOnlyMemory<double>> realizations, double[][] results, int firstCell, RunContext context)
    {
        var network = SortingNetwork(realizations.Count);
        ReadOnlyMemory<double>[] all = [.. realizations];
        context.ForRanges(all[0].Length, Math.Max(1, 4096 / all.Length) * 64, (start, end) => Fill(all, network, results, firstCell, start, end), "Summarising realizations");
    }

    /// <summary>Batcher's odd-even merge sort: a fixed list of exchanges, so that one vector sorts several cells at once.</summary>
    private static (int Low, int High)[] SortingNetwork(int count)
    {
        List<(int, int)> exchanges = [];
        for (int run = 1; run < count; run *= 2)
        {
            for (int gap = run; gap > 0; gap /= 2)
            {
                for (int start = gap % run; start + gap < count; start += 2 * gap)
                {
                    for (int i = start; i < Math.Min(start + gap, count - gap); i++)
                    {
                        if (i / (2 * run) == (i + gap) / (2 * run)) exchanges.Add((i, i + gap));
                    }
                }
            }
        }

        return [.. exchanges];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Sort(Vector512<double>* values, (int Low, int High)[] network)
    {
        foreach (var (low, high) in network)
        {
            Vector512<double> a = values[low], b = values[high];
            values[low] = Vector512.MinNative(a, b);
            values[high] = Vector512.MaxNative(a, b);
        }
    }

    private static Vector512<double> LeastTolerance(ReadOnlySpan<Vector512<double>> sorted, Vector512<double> mean, double confidence)
    {
        int within = (int)Math.Ceiling(confidence * sorted.Length - 1e-9);
        var least = Vector512.Create(double.PositiveInfinity);
        for (int first = 0; first + within <= sorted.Length; first++)
        {
            least = Vector512.MinNative(least, Vector512.MaxNative(mean - sorted[first], sorted[first + within - 1] - mean));
        }

        var relative = Vector512.MinNative(least / Vector512.Abs(mean), Vector512.Create((double)float.MaxValue));
        return Vector512.GreaterThan(least, Vector512<double>.Zero) & relative;
    }

    /// <summary>Eight cells at a time, which is one cache line of each realization.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Fill(ReadOnlyMemory<double>[] realizations, (int Low, int High)[] network, double[][] results, int firstCell, int start, int end)
    {
        int width = Vector512<double>.Count, count = realizations.Length;
        var lines = new AlignedBuffer(count);
        var values = new Span<Vector512<double>>(lines.Pointer, count);
        Span<double> lanes = stackalloc double[width];
        for (; start < end; start += width)
        {
            int used = Math.Min(width, end - start), next = 0;
            Vector512<double> mean = default, squares = default;
            for (int i = 0; i < count; i++)
            {
                var cells = realizations[i].Span[start..];
                if (used < width) cells[..used].CopyTo(lanes);
                values[i] = Vector512.Create(used < width ? lanes : cells);
                mean += values[i] - values[0];
            }

            // A cell that is NaN in any realization has a NaN mean, and adding this makes its other results NaN too.
            mean = values[0] + mean / count;
            Vector512<double> missing = mean - mean;
            foreach (var value in values) squares += (value - mean) * (value - mean);
            Write(results[next++], mean);
            Write(results[next++], squares / count);

            if (quantiles.Length > 0 || confidence is not null) Sort((Vector512<double>*)lines.Pointer, network);
            foreach (double probability in quantiles)
            {
                var (lower, upper, share) = Histogram.QuantilePosition(count, probability);
                Write(results[next++], values[lower] + share * (values[upper] - values[lower]) + missing);
            }

            foreach (double threshold in thresholds)
            {
                Vector512<double> above = missing;
                foreach (var value in values) above += Vector512.GreaterThanOrEqual(value, Vector512.Create(threshold)) & Vector512<double>.One;
                Write(results[next++], above / count);
            }

            if (confidence is { } wanted) Write(results[next++], LeastTolerance(values, mean, wanted) + missing);

            void Write(double[] result, Vector512<double> value)
            {
                if (used == width) value.CopyTo(result, firstCell + start);
                else for (int lane = 0; lane < used; lane++) result[firstCell + start + lane] = value[lane];
            }
        }

        GC.KeepAlive(lines);
    }
}
