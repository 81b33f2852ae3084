using GeostatPS.Engine.Core;
using static GeostatPS.Engine.Variography.StructureType;

namespace GeostatPS.Engine.Variography;

/// <summary>What is fixed in a fit; the rest comes from the lags.</summary>
public sealed record VariogramFitOptions
{
    /// <summary>The nugget and all structures together.</summary>
    public double? Sill { get; init; }

    public double? Nugget { get; init; }

    /// <summary>Up to four structures besides the nugget, shortest first. Left out, the best of Sph, Exp and Sph + Sph.</summary>
    public IReadOnlyList<StructureType>? Structures { get; init; }
}

/// <summary>Fits a nested, anisotropic model to the lags of one property by weighted least squares.</summary>
public static class VariogramFit
{
    /// <summary>A model with more parameters always fits better, so it must cut the misfit to this share to be chosen.</summary>
    internal const double Worthwhile = 0.7;

    private const int MostStructures = 4, LeastLags = 3;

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
        return searches.Index().MinBy(search => (search.Item.Misfit + 1e-9) / Math.Pow(Worthwhile, choices[search.Index / axes.Length].Length)).Item;
    }

    private static void Check(VariogramFitOptions options)
    {
        if (options.Sill is { } sill) Require.Positive(sill, "-Sill");
        if (options.Nugget is { } nugget && Require.NotNegative(nugget, "-Nugget") >= options.Sill) throw Require.Invalid($"-Nugget {nugget} must be below -Sill {options.Sill}.");
        if (options.Structures is not { } types) return;
        if (types.Count is 0 or > MostStructures) throw Require.Invalid($"-Structure takes one to {MostStructures} structures besides the nugget, not {types.Count}.");
        if (options.Sill is not null && types.Contains(Power)) throw Require.Invalid($"A power structure has no sill. Leave out -Sill, or choose another -Structure.");
    }
}
