using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

using static GeostatPS.Engine.Variography.StructureType;

namespace GeostatPS.Engine.Variography;

/// <summary>What is fixed in a fit; the rest comes from the lags.</summary>
public sealed record VariogramFitOptions
{
    /// <summary>The nugget and all structures together.</summary>
    public double? Sill { get; init; }

    public double? Nugget { get; init; }

    /// <summary>Up to four structures besides the nugget, shortest first. Left out, the best of Sph, Exp and Sph + Sph for lags, and up to three Sph for samples.</summary>
    public IReadOnlyList<StructureType>? Structures { get; init; }
}

/// <summary>Fits a nested, anisotropic model to one property: to its samples by likelihood, or to its lags by weighted least squares.</summary>
public static class VariogramFit
{
    /// <summary>A model with more parameters always fits better, so it must cut the misfit to this share to be chosen.</summary>
    internal const double Worthwhile = 0.7;

    internal const int LeastSamples = 10;
    private const int MostStructures = 4, LeastLags = 3, FewSamples = 50;

    /// <summary>Fits the first property by likelihood. Without a given sill, the model gives the samples their weighted variance.</summary>
    public static VariogramModel Fit(Samples samples, VariogramFitOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        Check(options);
        if (options.Structures?.Contains(Power) == true) throw Require.Invalid($"A power structure has no likelihood. Fit it to the lags of Get-Variogram.");
        samples = samples.Only(0).MergeDuplicates(context);
        string name = samples.Names[0];
        if (samples.Count < LeastSamples || samples.Dimension == 0) throw TooFew(samples);

        var model = LikelihoodFit.Fit(samples, options, context);
        context.Verbose($"{name}: fitted the variogram {model}.");
        double spacing = SampleSpacing.Of(samples.Locations).Nearest;
        double reached = model.Structures.Sum(one => one.Sill * (1 - StructureShape.Gamma(one.Type, spacing / Math.Max(one.MajorRange, one.VerticalRange), 1)));
        if (samples.Count < FewSamples)
        {
            context.Warn($"The variogram of '{name}', {model}, rests on only {samples.Count} samples. Give -Variogram if you know better.");
        }
        else if (reached < 0.1 * model.Sill)
        {
            context.Warn($"'{name}' shows almost no spatial continuity: its variogram is {model}. Check the coordinates, or give -Variogram.");
        }

        return new(model.Nugget, model.Structures) { FittedTo = samples };
    }

    public static VariogramModel Fit(IReadOnlyList<VariogramLag> lags, VariogramFitOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        Check(options);
        string[] kinds = [.. lags.Select(lag => $"{lag.Label} ({lag.Measure})").Distinct()];
        if (kinds.Length > 1 || lags.Any(lag => lag.IsCross))
        {
            throw GeostatException.Of("MixedLags", $"One model fits one measure of one property, and the lags are of {string.Join(", ", kinds)}. Choose among them with Where-Object.");
        }

        var points = FitPoint.From(lags);
        var axes = FitAxes.Candidates(points);
        if (axes[0].RangeOf[1] > 0 && points.Any(point => point.Azimuth is null && point.Dip is null or 0))
        {
            context.Warn($"The lags of every azimuth are left out, as the others tell the directions apart.");
            points = FitPoint.From(lags.Where(lag => lag.Azimuth is not null || lag.Dip is 90 or -90));
        }

        var model = Search(points, axes, options, context).ToModel();
        if (axes[0].Unsettled is { } unsettled) context.Warn($"{unsettled} To settle it, measure six directions in general position, or fit the samples themselves with -Property.");
        double reach = points.Max(point => point.Distance);
        if (options.Sill is null && model.IsBounded && points.Max(point => model.Gamma(point.Direction * point.Distance)) < 0.8 * model.Sill)
        {
            context.Warn($"The variogram still rises at its last lag, {reach:G4}, so the sill of {model.Sill:G4} is a guess. Give -Sill, or measure longer lags.");
        }

        context.Verbose($"Fitted {model} to {points.Length} lags.");
        return model;
    }

    internal static RangeSearch Search(FitPoint[] points, FitAxes[] axes, VariogramFitOptions options, RunContext context)
    {
        if (points.Length < LeastLags)
        {
            throw GeostatException.Of("TooFewLags", $"A fit needs at least {LeastLags} lags with pairs, and there are {points.Length}. Measure more lags, or use more samples.");
        }

        if (!points.Any(point => point.Gamma > 0)) throw GeostatException.Of("ConstantColumn", $"The variogram is zero at every lag, as that of a constant is. Check -Property.");
        StructureType[][] choices = options.Structures is { } given ? [[.. given]] : [[Spherical], [Exponential], [Spherical, Spherical]];
        RangeSearch[] searches = [.. choices.SelectMany(types => axes.Select(candidate => new RangeSearch(points, types, candidate, options.Sill, options.Nugget)))];
        context.For(searches.Length, i => searches[i].Run(context));
        int Freedom(int search) => choices[search / axes.Length].Length + (axes[search % axes.Length].FreeAngles == 3 ? 1 : 0);
        return searches.Index().MinBy(search => (search.Item.Misfit + 1e-9) / Math.Pow(Worthwhile, Freedom(search.Index))).Item;
    }

    internal static GeostatException TooFew(Samples samples) => GeostatException.Of("TooFewSamples",
        $"'{samples.Names[0]}' has too few samples near one another to fit a variogram: {samples.Count} in all, where {LeastSamples} is the least. Give -Variogram, such as '0.1 Nug + 0.9 Sph(100)'.");

    private static void Check(VariogramFitOptions options)
    {
        if (options.Sill is { } sill) Require.Positive(sill, "-Sill");
        if (options.Nugget is { } nugget && Require.NotNegative(nugget, "-Nugget") >= options.Sill) throw Require.Invalid($"-Nugget {nugget} must be below -Sill {options.Sill}.");
        if (options.Structures is not { } types) return;
        if (types.Count is 0 or > MostStructures) throw Require.Invalid($"-Structure takes one to {MostStructures} structures besides the nugget, not {types.Count}.");
        if (options.Sill is not null && types.Contains(Power)) throw Require.Invalid($"A power structure has no sill. Leave out -Sill, or choose another -Structure.");
    }
}
