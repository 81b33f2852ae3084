using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Semivariances along the axes of a model, to judge it by. Pairs are sorted in the space where the model is round, so a
/// tolerance does not mix a long range with a short one.
/// </summary>
internal static class AxisLags
{
    public static readonly string[] Names = ["major axis", "minor axis", "third axis"];

    private const int LagCount = 20;
    private const double PairBudget = 3e7, Tolerance = 20;

    /// <summary>The lags of each axis that the samples extend along; empty for one that has no pairs.</summary>
    public static VariogramLag[][] Measure(Samples samples, VariogramModel model, RunContext context)
    {
        samples = samples.Only(0).MergeDuplicates(context.Quiet);
        var main = model.Structures.MaxBy(structure => structure.Sill) ?? new(StructureType.Spherical, 0, 1);
        var axes = Frame.Rotated(main.Azimuth, main.Dip, main.Plunge);
        Point middle = PointCloud.Middle(samples.Locations);
        Point[] places = Array.ConvertAll(samples.Locations, location => main.Frame.Apply(location - middle));
        var series = VariogramSeries.All([VariogramMeasure.Semivariogram], samples.Names, samples.Values, context);
        int stride = (int)Math.Max(1, 0.5 * samples.Count * samples.Count / PairBudget);
        LagDirection[] directions = [new(90, 0), new(0, 0), new(0, 90)];

        VariogramLag[] Along(int axis)
        {
            double unit = 1 / main.Frame[axis].Length;
            double[] spread = [.. places.Select(place => place[axis]).Order()];
            double extent = spread[^(1 + spread.Length / 100)] - spread[spread.Length / 100];
            double longest = model.Structures.Select(structure => 1 / structure.Frame.Apply(axes[axis]).Length / unit).DefaultIfEmpty(extent).Max();
            double reach = Math.Min(1.3 * longest, extent / 2);
            if (!(reach > 0)) return [];

            var direction = directions[axis] with { AzimuthTolerance = Tolerance, DipTolerance = Tolerance, LagSize = reach / LagCount, LagCount = LagCount };
            var (azimuth, dip) = Frame.Bearing(axes[axis]);
            try
            {
                var lags = ExperimentalVariogram.Collect(series, [direction], along => ScatteredPairs.Sum(places, series, along, stride, context), context.Quiet);
                return [.. lags.Select(lag => lag with { Distance = lag.Distance * unit, Azimuth = Math.Round(azimuth, 2), Dip = Math.Round(dip, 2) + 0 })];
            }
            catch (GeostatException error) when (error.Id == "NoPairs")
            {
                return [];
            }
        }

        return [.. Enumerable.Range(0, 3).Select(Along)];
    }
}
