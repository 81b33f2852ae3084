using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Direct sequential cosimulation (Lan and Leuangthong, section 5): simple cokriging in original units gives each property a
/// local distribution, and a copula joins them.
/// </summary>
public static class DirectCosimulation
{
    /// <summary>Checks the input and plans at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation. A sample may lack some of the properties.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, CosimulationOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var names = Conditioning.Names(samples, options);
        Check(names.Count, layout, options);
        var sites = CosimulationSites.Of(samples, options.Support, layout, context);
        double[] variances = [.. names.Select((_, i) => (options.Transforms?[i] ?? Histogram(sites, i, context)).Variance)];
        bool fits = options.Copula is null || (options.Coregionalization is null && options.Variograms is null);
        var (copula, scores, coregionalization) = CosimulationInputs.Settle(fits ? sites.ForFitting(context) : null, names, variances, options, context);

        var each = new DirectOptions
        {
            Names = names,
            Variograms = [.. names.Select(coregionalization.GetVariogram)],
            Transforms = options.Transforms,
            Distribution = options.Distribution,
            SearchRadius = options.SearchRadius,
            Support = sites.Sizes,
        };
        SimulatedVariable[] variables = [.. DirectVariables.Prepare(sites.Samples, layout, each, context).Select(one => one.Variable)];
        if (sites.Samples is not null && options.Transforms is null) CosimulationInputs.WarnOfSelection(sites.Samples, coregionalization.Standard, context);
        SearchAdvice.Give(variables, options, context);
        LocalModel[] locals = [.. variables.Select(variable => LocalModel.For(options.Distribution, variable.Transform!, context))];

        // The plan of the nearest neighbours gives the numbers of the plain method.
        bool corrects = options.GivenNeighbors is null;
        var model = new CosimulationModel(coregionalization.Standard, locals, scores, layout as Grid) { KeepsMetal = corrects };
        model = new CopulaCalibration(model, variables, layout, options, context).Settle(model, copula, adjusts: corrects);

        if (options.AssignToNode) sites = sites.AssignedToNodes(layout, context);
        var recipe = new SimulationRecipe(SimulationMethod.DirectCosimulation, options.Seed, [.. variables.Select(sites.Describe)], SimulationRecipe.Describe(options,
            ("Distribution", options.Distribution), ("Cokriging", options.Cokriging), ("Copula", copula), ("Coregionalization", coregionalization.Select(names, variances))));
        var shared = options.IndependentPath ? null : new CosimulationDrawer(model, sites, layout, options, 0, context);
        return RealizationStream.Run(layout, recipe, options, () =>
        {
            var kept = shared?.NewFields();
            return (firstIndex, run) =>
            {
                var drawer = shared ?? new(model, sites, layout, options, firstIndex, run);
                var fields = kept ?? drawer.NewFields();
                drawer.Draw(fields, firstIndex, run);
                return fields;
            };
        }, context);
    }

    private static void Check(int properties, CellLayout layout, CosimulationOptions options)
    {
        if (properties < 2) throw Require.Invalid($"Cosimulation needs two or more properties, such as -Property Co, Ni. For one, use Invoke-DsSim.");
        (options with { Variograms = null }).Check(properties, layout);
        if (options is { AssignToNode: true, Support: not null }) throw Require.Invalid($"-AssignToNode is for point samples. Leave out it or -Support.");

        var node = CokrigingLayout.For(options.Neighbors, properties, options.Cokriging);
        double rows = (node.Neighbors + 1.0) * node.Group;
        double plan = 4.0 * (node.Neighbors + node.Length) * layout.ActiveCount + Environment.ProcessorCount * 40 * rows * rows;
        Require.Memory(plan + SimulationPlan.Bytes(layout, 0) + properties * (LaneField.Bytes(layout.ActiveCount) + 16.0 * layout.CellCount),
            $"Cosimulating {properties} properties in {layout.CellCount:N0} cells", "Use larger cells, a mask, or -Cokriging Collocated.");
    }

    private static NormalScoreTransform Histogram(CosimulationSites sites, int property, RunContext context) => sites.Samples is { } samples
        ? NormalScores.Fit(SupportedSamples.Of(samples, property, sites.Sizes, context.Quiet).Points("-Transform", context.Quiet), new() { Ties = TieBreak.Average }, context.Quiet).Transform
        : throw GeostatException.Of("NoTransform", $"There are no samples to take histograms from. Pipe in rows, or give a -Transform for each property and -Variogram for an unconditional simulation.");
}
