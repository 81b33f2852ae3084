using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>Conditional turning bands (Matheron, 1973; Emery and Lantuéjoul, 2006): each structure is a sum of fields along lines.</summary>
public static class TurningBands
{
    internal const int DefaultLineCount = 256;
    private const int FewLines = 128, MostLines = 16_384;

    /// <summary>Checks the input and plans at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation. Several properties are independent, unless the options join them.</param>
    /// <param name="options">Those of the search, the path and the kriging do not apply, and are refused.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, GaussianOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (options.GivenNeighbors is not null || options.HasSequentialChoices)
        {
            throw Require.Invalid($"Turning bands has no search, path, secondary or variance factor. Use Invoke-SgSim for those.");
        }

        int lines = (int)Require.Between(options.LineCount ?? DefaultLineCount, 1, MostLines, "-LineCount");
        if (lines < FewLines) context.Warn($"With {lines} lines the realizations show streaks, and the variogram of each depends on direction. Leave out -LineCount.");
        RealizationStream.RequireMemory(layout, Conditioning.Names(samples, options).Count, neighbors: null);
        IEnumerable<BlockModel> Draw(SimulatedVariable[] ready, GaussianOptions own, LaneData? laneData) => Start(ready, layout, own, lines, laneData, context);
        if (options.IsJoint) return JointGaussian.Simulate(samples, layout, options, Draw, context);
        var variables = GaussianVariables.Prepare(samples, layout, options, context);
        return Draw(variables, options, HistogramBootstrap.For(variables, options, context));
    }

    private static IEnumerable<BlockModel> Start(
        SimulatedVariable[] variables, CellLayout layout, GaussianOptions options, int lines, LaneData? laneData, RunContext context)
    {
        IFieldDrawer[] Plan(int realization, RunContext run) => [.. variables.Select(variable => new BandDrawer(variable, layout, options, lines, run))];
        var batches = new IndependentVariables(options, Plan, laneData, context);
        var recipe = new SimulationRecipe(SimulationMethod.TurningBands, options.Seed, variables, SimulationRecipe.Describe(
            ("AssignToNode", options.AssignToNode), ("LineCount", lines), ("ParameterUncertainty", options.ParameterUncertainty ? true : null)));
        return RealizationStream.Run(layout, recipe, options, batches.NewDrawer, context);
    }
}
