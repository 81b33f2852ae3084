using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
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
        samples = samples?.InSpaceOf(layout).MergeDuplicates(context);
        double[] variances = [.. names.Select((_, i) => (options.Transforms?[i] ?? Histogram(samples, i, context)).Variance)];
        var (copula, scores, coregionalization) = CosimulationInputs.Settle(samples, names, variances, options, context);

        var each = new DirectOptions
        {
            Names = names,
            Variograms = [.. names.Select(coregionalization.GetVariogram)],
            Transforms = options.Transforms,
            Distribution = options.Distribution,
            SearchRadius = options.SearchRadius,
        };
        SimulatedVariable[] variables = [.. DirectVariables.Prepare(samples, layout, each, context).Select(one => one.Variable)];
        SequentialGaussian.AdviseOnSearch(variables, options, context);
        var model = new CosimulationModel(coregionalization.Standard, [.. variables.Select(variable => LocalModel.For(options.Distribution, variable.Transform!, context))], scores);

        var data = samples is null ? null : Placed(samples, layout, options, context);
        var recipe = new SimulationRecipe(SimulationMethod.DirectCosimulation, options.Seed, [.. variables.Select((variable, i) => At(variable, data, i))], SimulationRecipe.Describe(options,
            ("Distribution", options.Distribution), ("Cokriging", options.Cokriging), ("Copula", copula), ("Coregionalization", coregionalization.Select(names, variances))));

        Point[] locations = data?.Locations ?? [];
        double[][] values = [.. names.Select((_, i) => data?.Values[i] ?? [])];
        var search = SearchEllipsoid.For(model.Standard.Pooled, options.SearchRadius);
        var completion = new SampleCompletion(locations, values, model, search, options, context);
        CokrigingPlan Plan(int realization, RunContext run) =>
            new(new(layout, locations, search, options.Seed, realization, run), model, options.Neighbors, options.Cokriging == CokrigingType.Full, run);
        var shared = options.IndependentPath ? null : Plan(0, context);
        string purpose = "draws of " + string.Join(" with ", names.Select(name => name.Trim()));
        return RealizationStream.Run(layout, recipe, options, () =>
        {
            LaneField[]? fields = null;
            return (firstIndex, run) =>
            {
                var plan = shared ?? Plan(firstIndex, run);
                if (shared is null || fields is null) fields = [.. values.Select((column, i) => NewField(plan.Path, column, model.Locals[i]))];
                RandomStream[] streams = [.. Enumerable.Range(firstIndex, Lanes.Count).Select(index => new RandomStream(options.Seed, purpose, index))];
                completion.Draw(fields, streams, run);
                CosimulationKernel.Run(plan, model, fields, streams, run);
                return fields;
            };
        }, context);
    }

    private static void Check(int properties, CellLayout layout, CosimulationOptions options)
    {
        if (properties < 2) throw Require.Invalid($"Cosimulation needs two or more properties, such as -Property Co, Ni. For one, use Invoke-DsSim.");
        (options with { Variograms = null }).Check(properties);
        if (layout is PointSet { HasSizes: true }) throw Require.Invalid($"Cosimulation is of points, so its targets cannot have sizes. Leave out -TargetSize, or simulate a fine grid and use Resize-BlockModel.");

        bool full = options.Cokriging == CokrigingType.Full;
        double rows = (options.Neighbors + 1.0) * (full ? properties : 1);
        double plan = 4.0 * CokrigingPlan.Lines(properties, options.Neighbors, full) * layout.ActiveCount + Environment.ProcessorCount * 40 * rows * rows;
        Require.Memory(plan + SimulationPlan.Bytes(layout, 0) + properties * (LaneField.Bytes(layout.ActiveCount) + 16.0 * layout.CellCount),
            $"Cosimulating {properties} properties in {layout.CellCount:N0} cells", "Use larger cells, a mask, or -Cokriging Collocated.");
    }

    private static NormalScoreTransform Histogram(Samples? samples, int property, RunContext context) => samples is not null
        ? NormalScores.Fit(samples.Only(property), new() { Ties = TieBreak.Average }, context.Quiet).Transform
        : throw GeostatException.Of("NoTransform", $"There are no samples to take histograms from. Pipe in rows, or give a -Transform for each property and -Variogram for an unconditional simulation.");

    private static Samples Placed(Samples samples, CellLayout layout, CosimulationOptions options, RunContext context)
    {
        var (kept, locations) = Conditioning.Place(samples.Locations, layout, options.AssignToNode, context);
        return samples.Take(kept).WithLocations(locations, samples.Dimension);
    }

    /// <summary>A variable with its data where they condition.</summary>
    private static SimulatedVariable At(SimulatedVariable variable, Samples? data, int property) => data?.Only(property) is { } own
        ? variable with { Locations = own.Locations, Values = own.Values[0], Conditioning = [.. own.Values[0].Select(value => value - variable.Mean)], Weights = own.Weights }
        : variable;

    /// <summary>The field holds original units. The ends of the histogram come back exactly, not as their single-precision neighbours.</summary>
    private static LaneField NewField(SimulationPath path, double[] data, LocalModel local)
    {
        var field = new LaneField(path, data);
        field.SetData(data);
        double least = local.Minimum, most = local.Maximum;
        Array.Fill(field.Restorers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (values) =>
        {
            foreach (ref double value in values) value = value <= (float)least ? least : value >= (float)most ? most : value;
        });
        return field;
    }
}
