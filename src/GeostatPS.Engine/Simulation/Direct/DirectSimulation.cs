using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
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
        RealizationStream.RequireMemory(layout, Conditioning.Names(samples, options).Count, options.Neighbors);
        var prepared = DirectVariables.Prepare(samples, layout, options, context);
        var variables = Array.ConvertAll(prepared, one => one.Variable);
        var models = Array.ConvertAll(variables, variable => LocalModel.For(options.Distribution, variable.Transform!, context));
        SequentialGaussian.AdviseOnSearch(variables, options, context);

        DirectDrawer[] Plan(int realization, RunContext run) => [.. prepared.Select((one, i) => new DirectDrawer(one.Variable, one.Supports, models[i], layout, options, realization, run))];
        var shared = options.IndependentPath ? [] : Plan(0, context);
        var recipe = new SimulationRecipe(SimulationMethod.Direct, options.Seed,
            [.. prepared.Select(one => one.Variable with { Sizes = one.Supports.All(datum => datum.IsPoint) ? null : Array.ConvertAll(one.Supports, datum => datum.Size) })],
            SimulationRecipe.Describe(options, ("Distribution", options.Distribution)));
        return RealizationStream.Run(layout, recipe, options, () =>
        {
            LaneField[]? fields = null;
            return (firstIndex, run) =>
            {
                var drawers = options.IndependentPath ? Plan(firstIndex, run) : shared;
                if (options.IndependentPath || fields is null) fields = Array.ConvertAll(drawers, drawer => drawer.NewField());
                for (int i = 0; i < drawers.Length; i++) drawers[i].Draw(fields[i], firstIndex, run);
                return fields;
            };
        }, context);
    }
}
