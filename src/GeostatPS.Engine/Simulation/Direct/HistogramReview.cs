using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Measures, on a trial batch, how far direct simulation misses a skewed histogram. Kriging in original units smears high samples over lean ground.</summary>
internal static class HistogramReview
{
    private const int MostCells = 4096;
    private const double LeastSkewed = 1.2, MostSkewed = 2, LargeGap = 0.04, LargeBias = 0.03;

    /// <summary>Whether a histogram is skewed enough, or has enough at its least value, to be worth the trial.</summary>
    public static bool IsNeeded(SimulatedVariable variable) =>
        Variation(variable) > LeastSkewed || variable.Transform!.Histogram.Cdf(variable.Transform.Minimum) > 0.2;

    public static void Run(IFieldDrawer drawer, SimulatedVariable variable, CellLayout layout, RunContext context)
    {
        var field = drawer.NewField();
        drawer.Draw(field, 1, context.Quiet);
        int[] cells = Conditioning.Spread(layout, MostCells);
        Histogram[] drawn = Read(field, cells);

        // The grid may well be richer or leaner than the histogram, so a gap counts only if the nearest samples show it too.
        var target = variable.Transform!.Histogram;
        var nearby = variable.Locations is [] ? target : Nearest(variable, Array.ConvertAll(cells, layout.Centre), context);
        var worst = Enumerable.Range(1, 19).Select(step => target.Quantile(step / 20.0))
            .Select(value => (Value: value, Share: Compare(drawn, one => one.Cdf(value), target, nearby)))
            .MaxBy(at => (at.Share.Gap, Math.Abs(at.Share.Observed - target.Cdf(at.Value))));

        // With such a skew the lean ground loses its continuity too, which costs blocks far more than the cells show.
        bool isSevere = variable.Locations.Length > 0 && Variation(variable) > MostSkewed;
        if (worst.Share.Gap > LargeGap || isSevere)
        {
            context.Warn($"Direct simulation misses the histogram of '{variable.Name}': {worst.Share.Observed:P0} of the cells are at or below {worst.Value:G4}, against {target.Cdf(worst.Value):P0}. Tonnes will be off by as much, and waste blocks too few. Use Invoke-SgSim, or cap the grades.");
        }

        var mean = Compare(drawn, one => one.Mean, target, nearby);
        if (variable.Locations is [] && mean.Gap > LargeBias * (target.Mean - target.Minimum))
        {
            context.Warn($"Direct simulation gives '{variable.Name}' a mean of about {mean.Observed:G3}, against {target.Mean:G3}. Leave out -Neighbor, or use Invoke-SgSim.");
        }
    }

    /// <summary>The coefficient of variation above the least value.</summary>
    private static double Variation(SimulatedVariable variable) =>
        Math.Sqrt(variable.Transform!.Variance) / (variable.Transform.Mean - variable.Transform.Minimum);

    /// <summary>A statistic's mean over the trial, and by how much more than its noise it lies outside the two references.</summary>
    private static (double Observed, double Gap) Compare(Histogram[] drawn, Func<Histogram, double> statistic, Histogram target, Histogram nearby)
    {
        var values = new Histogram([.. drawn.Select(statistic)]);
        double mean = values.Mean;
        double nearest = Math.Clamp(mean, Math.Min(statistic(target), statistic(nearby)), Math.Max(statistic(target), statistic(nearby)));
        double gap = Math.Abs(mean - nearest);
        return (mean, gap > 3 * values.StandardDeviation / Math.Sqrt(drawn.Length - 1) ? gap : 0);
    }

    private static Histogram[] Read(LaneField field, int[] cells)
    {
        double[][] lanes = [.. Enumerable.Range(0, Lanes.Count).Select(_ => new double[cells.Length])];
        var line = new double[Lanes.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            field.Read(0, Lanes.Count, cells[i], 1, line);
            for (int lane = 0; lane < Lanes.Count; lane++) lanes[lane][i] = line[lane];
        }

        return Array.ConvertAll(lanes, values => new Histogram(values));
    }

    private static Histogram Nearest(SimulatedVariable variable, Point[] places, RunContext context)
    {
        var values = new double[places.Length];
        NeighborIndex.Search(variable.Locations, places, new Remoteness(variable.Variogram).Typical, 1, double.PositiveInfinity, context,
            () => (place, found, _) => values[place] = variable.Values[found[0]]);
        return new(values);
    }
}
