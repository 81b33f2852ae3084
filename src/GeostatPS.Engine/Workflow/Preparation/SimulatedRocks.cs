using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>The rock types of a model whose domains are simulated.</summary>
internal sealed class SimulatedRocks
{
    /// <summary>The variables of a realization's cells that hold its own rocks, and those of the next realization.</summary>
    public const string Own = "(rocks)", Next = "(next rocks)";

    private const string Weight = "(weight)";

    private readonly Grid cells;
    private readonly PluriGaussianOptions options;

    public SimulatedRocks(ModelSettings settings, ModelData data, Grid cells, RunContext context)
    {
        this.cells = cells;
        options = new()
        {
            Seed = settings.Seed,
            Tree = settings.Rocks?.Tree,
            Variograms = settings.Rocks?.Variogram?.Select(VariogramModel.Parse).ToArray(),
            TrendRadius = settings.Rocks?.TrendRadius,
            ParameterUncertainty = settings.ParameterUncertainty,
        };
        var table = new Table([.. data.Logged.Names, Weight], [.. data.Logged.Columns, Weights(settings, data, cells, context)]);
        var columns = data.Columns with { Properties = [settings.DomainColumn!], Weight = Weight };
        Model = new(RockSamples.Read(table, columns, cells, [], context), cells, options, context);
    }

    public RockModel Model { get; }

    public double CodeOf(string domain)
    {
        var types = Model.Samples.Categories;
        return types.Codes[Array.FindIndex(types.Names, name => RockSamples.Key(name) == RockSamples.Key(domain))];
    }

    /// <summary>The rocks of each realization in a range, with those of the one after it.</summary>
    public IEnumerable<(CellValues Own, CellValues Next)> Simulate(Batch range, RunContext context)
    {
        CellValues? own = null;
        foreach (var next in new PluriGaussian(Model, cells, options, context).Run(range.First, range.Count + 1, context))
        {
            if (own is not null) yield return (own, next.Columns[0]);
            own = next.Columns[0];
        }
    }

    /// <summary>Composites end at each contact, so a short one must count for less.</summary>
    private static double[] Weights(ModelSettings settings, ModelData data, Grid cells, RunContext context)
    {
        if (settings is { Weight: { } given, Drillholes: null }) return data.Logged.Numbers(given, data.Columns.Format);
        var places = (data.Columns with { Properties = [], Weight = null }).Read(data.Logged, context.Quiet).InSpaceOf(cells);
        double[] ones = [.. Enumerable.Repeat(1.0, places.Count)];
        double[] ofPlaces = settings.Decluster
            ? CellDeclustering.Weights(places.With(["One"], [ones]), settings.DeclusterSize, context: context.Quiet)
            : ones;
        double[] weights = places.ToRows(ofPlaces);
        if (settings.Drillholes is null) return weights;

        var lengths = data.Logged.Numbers("To").Zip(data.Logged.Numbers("From"), (to, from) => to - from);
        return [.. weights.Zip(lengths, (weight, length) => weight * length)];
    }
}
