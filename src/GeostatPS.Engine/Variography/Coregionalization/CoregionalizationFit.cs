using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Fits a linear model of coregionalization to direct and cross variograms. The shapes come from the mean of the
/// standardised direct variograms; the sills are then fitted to all of them at once, and are valid by construction.
/// </summary>
public static class CoregionalizationFit
{
    private const int Digits = 6, FewSamples = 50;

    /// <summary>A sill or a nugget in <paramref name="options"/> is that of every direct variogram.</summary>
    public static CoregionalizationModel Fit(IReadOnlyList<VariogramLag> lags, VariogramFitOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        if (options.Sill is { } total) Require.Positive(total, "-Sill");
        if (options.Nugget is { } nugget) Require.Between(nugget, 0, options.Sill ?? double.MaxValue, "-Nugget");
        if (lags.FirstOrDefault(lag => lag.Measure is not (VariogramMeasure.Semivariogram or VariogramMeasure.Cross)) is { } other)
        {
            throw GeostatException.Of("MixedLags", $"A coregionalization fits direct and cross semivariograms, not the measure {other.Measure}. Leave out -Measure in Get-Variogram.");
        }

        string[] names = [.. lags.SelectMany(lag => new[] { lag.Property, lag.SecondProperty }).Distinct()];
        double[] scales = [.. names.Select(name => options.Sill ?? Between(lags, name, name).Average(lag => lag.Variance ?? lag.Value))];
        if (lags.Where(lag => lag.Dip == 0).Select(lag => lag.Azimuth % 180).OfType<double>().Distinct().Count() > 1 && lags.Any(IsEveryAzimuth))
        {
            context.Warn($"The lags of every azimuth are left out, as the others tell the directions apart.");
            lags = [.. lags.Where(lag => !IsEveryAzimuth(lag))];
        }

        var model = Fit(lags, names, scales, (i, j) => i == j && options.Sill is not null ? 1 : null, options, automatic: false, context);
        var pooled = model.Pooled;
        if (options.Sill is null && FitPoint.From(lags).Max(point => pooled.Gamma(point.Direction * point.Distance)) < 0.8)
        {
            context.Warn($"The variograms still rise at their last lag, so the sills are a guess. Measure longer lags.");
        }

        return model;
    }

    /// <summary>Measures and fits with no help from the user. The model levels off at the samples' variances and correlations.</summary>
    internal static CoregionalizationModel Fit(Samples samples, RunContext context)
    {
        double Correlation(int i, int j)
        {
            var both = samples.Values[i].Zip(samples.Values[j]).Where(pair => !double.IsNaN(pair.First + pair.Second)).ToArray();
            return MathNet.Numerics.Statistics.Correlation.Pearson(both.Select(pair => pair.First), both.Select(pair => pair.Second));
        }

        double[] variances = [.. samples.Values.Select(values => new Histogram(values).Variance)];
        var model = Fit(AutomaticVariogram.Measure(samples, context.Quiet), [.. samples.Names], variances,
            (i, j) => i == j ? 1 : Correlation(i, j) is var r && double.IsFinite(r) ? r : null, new(), automatic: true, context);
        if (samples.Count < FewSamples) context.Warn($"The coregionalization rests on only {samples.Count} samples. Give -Variogram if you know better.");
        return model;
    }

