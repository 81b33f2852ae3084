using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

public enum LogRatioMethod
{
    /// <summary>The logarithm of each part over the last, which is the filler where there is one.</summary>
    Additive,

    /// <summary>Pivot coordinates: each part against the geometric mean of those after it, scaled to keep distances.</summary>
    Isometric,
}

/// <summary>The choices in a log-ratio transform.</summary>
public sealed record LogRatioOptions
{
    /// <summary>The whole that the parts are of: 100 for per cent, 1,000,000 for parts per million.</summary>
    public double Total { get; init; } = 100;

    public LogRatioMethod Method { get; init; }

    /// <summary>What stands in for a zero, for all properties or for each; by default half the property's least positive value.</summary>
    public IReadOnlyList<double>? ZeroValues { get; init; }
}

/// <summary>Fits log-ratio transforms, which free the parts of a composition from their bounds.</summary>
public static class LogRatios
{
    /// <returns>The transform, and the log-ratios: one column an output, NaN for a sample that lacks any part.</returns>
    public static (LogRatioTransform Transform, double[][] Values) Fit(Samples samples, LogRatioOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        double total = Require.Positive(options.Total, "-Total");
        var names = samples.Names;
        if (options.ZeroValues is { Count: not 1 } given && given.Count != names.Count)
        {
            throw Require.Invalid($"-ZeroValue has {given.Count} values for {names.Count} properties. Give one, or one for each.");
        }

        return CompleteRows.Fit(samples, context, complete =>
        {
            double[][] parts = [.. complete.Values];
            double[] sums = Compositions.Sums(parts);
            bool filler = names.Count == 1 || !sums.All(sum => Compositions.Fills(sum, total));
            Compositions.Check(parts, names, total, filler, row => $"Row {complete.Rows[row] + 1}");
            if (filler) context.Verbose($"The parts take up {sums.Min():G4} to {sums.Max():G4} of the total of {total}; a filler is the rest.");
            else context.Verbose($"The parts fill the total of {total}, so there is no filler, and '{names[^1]}' gets no column of its own.");

            double[][] all = filler ? Compositions.WithFiller(parts, total) : parts;
            var transform = new LogRatioTransform(new([.. names], total, options.Method, filler, Treat(all, names, options.ZeroValues)));
            return (transform, transform.Apply(parts, context));
        });
    }

    /// <summary>
    /// A stand-in is added to its row, so closing the row shrinks every part a little. A part comes back as zero
    /// below the middle of the gap between its stand-in and its least positive value, both as shrunk.
    /// </summary>
    private static LogRatioTransform.Zero[] Treat(double[][] parts, IReadOnlyList<string> names, IReadOnlyList<double>? given)
    {
        double[] least = Array.ConvertAll(parts, part => part.Where(value => value > 0).DefaultIfEmpty().Min());
        if (Array.IndexOf(least, 0) is >= 0 and var empty)
        {
            throw GeostatException.Of("ConstantColumn", $"{Compositions.Label(names, empty)} is zero in every complete row, so it has no log-ratio. Leave it out of -Property.");
        }

        double[] standIns = [.. least.Select((value, i) => given is null || i == names.Count ? value / 2 : Require.Positive(given[Math.Min(i, given.Count - 1)], "-ZeroValue"))];
        double[] sums = Compositions.Sums([.. parts.Zip(standIns, (part, standIn) => Array.ConvertAll(part, value => value > 0 ? value : standIn))]);
        return [.. parts.Select((part, i) =>
        {
            if (!part.Contains(0)) return new LogRatioTransform.Zero(standIns[i], 0);
            double low = standIns[i] / sums.Where((_, row) => part[row] == 0).Min(), high = part.Zip(sums, (value, sum) => value > 0 ? value / sum : 1).Min();
            return low < high ? new(standIns[i], (low + high) / 2) : throw Require.Invalid(
                $"Zeros in {Compositions.Label(names, i)} would count as {standIns[i]}, which cannot be told from its least positive value, {least[i]}. Give a smaller -ZeroValue.");
        })];
    }
}
