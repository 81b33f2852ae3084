using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Copulas;

/// <summary>Fits copulas to samples, and selects the best.</summary>
public static class CopulaFitting
{
    /// <summary>Uses the samples that have every property and a weight above zero.</summary>
    public static CopulaFit Fit(Samples samples, CopulaFitOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        Require.Between(samples.Names.Count, 2, Copula.MaxDimension, "The number of properties in a copula");
        CopulaFamily[] families = [.. (options.Families ?? (samples.Names.Count > 2 ? [.. FamilyFitting.Usual, CopulaFamily.Vine] : FamilyFitting.Usual)).Distinct()];
        Check(options, families, samples.Names.Count, context);
        var data = Complete(samples, context);

        var margins = options.Method == CopulaMethod.Mle ? FullLikelihood.SeparateMargins(data, samples.Names, options.Margins, context) : null;
        var fitting = new FamilyFitting(data, margins is null ? [.. data.Ranks.Select(ranks => ranks.Uniforms)] : FullLikelihood.Uniforms(data, margins), options, context);
        CopulaCandidate Score(Copula copula)
        {
            if (margins is null) return fitting.Score(copula);
            var full = FullLikelihood.Maximize(data, copula, margins, context);
            return fitting.Score(full.Copula, full.LogLikelihood, full.Margins);
        }

        var candidates = fitting.Ranked(families.SelectMany((family, done) =>
        {
            context.Progress("Fitting copulas", (double)done / families.Length);
            return fitting.Fit(family).Select(Score);
        }));
        var best = candidates[0];
        context.Verbose($"Copula: {best.Copula}, the best of {candidates.Length} by {options.Criterion}, from {data.Count:N0} samples.");
        if (best.AtBound)
        {
            context.Warn($"The fit {best.Copula} ends on a bound of its parameters: the samples are nearer to independence, to perfect dependence or to a simpler family than it can go. Look at Candidates, or try other families or rotations.");
        }

        return new(new([.. samples.Names], data.Values, data.Weights, options.Method, options.Criterion, candidates));
    }

    /// <summary>With fewer, the correlations of the ranks are singular.</summary>
    internal static int LeastSamples(int dimension) => dimension + 3;

    private static void Check(CopulaFitOptions options, CopulaFamily[] families, int dimension, RunContext context)
    {
        static GeostatException Conflict(FormattableString message) => GeostatException.Of("ConflictingParameters", message);
        bool vine = families.Contains(CopulaFamily.Vine);
        var pairFamilies = vine ? options.PairFamilies ?? FamilyFitting.Usual : [];
        CopulaFamily[] all = [.. families, .. pairFamilies];
        if (families is [] || options.PairFamilies is [] || options.Rotations is []) throw Require.Invalid($"A list of families or rotations cannot be empty.");
        if (options.Margins is not null && options.Method != CopulaMethod.Mle) throw Conflict($"-Margin has no effect with -Method {options.Method}, which uses ranks. Add -Method Mle.");
        if (options.PairFamilies is not null && !vine) throw Conflict($"-PairFamily has no effect unless Vine is among the families. Add -Family Vine.");
        if (pairFamilies.Any(family => family is CopulaFamily.Vine or CopulaFamily.Empirical)) throw Require.Invalid($"-PairFamily takes parametric families of two variables, not Vine or Empirical.");
        if (options.Rotations is not (null or [0]) && !(dimension == 2 ? all : pairFamilies).Any(FamilyFitting.IsRotated))
        {
            throw Conflict($"-Rotation applies only to Clayton, Gumbel and MarshallOlkin copulas of two variables, and none is a candidate. Leave it out.");
        }

        if (dimension > 2 && families.Contains(CopulaFamily.MarshallOlkin)) throw Require.Invalid($"MarshallOlkin joins two variables, not {dimension}. Use it as a -PairFamily of a vine.");
        foreach (var family in all.Where(family => family is CopulaFamily.Empirical or CopulaFamily.MarshallOlkin))
        {
            if (options.Method == CopulaMethod.Mle) throw Conflict($"The {family} copula has no density, so no likelihood. Use -Method Cml or Tau.");
            bool rivals = families.Length > 1 || pairFamilies.Count > 1;
            if (rivals && family == CopulaFamily.Empirical) context.Warn($"The empirical copula is listed but cannot be selected over a parametric one. To use it, name it alone.");
            else if (rivals && options.Criterion == CopulaCriterion.Aic) context.Warn($"MarshallOlkin has no likelihood, so AIC cannot select it. Use -Criterion KFunction, or name it alone.");
        }
    }

    private static CopulaData Complete(Samples samples, RunContext context)
    {
        bool[] usable = Array.ConvertAll(samples.Weights, weight => weight > 0);
        foreach (double[] column in samples.Values)
        {
            for (int i = 0; i < usable.Length; i++) usable[i] &= !double.IsNaN(column[i]);
        }

        int[] rows = [.. Enumerable.Range(0, samples.Count).Where(i => usable[i])];
        if (rows.Length < LeastSamples(samples.Names.Count))
        {
            throw GeostatException.Of("TooFewSamples", $"A copula needs at least {LeastSamples(samples.Names.Count)} samples that have all of {ColumnNames.Quote(samples.Names)}, and there are {rows.Length}. Give more, or make one with New-Copula.");
        }

        double[] Kept(double[] column) => Array.ConvertAll(rows, i => column[i]);
        var data = new CopulaData([.. samples.Values.Select(Kept)], Kept(samples.Weights));
        foreach (var (name, ranks) in samples.Names.Zip(data.Ranks))
        {
            if (ranks.LevelCount == 1) throw GeostatException.Of("ConstantColumn", $"'{name}' is constant, so it has no ranks to join. Check -Property.");
            var sizes = new int[ranks.LevelCount];
            foreach (int level in ranks.Level) sizes[level]++;
            if (sizes.Max() > Math.Max(5, 0.2 * data.Count))
            {
                context.Warn($"{sizes.Max():N0} of {data.Count:N0} values of '{name}' are equal. They share one rank, so the copula says nothing of their order, and its parameter is less sure than its scores suggest.");
            }
        }

        return data;
    }
}
