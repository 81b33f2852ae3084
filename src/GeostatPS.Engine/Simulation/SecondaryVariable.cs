using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.Statistics;
using Histogram = GeostatPS.Engine.Statistics.Histogram;

namespace GeostatPS.Engine.Simulation;

/// <summary>Checks a secondary block model, and turns it into normal scores at the cells and at the samples.</summary>
internal static class SecondaryVariable
{
    private const int FewestPairs = 10;

    public static SimulatedVariable[] Attach(SimulatedVariable[] variables, CellLayout layout, GaussianOptions options, RunContext context)
    {
        if (options.Secondary is not { } model)
        {
            return options.Correlation is null ? variables : throw Require.Invalid($"-Correlation has no effect without -Secondary.");
        }

        if (variables is not [var variable]) throw Require.Invalid($"-Secondary goes with one -Property, not {variables.Length}.");
        if (!(layout is Grid grid && model.Grid is Grid other ? grid.SameGeometry(other) : layout.SameCells(model.Grid)))
        {
            throw GeostatException.Of("GridMismatch", $"-Secondary is on other cells ({model.Grid}) than the simulation ({layout}). Give it the same counts, sizes, origin, azimuth and mask.");
        }

        double[] given = model.Numbers(model.Property[0]).ToArray();
        float[] atCells = Array.ConvertAll(Scores(given, layout), score => (float)(options.SecondaryScale * score));
        var (_, slots) = CellSlots.Find(layout, variable.Locations);
        double[] atSamples = Array.ConvertAll(variable.Locations, location => layout is Grid cells && cells.Locate(location) is >= 0 and var cell ? atCells[cell] : double.NaN);
        foreach (var (cell, datum) in CellSlots.OnData(slots, atSamples.Length)) atSamples[datum] = atCells[cell];

        double correlation = options.Correlation ?? Measure(variable, atSamples, context);
        if (!(Math.Abs(correlation) < 1)) throw Require.Invalid($"-Correlation must be between -1 and 1, not {correlation}.");
        int outside = atSamples.Count(double.IsNaN);
        if (outside > 0) context.Verbose($"{outside:N0} samples lie outside the secondary; there it is taken as what the sample itself predicts.");
        atSamples = [.. atSamples.Select((score, i) => double.IsNaN(score) ? correlation * variable.Conditioning[i] / Math.Sqrt(variable.Variogram.Sill) : score)];
        return [variable with { Secondary = new(correlation, atCells, atSamples) }];
    }

    private static float[] Scores(double[] values, CellLayout layout)
    {
        double[] sorted = Array.ConvertAll(layout.ActiveCells(), cell => values[cell]);
        int missing = sorted.Count(value => !double.IsFinite(value));
        if (missing > 0) throw GeostatException.Of("InvalidSecondary", $"-Secondary has no value in {missing:N0} cells. Fill them, or mask them in the grid.");
        Array.Sort(sorted);
        if (sorted[0] == sorted[^1]) throw GeostatException.Of("ConstantColumn", $"-Secondary is constant, so it says nothing of the property.");
        double Rank(double value) => 0.5 * (Histogram.CountAtOrBelow(sorted, value) + Histogram.CountAtOrBelow(sorted, Math.BitDecrement(value))) / sorted.Length;
        double[] scores = [.. values.Select((value, cell) => layout.IsActive(cell) ? Gaussian.Quantile(Rank(value)) : double.NaN)];

        // Ties share a score, which leaves the variance below 1 until it is standardised.
        var (mean, deviation) = (scores.Where(double.IsFinite).Average(), scores.Where(double.IsFinite).PopulationStandardDeviation());
        return Array.ConvertAll(scores, score => (float)((score - mean) / deviation));
    }

    private static double Measure(SimulatedVariable variable, double[] atSamples, RunContext context)
    {
        int[] pairs = [.. Enumerable.Range(0, atSamples.Length).Where(i => !double.IsNaN(atSamples[i]))];
        if (pairs.Length < FewestPairs)
        {
            throw GeostatException.Of("NoCorrelation", $"Only {pairs.Length} samples lie in the secondary's cells, too few to measure their correlation. Give -Correlation.");
        }

        double correlation = Correlation.WeightedPearson(pairs.Select(i => variable.Conditioning[i]), pairs.Select(i => atSamples[i]), pairs.Select(i => variable.Weights[i]));
        context.Verbose($"{variable.Name}: correlation with the secondary is {correlation:F3}, from {pairs.Length:N0} samples.");
        return correlation;
    }
}
