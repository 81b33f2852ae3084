using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>Direct sequential simulation: simple kriging in original units, and a draw from a local distribution with that mean.</summary>
public static class DirectSimulation
{
    /// <summary>Checks the input and plans at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation. Several properties are simulated independently.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, DirectOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        RealizationStream.RequireMemory(layout, Conditioning.Names(samples, options).Count, options.GivenNeighbors);
        var prepared = DirectVariables.Prepare(samples, layout, options, context);
        var variables = Array.ConvertAll(prepared, one => one.Variable);
        var models = Array.ConvertAll(variables, variable => LocalModel.For(options.Distribution, variable.Transform!, context));
        SearchAdvice.Give(variables, options, context);

        IFieldDrawer[] Plan(int realization, RunContext run) =>
            [.. prepared.Select((one, i) => new DirectDrawer(one.Variable, one.Supports, models[i], layout, options, realization, run))];
        var batches = new IndependentVariables(options, Plan, laneData: null, context);
        foreach (var (i, variable) in variables.Index())
        {
            // The histogram is that of points.
            if (layout is not PointSet { HasSizes: true } && HistogramReview.IsNeeded(variable)) HistogramReview.Run(batches.Drawers(context)[i], variable, layout, context);
        }

        SimulatedVariable[] described = [.. prepared.Select(one => one.Variable with { Sizes = Sizes(one.Supports) })];
        var recipe = new SimulationRecipe(SimulationMethod.Direct, options.Seed, described, SimulationRecipe.Describe(options, ("Distribution", options.Distribution)));
        return RealizationStream.Run(layout, recipe, options, batches.NewDrawer, context);
    }

    private static Point[]? Sizes(Support[] data) => data.All(datum => datum.IsPoint) ? null : Array.ConvertAll(data, datum => datum.Size);
}
