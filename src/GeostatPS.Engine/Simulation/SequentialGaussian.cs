using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;

namespace GeostatPS.Engine.Simulation;

/// <summary>Sequential Gaussian simulation: plan once, then draw 16 realizations at a time.</summary>
public static class SequentialGaussian
{
    /// <summary>Checks the input and plans at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation. Several properties are independent, unless the options join them.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, GaussianOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Check(options);
        RealizationStream.RequireMemory(layout, Conditioning.Names(samples, options).Count, options.GivenNeighbors);
        IEnumerable<BlockModel> Draw(SimulatedVariable[] ready, GaussianOptions own, LaneData? laneData) => Start(ready, layout, own, laneData, context);
        if (options.IsJoint) return JointGaussian.Simulate(samples, layout, options, Draw, context);
        var variables = SecondaryVariable.Attach(GaussianVariables.Prepare(samples, layout, options, context), layout, options, context);
        return Draw(variables, options, HistogramBootstrap.For(variables, options, context));
    }

    private static IEnumerable<BlockModel> Start(SimulatedVariable[] variables, CellLayout layout, GaussianOptions options, LaneData? laneData, RunContext context)
    {
        Advise(variables, options, context);
        GaussianDrawer[] NewDrawers(int realization, RunContext run) => Array.ConvertAll(variables, variable => new GaussianDrawer(variable, layout, options, realization, run));
        var pilots = options.CorrectVariance ? NewDrawers(0, context) : null;
        double Factor(SimulatedVariable variable, int i) =>
            pilots is null ? options.VarianceFactor : VarianceCorrection.Find(pilots[i], variable, layout, options, context);
        double[] factors = [.. variables.Select(Factor)];
        IFieldDrawer[] Plan(int realization, RunContext run)
        {
            var drawers = realization == 0 && pilots is not null ? pilots : NewDrawers(realization, run);
            return [.. drawers.Zip(factors, (drawer, factor) => new ScaledDrawer(drawer, factor))];
        }

        var batches = new IndependentVariables(options, Plan, laneData, context);
        var recipe = new SimulationRecipe(SimulationMethod.SequentialGaussian, options.Seed, variables, SimulationRecipe.Describe(options,
            ("Kriging", options.Kriging), ("Cokriging", options.Secondary is null ? null : options.Cokriging), ("VarianceFactor", factors),
            ("ParameterUncertainty", options.ParameterUncertainty ? true : null)));
        return RealizationStream.Run(layout, recipe, options, batches.NewDrawer, context);
    }

    private static void Check(GaussianOptions options)
    {
        if (options.LineCount is not null) throw Require.Invalid($"Sequential simulation has no lines. Use Invoke-TbSim for -LineCount.");
        Require.Positive(options.VarianceFactor, "-VarianceFactor");
        if (options.CorrectVariance && options.VarianceFactor != 1) throw Require.Invalid($"-CorrectVariance finds the factor itself. Leave out -VarianceFactor.");
        if (options.Kriging == KrigingType.Universal) throw Require.Invalid($"Simulation takes -Kriging Simple or Ordinary.");
        if (options.Kriging == KrigingType.Ordinary && options.Secondary is not null) throw Require.Invalid($"Cokriging with -Secondary is simple kriging. Leave out -Kriging Ordinary.");
    }

    /// <summary>The choices that Leuangthong, McLennan and Deutsch (2005) found to bias the variance, and so the back-transformed mean.</summary>
    private static void Advise(SimulatedVariable[] variables, GaussianOptions options, RunContext context)
    {
        bool corrected = options.CorrectVariance || options.VarianceFactor != 1 || options.SecondaryScale != 1;
        if (options.Kriging == KrigingType.Ordinary)
        {
            context.Warn($"Ordinary kriging inflates the variance of realizations, which biases the mean of a skewed variable. Prefer -Kriging Simple. {SearchAdvice.Recheck}");
        }

        if (options is { Secondary: not null, Cokriging: SecondaryCokriging.Collocated } && !corrected)
        {
            context.Warn($"Collocated cokriging inflates the variance, often by 20% or more. Use -Cokriging Intrinsic, or add -CorrectVariance.");
        }

        SearchAdvice.Give(variables, options, context);
    }

    private sealed class ScaledDrawer(GaussianDrawer drawer, double varianceFactor) : IFieldDrawer
    {
        public LaneField NewField() => drawer.NewField();

        public void Draw(LaneField field, int firstIndex, RunContext context) => drawer.Draw(field, firstIndex, varianceFactor, context);
    }
}