    /// <param name="scales">About the sill of each property.</param>
    /// <param name="sill">A sill that is fixed, as a share of the scales.</param>
    private static CoregionalizationModel Fit(IReadOnlyList<VariogramLag> lags, string[] names, double[] scales, Func<int, int, double?> sill, VariogramFitOptions options, bool automatic, RunContext context)
    {
        foreach (string name in names.Where((_, i) => !(scales[i] > 0))) throw GeostatException.Of("ConstantColumn", $"'{name}' is constant, so it has no variogram. Check -Property.");
        IEnumerable<VariogramLag> Standard(int i, int j) => Between(lags, names[i], names[j]).Select(lag => lag with { Value = lag.Value / Math.Sqrt(scales[i] * scales[j]) });
        SillMatrixSolver.Entry[] entries = [.. CoregionalizationText.Entries(names.Length).Select(at => new SillMatrixSolver.Entry(
            at.First, at.Second, FitPoint.From(Standard(at.First, at.Second)), sill(at.First, at.Second), at.First == at.Second ? options.Nugget / scales[at.First] : null))];

        // The same lag of each property gets one distance, at which FitPoint averages them.
        VariogramLag[] pooled = [.. Enumerable.Range(0, names.Length).SelectMany(i => Standard(i, i)).GroupBy(lag => (lag.Azimuth, lag.Dip, lag.Lag))
            .SelectMany(same => same.Select(lag => lag with { Property = names[0], SecondProperty = names[0], Distance = same.Average(other => other.Distance) }))];
        var best = Candidates(pooled, options with { Sill = sill(0, 0), Nugget = options.Nugget == 0 ? 0 : null }, automatic, context).Select(candidate =>
        {
            var structures = candidate.Model.RequireBounded("A coregionalization").Structures;
            VariogramModel[] shapes = [.. CoregionalizationModel.Terms(new(options.Nugget == 0 ? 0 : 1, structures)).Select(term => term.Shape).DistinctBy(one => one.Text)];
            var (sills, misfit) = SillMatrixSolver.Solve(names.Length, entries, shapes);
            return (Shapes: shapes, Sills: sills, Score: (misfit + 1e-9) / Math.Pow(VariogramFit.Worthwhile, candidate.Extras));
        }).MinBy(candidate => candidate.Score);

        double[] exact = [.. scales.Select((scale, i) => sill(i, i) is null ? scale : scale / best.Sills.Sum(matrix => matrix[i, i]))];
        var model = new CoregionalizationModel(names, best.Shapes, best.Sills.Select(matrix => Tidy(matrix, exact)));
        context.Verbose($"Fitted the coregionalization {model}.");
        return model;
    }

    /// <summary>Models whose shapes may serve, and how many things each must pay for: its structures, and an anisotropy that nobody asked for.</summary>
    private static IEnumerable<(VariogramModel Model, int Extras)> Candidates(VariogramLag[] pooled, VariogramFitOptions options, bool automatic, RunContext context)
    {
        var points = FitPoint.From(pooled);
        StructureType[][] choices = options.Structures is { } given ? [[.. given]] : [[StructureType.Spherical], [StructureType.Exponential], [StructureType.Spherical, StructureType.Spherical]];
        foreach (var types in choices)
        {
            var chosen = options with { Structures = types };
            if (automatic) yield return (VariogramFit.Search(points, [FitAxes.Round(points)], chosen, context).ToModel(), types.Length);
            if (!automatic || FitAxes.Candidates(points)[0].FreeAngles > 0) yield return (VariogramFit.Fit(pooled, chosen, context.Quiet), types.Length + 1);
        }
    }

    private static bool IsEveryAzimuth(VariogramLag lag) => lag.Azimuth is null && lag.Dip is null or 0;

    private static VariogramLag[] Between(IReadOnlyList<VariogramLag> lags, string first, string second) =>
        lags.Where(lag => lag.Pairs > 0 && lag.Distance > 0 && ((lag.Property, lag.SecondProperty) == (first, second) || (lag.Property, lag.SecondProperty) == (second, first))).ToArray() is { Length: >= 3 } found
            ? found
            : throw GeostatException.Of("TooFewLags",
                $"A coregionalization needs at least 3 lags of every direct and cross variogram, and '{(first == second ? first : $"{first} x {second}")}' has fewer. A cross variogram comes only from samples that have both properties; without them, write the model with New-VariogramModel.");

    /// <summary>Back to original units, and rounded to read well. Cross sills shrink by more than rounding can add, so the matrix stays valid.</summary>
    private static Matrix<double> Tidy(Matrix<double> sills, double[] scales) => sills.MapIndexed((i, j, sill) => Math.Min(sills[i, i], sills[j, j]) < 1e-6 ? 0
        : Rounding.ToDigits(sill * Math.Sqrt(scales[i] * scales[j]) * (i == j ? 1 : 1 - 10 * scales.Length * Math.Pow(10, -Digits)), Digits));
}
