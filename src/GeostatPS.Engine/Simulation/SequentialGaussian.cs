using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Sequential Gaussian simulation: plan once, then draw 16 realizations at a time.</summary>
public static class SequentialGaussian
{
    private const string Recheck = "Check the result with Test-Realization.";

    /// <summary>Checks the input and plans at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation. Several properties are simulated independently.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, GaussianOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Check(options);
        RealizationStream.RequireMemory(layout, Conditioning.Names(samples, options).Count, options.Neighbors);
        var variables = SecondaryVariable.Attach(GaussianVariables.Prepare(samples, layout, options, context), layout, options, context);
        Advise(variables, options, context);
        HistogramBootstrap[]? histograms = options.ParameterUncertainty ? [.. variables.Select(variable => new HistogramBootstrap(variable, options.Seed, context))] : null;

        GaussianDrawer[] Plan(int realization, RunContext run) => Array.ConvertAll(variables, variable => new GaussianDrawer(variable, layout, options, realization, run));
        var shared = options.IndependentPath && !options.CorrectVariance ? [] : Plan(0, context);
        double[] factors = [.. variables.Select((variable, i) => options.CorrectVariance
            ? VarianceCorrection.Find(shared[i], variable, layout, options, context)
            : options.VarianceFactor)];

        var recipe = new SimulationRecipe(SimulationMethod.SequentialGaussian, options.Seed, variables, SimulationRecipe.Describe(options,
            ("Kriging", options.Kriging), ("Cokriging", options.Secondary is null ? null : options.Cokriging), ("VarianceFactor", factors),
            ("ParameterUncertainty", options.ParameterUncertainty ? true : null)));
        return RealizationStream.Run(layout, recipe, options, () =>
        {
            LaneField[]? fields = null;
            return (firstIndex, run) =>
            {
                var drawers = options.IndependentPath ? Plan(firstIndex, run) : shared;
                if (options.IndependentPath || fields is null) fields = Array.ConvertAll(drawers, drawer => drawer.NewField());
                int wanted = options.IndependentPath ? 1 : Math.Min(Lanes.Count, options.FirstIndex + options.Count - firstIndex);
                for (int i = 0; i < drawers.Length; i++)
                {
                    histograms?[i].Assign(fields[i], firstIndex, wanted, run);
                    drawers[i].Draw(fields[i], firstIndex, factors[i], run);
                }

                return fields;
            };
        }, context);
    }

    private static void Check(GaussianOptions options)
    {
        Require.Positive(options.VarianceFactor, "-VarianceFactor");
        if (options.CorrectVariance && options.VarianceFactor != 1) throw Require.Invalid($"-CorrectVariance finds the factor itself. Leave out -VarianceFactor.");
        if (options.Kriging == KrigingType.Universal) throw Require.Invalid($"Simulation takes -Kriging Simple or Ordinary.");
        if (options.Kriging == KrigingType.Ordinary && options.Secondary is not null) throw Require.Invalid($"Cokriging with -Secondary is simple kriging. Leave out -Kriging Ordinary.");
    }

    /// <summary>The choices that Leuangthong, McLennan and Deutsch (2005) found to bias the variance, and so the back-transformed mean.</summary>
    private static void Advise(SimulatedVariable[] variables, GaussianOptions options, RunContext context)
    {
        bool corrected = options.CorrectVariance || options.VarianceFactor != 1;
        if (options.Kriging == KrigingType.Ordinary)
        {
            context.Warn($"Ordinary kriging inflates the variance of realizations, which biases the mean of a skewed variable. Prefer -Kriging Simple. {Recheck}");
        }

        if (options is { Secondary: not null, Cokriging: SecondaryCokriging.Collocated } && !corrected)
        {
            context.Warn($"Collocated cokriging inflates the variance, often by 20% or more. Use -Cokriging Intrinsic, or add -CorrectVariance.");
        }

        AdviseOnSearch(variables, options, context);
    }

    /// <summary>The choices of search that bias any sequential simulation.</summary>
    internal static void AdviseOnSearch(SimulatedVariable[] variables, SimulationOptions options, RunContext context)
    {
        if (options.Neighbors < SimulationOptions.DefaultNeighbors)
        {
            context.Warn($"With {options.Neighbors} neighbours the variance and the variogram are poorly reproduced. Use -Neighbor {SimulationOptions.DefaultNeighbors} or more. {Recheck}");
        }

        foreach (var variable in variables)
        {
            double range = SearchEllipsoid.For(variable.Variogram).MajorRadius, radius = SearchEllipsoid.For(variable.Variogram, options.SearchRadius).MajorRadius;
            if (options.SearchRadius is null) context.Verbose($"{variable.Name}: search radius {radius:G4} along the major axis, from the variogram.");
            else if (radius < 0.99 * range && double.IsFinite(range)) context.Warn($"-SearchRadius {radius:G4} is less than the range, {range:G4}, which biases the variance. {Recheck}");
        }
    }
}
