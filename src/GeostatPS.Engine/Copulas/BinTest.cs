using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Copulas;

/// <summary>Lan and Leuangthong's bin test. Lists hold one number for both variables, or one for each.</summary>
public sealed record BinTest
{
    public CopulaReference Reference { get; init; }

    /// <summary>The two properties to compare; needed when the fit has more.</summary>
    public IReadOnlyList<string>? Properties { get; init; }

    /// <summary>The samples of a <see cref="CopulaReference.Sample"/> reference; default those that were fitted.</summary>
    public Samples? Samples { get; init; }

    /// <summary>Of the values for a Gaussian reference, and of their logarithms for a lognormal; default that of the fitted samples.</summary>
    public IReadOnlyList<double>? Mean { get; init; }

    /// <inheritdoc cref="Mean"/>
    public IReadOnlyList<double>? StandardDeviation { get; init; }

    /// <inheritdoc cref="Mean"/>
    public double? Correlation { get; init; }

    /// <summary>Where the bins start; default the least sample, or three standard deviations below the mean.</summary>
    public IReadOnlyList<double>? Minimum { get; init; }

    public IReadOnlyList<double>? Maximum { get; init; }

    public int BinCount { get; init; } = 100;

    /// <summary>Estimates with the fit's own margins. By default the reference's are taken as known, so that the errors are the copula's alone.</summary>
    public bool FittedMargins { get; init; }

    public CopulaComparison Compare(CopulaFit fit, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Require.Between(BinCount, 1, 2000, "-BinCount");
        int[] chosen = [.. (Properties ?? fit.Property).Select(name => ColumnNames.Find(fit.Property, name))];
        if (chosen is not [int first, int second] || first == second)
        {
            throw Require.Invalid($"The bin test compares two different properties. Name two of {ColumnNames.Quote(fit.Property)} with -Property.");
        }

        string[] names = [fit.Property[first], fit.Property[second]];
        var data = Samples is null
            ? new CopulaData([fit.Data.Values[first], fit.Data.Values[second]], fit.Data.Weights)
            : new CopulaData([.. names.Select(name => Samples.Values[ColumnNames.Find(Samples.Names, name)])], Samples.Weights);
        var (formulas, axes) = Reference == CopulaReference.Sample ? OfSamples(data) : Analytical(data, names, context);

        double[] starts = [.. axes.Select((axis, k) => Pick(Minimum, k, "-Minimum") ?? axis.Low)];
        double[][] edges = [.. axes.Select((axis, k) => Edges(starts[k], Pick(Maximum, k, "-Maximum") ?? axis.High, names[k], context))];
        double[][] known = [.. axes.Select((axis, k) => Array.ConvertAll(edges[k], edge => axis.Cdf(edge)))];
        double[][] used = FittedMargins ? [.. chosen.Select((variable, k) => Array.ConvertAll(edges[k], edge => fit.MarginCdf(variable, edge)))] : known;
        var fitted = fit.Formulas.Select(chosen);
        var bins = new CopulaBin[BinCount * BinCount];
        context.ForRanges(bins.Length, 64, (start, end) =>
        {
            for (int bin = start; bin < end; bin++)
            {
                var (j, i) = Math.DivRem(bin, BinCount);
                bins[bin] = new(edges[0][i], edges[1][j], formulas.PairCdf(known[0][i], known[1][j]), fitted.PairCdf(used[0][i], used[1][j]));
            }
        }, "Comparing joint distributions");
        return new(names, fit.Family, Reference, starts, BinCount, bins);
    }

    private static double? Pick(IReadOnlyList<double>? list, int variable, string name) => list is null ? null
        : list.Count is 1 or 2 ? Require.Finite(list[variable % list.Count], name)
        : throw Require.Invalid($"{name} takes one number for both properties or one for each, not {list.Count}.");

    /// <summary>At the samples' own marginal CDFs, their empirical copula is exactly the share at or below both values.</summary>
    private static (CopulaFormulas, Axis[]) OfSamples(CopulaData data) => (new EmpiricalCopula(data.Ranks),
        [.. data.Values.Select(values => new Histogram(values, data.Weights)).Select(histogram => new Axis(histogram.Minimum, histogram.Maximum, histogram.Cdf))]);

    private (CopulaFormulas, Axis[]) Analytical(CopulaData data, string[] names, RunContext context)
    {
        var family = Reference == CopulaReference.Gaussian ? MarginFamily.Normal : MarginFamily.Lognormal;
        Margin Observed(int k) => Margin.Fit(family, names[k], data.Values[k], data.Weights);
        double[] Scores(int k)
        {
            var margin = Observed(k);
            return Array.ConvertAll(data.Values[k], value => ((family == MarginFamily.Normal ? value : Math.Log(value)) - margin.First) / margin.Second);
        }

        Margin[] margins = [.. names.Select((_, k) => new Margin(family, Pick(Mean, k, "-Mean") ?? Observed(k).First,
            Require.Positive(Pick(StandardDeviation, k, "-StandardDeviation") ?? Observed(k).Second, "-StandardDeviation")))];
        double correlation = Correlation ?? Scores(0).Zip(Scores(1), data.Weights).Average(row => row.First * row.Second * row.Third);
        if (!(Math.Abs(correlation) < 1)) throw Require.Invalid($"The reference's -Correlation must be above -1 and below 1, not {correlation}.");
        context.Verbose($"Reference: {margins[0]} and {margins[1]}, with correlation {correlation:G4}.");
        double Value(Margin margin, double score) => family == MarginFamily.Normal ? margin.First + score * margin.Second : Math.Exp(margin.First + score * margin.Second);
        return (new Copula(CopulaFamily.Gaussian, [correlation]).Formulas, [.. margins.Select(margin => new Axis(Value(margin, -3), Value(margin, 3), margin.Cdf))]);
    }

    private double[] Edges(double low, double high, string name, RunContext context)
    {
        if (!(low < high && double.IsFinite(high))) throw Require.Invalid($"The bins of '{name}' would run from {low} to {high}. Give a finite -Maximum above -Minimum; a lognormal's -Mean is that of its logarithms.");
        context.Verbose($"Bins of {name}: {low:G6} to {high:G6}.");
        return [.. Enumerable.Range(1, BinCount).Select(bin => bin == BinCount ? high : low + (high - low) * bin / BinCount)];
    }

    private sealed record Axis(double Low, double High, Func<double, double> Cdf);
}
