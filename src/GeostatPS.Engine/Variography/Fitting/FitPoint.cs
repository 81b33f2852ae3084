using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>A lag as the fit sees it: a semivariance at a separation, with a weight.</summary>
/// <param name="Azimuth">Null for every azimuth.</param>
/// <param name="Dip">Null for every direction.</param>
internal readonly record struct FitPoint(double? Azimuth, double? Dip, double Distance, double Gamma, double Weight)
{
    private const double PlentyOfPairs = 1000;

    public Point Direction { get; } = Frame.Rotated(Azimuth ?? 0, Dip ?? 0).Major;

    /// <summary>
    /// Weighs each lag by pairs / distance², as gstat does, with two guards. A distance counts as at least half a lag, so
    /// that a few twinned samples do not decide the fit. Each dip with plenty of pairs has the same total weight, so that the
    /// short lags down the holes do not drown the long ones between them. The same lag of several realizations is averaged.
    /// </summary>
    public static FitPoint[] From(IEnumerable<VariogramLag> lags)
    {
        List<FitPoint> points = [];
        foreach (var dip in lags.Where(lag => lag.Pairs > 0 && lag.Distance > 0).GroupBy(lag => lag.Dip is { } angle ? Math.Abs(angle) : -1))
        {
            FitPoint[] some = [.. dip.GroupBy(lag => (lag.Azimuth, lag.Dip)).SelectMany(Weigh)];
            double total = some.Sum(point => point.Weight) * (1 + PlentyOfPairs / dip.Sum(lag => (double)lag.Pairs));
            points.AddRange(some.Select(point => point with { Weight = point.Weight / total }));
        }

        return [.. points];
    }

    private static IEnumerable<FitPoint> Weigh(IEnumerable<VariogramLag> direction)
    {
        FitPoint[] points = [.. direction.GroupBy(lag => lag.Distance).OrderBy(same => same.Key).Select(same =>
        {
            double pairs = same.Sum(lag => (double)lag.Pairs);
            return new FitPoint(same.First().Azimuth, same.First().Dip, same.Key, same.Sum(lag => lag.Pairs * Semivariance(lag)) / pairs, pairs);
        })];
        double least = points.Zip(points.Skip(1), (near, far) => far.Distance - near.Distance).Take(9).DefaultIfEmpty().Average() / 2;
        return points.Select(point => point with { Weight = point.Weight / Math.Pow(Math.Max(point.Distance, least), 2) });
    }

    private static double Semivariance(VariogramLag lag) => lag.Measure switch
    {
        VariogramMeasure.Correlogram => 1 - lag.Value,
        VariogramMeasure.Covariance => lag.Variance - lag.Value ?? throw GeostatException.Of("InvalidLag", $"Covariances need the column Variance to become a variogram. Keep every column that Get-Variogram gives."),
        VariogramMeasure.Madogram => throw GeostatException.Of("InvalidLag", $"A madogram is not in units of variance, so a model of it cannot be used to krige or simulate. Fit another -Measure."),
        _ => lag.Value,
    };
}
