using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>Maximises the likelihood of a copula and its parametric margins together, from their separate fits.</summary>
internal static class FullLikelihood
{
    public static Margin[] SeparateMargins(CopulaData data, IReadOnlyList<string> names, IReadOnlyList<MarginFamily>? chosen, RunContext context)
    {
        if (chosen is not null && chosen.Count != 1 && chosen.Count != names.Count)
        {
            throw Require.Invalid($"-Margin takes one family for all the properties or one for each of the {names.Count}, not {chosen.Count}.");
        }

        return [.. data.Values.Select((values, k) =>
        {
            MarginFamily[] families = chosen is not null ? [chosen[k % chosen.Count]] : values.Min() > 0 ? Enum.GetValues<MarginFamily>() : [MarginFamily.Normal];
            var best = families.Select(family => Margin.Fit(family, names[k], values, data.Weights)).MaxBy(margin => margin.LogLikelihood(values, data.Weights))!;
            if (chosen is null) context.Verbose($"Margin of {names[k]}: {best.Family}, the most likely.");
            return best;
        })];
    }

    public static double[][] Uniforms(CopulaData data, Margin[] margins) =>
        [.. margins.Select((margin, k) => Array.ConvertAll(data.Values[k], value => CopulaFormulas.Inside(margin.Cdf(value))))];

    public static (Copula Copula, double LogLikelihood, Margin[] Margins) Maximize(CopulaData data, Copula start, Margin[] margins, RunContext context)
    {
        var free = FreeParameters.Of(start.Definition);
        CopulaDefinition CopulaAt(double[] x) => FreeParameters.With(start.Definition, [.. free.Select((one, i) => one.Range.At(x[i]))]);
        Margin[] MarginsAt(double[] x) => [.. margins.Select((margin, k) => margin.Moved(x[free.Length + 2 * k], x[free.Length + 2 * k + 1]))];
        double LogLikelihood(double[] x)
        {
            var moved = MarginsAt(x);
            return data.LogLikelihood(CopulaAt(x).Build(), Uniforms(data, moved), context) + moved.Select((margin, k) => margin.LogLikelihood(data.Values[k], data.Weights)).Sum();
        }

        var (best, converged) = Maximizer.From(x => LogLikelihood(x) / data.Count, [.. free.Select(one => one.Range.ToScale(one.Value)), .. new double[2 * margins.Length]]);
        var copula = new Copula(CopulaAt(best));

        // The slope at a bound need not be zero, and such a fit is reported as ending on its bound.
        if (!converged && !FreeParameters.Of(copula.Definition).Any(one => one.Range.IsBound(one.Value)))
        {
            context.Warn($"The full likelihood of the {start.Family} copula did not settle, as happens when a margin suits its samples badly. Try another -Margin, or -Method Cml.");
        }

        return (copula, LogLikelihood(best), MarginsAt(best));
    }
}
