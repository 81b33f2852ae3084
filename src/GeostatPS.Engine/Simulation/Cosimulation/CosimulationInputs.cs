using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Settles the copula and the coregionalization of a cosimulation, from what was given and from the samples.</summary>
internal static class CosimulationInputs
{
    private const int SamplesForCopula = 10;

    /// <summary>Rank and linear correlations of skewed properties differ, but seldom by this much.</summary>
    private const double Disagreement = 0.35;

    /// <returns>The coregionalization has the sills that it was given, or the <paramref name="variances"/> where it had none of its own.</returns>
    public static (Copula Copula, CopulaScores Scores, CoregionalizationModel Model) Settle(
        Samples? samples, IReadOnlyList<string> names, double[] variances, CosimulationOptions options, RunContext context)
    {
        if (options.Variograms is { } variograms && (variograms.Count != 1 || options.Coregionalization is not null))
        {
            throw GeostatException.Of("InvalidCoregionalization",
                $"Separate variograms do not say how the properties go together. Give one coregionalization, from Get-Variogram {string.Join(", ", names)} | New-VariogramFit or as text such as 'A: 1 Sph(50); B: 4 Sph(50); A x B: 1.2 Sph(50)', or one variogram for them all.");
        }

        var model = options.Coregionalization is { } given ? given.Select(names, [.. names.Select(name => SillOf(given, name))])
            : options.Variograms is not null ? null
            : samples is not null ? CoregionalizationFit.Fit(samples, context).Select(names, variances)
            : throw GeostatException.Of("NoVariogram", $"There are no samples to fit a coregionalization to. Pipe in rows, or give -Variogram for an unconditional simulation.");
        var copula = options.Copula ?? FitCopula(samples, model, options, context);
        var scores = new CopulaScores(copula, copula.VariablesOf(names), options.Copula is null && names.Count > 2 ? (copula as CopulaFit)?.Data.Taus : null, context);
        model ??= CoregionalizationModel.Intrinsic(names, options.Variograms![0].RequireBounded("Simulation"), scores.Correlation).Select(names, variances);

        var sills = model.Standard.Total;
        foreach (var (i, j) in Ranks.Pairs(names.Count).Where(pair => Math.Abs(sills[pair.First, pair.Second] - scores.Correlation[pair.First, pair.Second]) > Disagreement))
        {
            context.Warn($"The copula gives {names[i]} and {names[j]} a correlation of {scores.Correlation[i, j]:F2}, and the sills give {sills[i, j]:F2}. The copula decides, so their cross variogram will not be reproduced. Check -Copula and -Variogram.");
        }

        return (copula, scores, model);
    }

    /// <summary>A property that was assayed mostly where another is high, or low, has a biased histogram, which no weights can mend.</summary>
    public static void WarnOfSelection(Samples samples, CoregionalizationModel standard, RunContext context)
    {
        foreach (var (partial, values) in samples.Values.Index().Where(column => column.Item.Any(double.IsNaN)))
        {
            foreach (int other in Enumerable.Range(0, samples.Names.Count).Where(other => other != partial))
            {
                double[] weights = [.. samples.Weights.Select((weight, i) => double.IsNaN(values[i] + samples.Values[other][i]) ? 0 : weight)];
                if (weights.Sum() == 0) continue;
                Histogram all = new(samples.Values[other], samples.Weights), some = new(samples.Values[other], weights);
                double shift = Math.Abs(some.Mean - all.Mean) / all.StandardDeviation, chance = weights.Sum(weight => weight * weight) / Math.Pow(weights.Sum(), 2);
                if (shift * Math.Abs(standard.Total[partial, other]) < 0.1 || shift < 2.5 * Math.Sqrt(chance)) continue;
                context.Warn($"'{samples.Names[partial]}' was measured where '{samples.Names[other]}' averages {some.Mean:G4}, against {all.Mean:G4} over all samples. Its histogram is then biased, and the realizations with it. Give a -Transform that stands for the whole domain.");
                break;
            }
        }
    }

    private static double SillOf(CoregionalizationModel model, string name) => ColumnNames.Has(model.Property, name)
        ? model.GetSill(name, name)
        : throw GeostatException.Of("InvalidCoregionalization", $"The coregionalization is of {ColumnNames.Quote(model.Property)}, and lacks '{name}'. Fit it to the properties themselves, in original units.");

    private static Copula FitCopula(Samples? samples, CoregionalizationModel? model, CosimulationOptions options, RunContext context)
    {
        int complete = samples is null ? 0 : Enumerable.Range(0, samples.Count).Count(i => samples.Values.All(column => !double.IsNaN(column[i])));

        // The likelihood of a family that is not quite right can miss the rank correlation, which realizations must keep.
        if (complete >= Math.Max(SamplesForCopula, CopulaFitting.LeastSamples(samples?.Names.Count ?? 0)))
        {
            // A property that was assayed only where another is high correlates less there than it does over the domain.
            bool fills = complete < samples!.Count && options.GivenNeighbors is null;
            var whole = fills ? new CompletedSamples(samples, null, options.Seed, context.Quiet).Filled : samples;
            return CopulaFitting.Fit(whole, new() { Method = CopulaMethod.Tau }, context);
        }

        if (model is null)
        {
            throw GeostatException.Of("NoCopula", $"Nothing says how the properties go together: only {complete} samples have them all, and -Variogram has no cross variograms. Give -Copula, or a coregionalization.");
        }

        var copula = new Copula(CopulaFamily.Gaussian, EllipticalCopula.ToList(CosimulationModel.RequireFullRank(model.Standard).Total));
        if (samples is null) context.Verbose($"Copula: {copula}, from the sills.");
        else context.Warn($"Only {complete} samples have all the properties, too few to fit a copula. It is taken as {copula}, from the sills; give -Copula if you know better.");
        return copula;
    }
}
