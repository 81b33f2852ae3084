using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Variography;

/// <summary>The variogram that is fitted, or the lags that are measured, with no help from the user.</summary>
internal static class AutomaticVariogram
{
    private const int SamplesForAzimuths = 150, MostLags = 300, FineLags = 24;

    /// <summary>Beyond this many candidate pairs in a direction, they are thinned.</summary>
    private const double PairBudget = 5e7;

    /// <summary>Fits the first property by likelihood. The caller has warned of any duplicates.</summary>
    internal static VariogramModel Fit(Samples samples, double? sill, RunContext context) =>
        VariogramFit.Fit(samples.Only(0).MergeDuplicates(context.Quiet), new() { Sill = sill }, context);

    /// <summary>The semivariograms, direct and cross, that the automatic fit of a coregionalization rests on.</summary>
    internal static List<VariogramLag> Measure(Samples samples, RunContext context)
    {
        if (samples.Count < VariogramFit.LeastSamples) throw VariogramFit.TooFew(samples);
        var spacing = SampleSpacing.Of(samples.Locations);
        var series = VariogramSeries.All([VariogramMeasure.Semivariogram], samples.Names, samples.Values, context);
        int stride = (int)Math.Clamp(0.5 * samples.Count * samples.Count / PairBudget, 1, Math.Max(1, samples.Count / 1000));
        try
        {
            return ExperimentalVariogram.Collect(series, [.. Directions(samples, spacing).Select(direction => WithLags(direction, spacing))],
                direction => Pooled(ScatteredPairs.Sum(samples.Locations, series, direction, direction.IsVertical || spacing.RunsAlongHoles(direction) ? 1 : stride, context)), context);
        }
        catch (GeostatException error) when (error.Id == "NoPairs")
        {
            throw VariogramFit.TooFew(samples);
        }
    }

    private static IEnumerable<LagDirection> Directions(Samples samples, SampleSpacing spacing)
    {
        if (spacing.IsInclined) return LagPlanner.AroundHoles(spacing);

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
        double reach = spacing.Reach(direction.Dip), size = Math.Max(Math.Min(spacing.Along(direction), reach / 5), reach / MostLags);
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
}
