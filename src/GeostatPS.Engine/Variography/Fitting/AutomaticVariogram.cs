using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Variography;

/// <summary>Measures and fits a variogram with no help from the user. Its axes are horizontal and vertical.</summary>
internal static class AutomaticVariogram
{
    private const int LeastSamples = 10, FewSamples = 50, SamplesForAzimuths = 150, MostLags = 300, FineLags = 24;

    /// <summary>Beyond this many candidate pairs in a direction, they are thinned.</summary>
    private const double PairBudget = 5e7;

    /// <summary>Fits the first property. The model levels off at the samples' weighted variance, and is then scaled to <paramref name="sill"/>.</summary>
    internal static VariogramModel Fit(Samples samples, double? sill, RunContext context)
    {
        samples = samples.Only(0).MergeDuplicates(context.Quiet);
        string name = samples.Names[0];
        var lags = Measure(samples, context.Quiet);
        double variance = new Histogram(samples.Values[0], samples.Weights).Variance, total = sill ?? variance;
        if (variance == 0) throw GeostatException.Of("ConstantColumn", $"'{name}' is constant, so it has no variogram. Check -Property.");
        var points = FitPoint.From(lags.Select(lag => lag with { Value = lag.Value / variance * total }));
        if (points.Length < 3) throw TooFew(samples);

        VariogramFitOptions options = new() { Sill = total };
        var fit = VariogramFit.Search(points, [FitAxes.Round(points)], options, context);
        if (FitAxes.Candidates(points) is [{ FreeAngles: > 0 }, ..] turned && VariogramFit.Search(points, turned, options, context) is var elliptic
            && elliptic.Misfit < VariogramFit.Worthwhile * fit.Misfit)
        {
            fit = elliptic;
        }

        var model = fit.ToModel();
        context.Verbose($"{name}: fitted the variogram {model}.");
        if (samples.Count < FewSamples) context.Warn($"The variogram of '{name}', {model}, rests on only {samples.Count} samples. Give -Variogram if you know better.");
        else if (model.Nugget > 0.9 * model.Sill) context.Warn($"'{name}' shows almost no spatial continuity: its variogram is {model}. Check the coordinates, or give -Variogram.");
        return model;
    }

    /// <summary>The semivariograms, direct and cross, that an automatic fit rests on.</summary>
    internal static List<VariogramLag> Measure(Samples samples, RunContext context)
    {
        if (samples.Count < LeastSamples) throw TooFew(samples);
        var spacing = SampleSpacing.Of(samples.Locations);
        var series = VariogramSeries.All([VariogramMeasure.Semivariogram], samples.Names, samples.Values, context);
        int stride = (int)Math.Clamp(0.5 * samples.Count * samples.Count / PairBudget, 1, Math.Max(1, samples.Count / 1000));
        try
        {
            return ExperimentalVariogram.Collect(series, [.. Directions(samples, spacing).Select(direction => WithLags(direction, spacing))],
                direction => Pooled(ScatteredPairs.Sum(samples.Locations, series, direction, direction.IsVertical ? 1 : stride, context)), context);
        }
        catch (GeostatException error) when (error.Id == "NoPairs")
        {
            throw TooFew(samples);
        }
    }

    private static IEnumerable<LagDirection> Directions(Samples samples, SampleSpacing spacing)
    {
        // Elevations that only follow the ground tell nothing about the vertical.
        bool layered = spacing.Height > 0 && spacing.Width > 0 && (spacing.IsDrilled || (samples.Count >= SamplesForAzimuths && spacing.Height > spacing.Steep && spacing.Steep > spacing.Nearest));
        double sites = spacing.IsDrilled ? samples.Count / Math.Max(1, Math.Sqrt(spacing.Height / spacing.Nearest)) : samples.Count;
        LagDirection[] level = samples.Dimension > 1 && spacing.Width > spacing.Height / 2 && sites >= SamplesForAzimuths
            ? [new(0, 0), new(45, 0), new(90, 0), new(135, 0)]
            : [new(null, layered ? 0 : null)];
        return layered ? level.Append(new(null, -90)).Select(direction => LagPlanner.Narrowed(direction, spacing)) : level;
    }

    private static LagDirection WithLags(LagDirection direction, SampleSpacing spacing)
    {
        double reach = spacing.Reach(direction.Dip), size = Math.Max(Math.Min(spacing.Along(direction.Dip), reach / 5), reach / MostLags);
        return direction with { LagSize = size, LagCount = (int)Math.Round(reach / size) };
    }

    /// <summary>Pools long lags into groups that widen with distance, so that dense data keep their short lags and the fit stays small.</summary>
    private static LagSums[,] Pooled(LagSums[,] sums)
    {
        var pooled = new LagSums[sums.GetLength(0), sums.GetLength(1)];
        for (int lag = 0; lag < sums.GetLength(1); lag++)
        {
            int group = lag <= FineLags ? lag : FineLags + (int)(FineLags / 2.0 * Math.Log((double)lag / FineLags));
            for (int series = 0; series < sums.GetLength(0); series++) pooled[series, group].Add(sums[series, lag]);
        }

        return pooled;
    }

    private static GeostatException TooFew(Samples samples) => GeostatException.Of("TooFewSamples",
        $"'{samples.Names[0]}' has too few samples near one another to fit a variogram: {samples.Count} in all, where {LeastSamples} is the least. Give -Variogram, such as '0.1 Nug + 0.9 Sph(100)'.");
}
