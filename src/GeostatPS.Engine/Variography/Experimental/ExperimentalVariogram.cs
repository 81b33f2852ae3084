using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>Measures variograms. Lags come by measure, property, direction and distance; those without pairs are left out.</summary>
public static class ExperimentalVariogram
{
    public static IReadOnlyList<VariogramLag> Measure(Samples samples, VariogramOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        var directions = LagPlanner.Plan(options, SampleSpacing.Of(samples.Locations), null, context);
        int repeats = samples.Count - samples.Locations.Distinct().Count();
        if (repeats > 0) context.Warn($"{repeats:N0} samples are at duplicate locations. They pair with all the others, but pairs at no distance are in no lag.");
        var series = VariogramSeries.All(options.Measure, samples.Names, samples.Values, context);
        return Collect(series, directions, direction => ScatteredPairs.Sum(samples.Locations, series, direction, 1, context), context);
    }

    /// <summary>Gives the lags that the cells would give as samples.</summary>
    /// <param name="properties">Left out, all the variables.</param>
    public static IReadOnlyList<VariogramLag> Measure(BlockModel model, IReadOnlyList<string>? properties = null, VariogramOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        string[] names = model.ResolveNumbers(properties);
        if (names.Distinct().Count() < names.Length) throw Require.Invalid($"-Property names a variable twice: {ColumnNames.Quote(names)}.");
        IReadOnlyList<VariogramLag> lags;
        if (model.Grid is Grid grid)
        {
            double[] Active(string name) => grid.ActiveCount == grid.CellCount
                ? model.GetValues(name)
                : [.. model.GetValues(name).Select((value, cell) => grid.IsActive(cell) ? value : double.NaN)];
            var series = VariogramSeries.All(options.Measure, names, [.. names.Select(Active)], context);
            lags = Collect(series, LagPlanner.Plan(options, SampleSpacing.Of(grid), grid, context), direction => GridPairs.Sum(grid, series, direction, context), context);
        }
        else
        {
            lags = Measure(new Samples(names, [.. names.Select(model.GetValues)], model.Grid.ActiveCentres(), model.Grid.Dimension), options, context);
        }

        return [.. lags.Select(lag => lag with { Index = model.Index })];
    }

    internal static List<VariogramLag> Collect(VariogramSeries[] series, LagDirection[] directions, Func<LagDirection, LagSums[,]> sum, RunContext context)
    {
        Require.Memory(LagSums.Bytes * (ScatteredPairs.Parts + directions.Length) * series.Length * directions.Max(direction => direction.LagCount),
            $"Measuring {series.Length:N0} variograms", "Use fewer properties, or a lower -LagCount.");
        var sums = Array.ConvertAll(directions, direction => sum(direction));
        List<VariogramLag> lags = [];
        List<string> empty = [];
        for (int s = 0; s < series.Length; s++)
        {
            for (int d = 0; d < directions.Length; d++)
            {
                int before = lags.Count;
                lags.AddRange(Enumerable.Range(0, directions[d].LagCount + 1).Select(lag => series[s].ToLag(sums[d][s, lag], directions[d], lag)).OfType<VariogramLag>());
                if (lags.Count == before) empty.Add($"{series[s].Label} in {directions[d].Name}");
            }
        }

        const string Remedy = "Use a larger -LagSize, -LagCount or tolerance, and check that the values vary.";
        if (lags.Count == 0) throw GeostatException.Of("NoPairs", $"No lag has pairs that can be measured. {Remedy}");
        if (empty.Count > 0) context.Warn($"No lag has pairs that can be measured for {string.Join("; ", empty.Distinct())}. {Remedy}");
        return lags;
    }
}
