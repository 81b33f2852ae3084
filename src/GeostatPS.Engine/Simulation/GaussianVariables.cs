using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>From samples to normal scores and their variogram, for the sequential and the matrix simulator.</summary>
internal static class GaussianVariables
{
    private const double SillTolerance = 0.025;

    public static SimulatedVariable[] Prepare(Samples? samples, CellLayout layout, GaussianOptions options, RunContext context)
    {
        var names = Conditioning.Names(samples, options);
        options.Check(names.Count, layout);
        if (options.NoTransform && options.Transforms is not null) throw Require.Invalid($"-Transform has no effect with -NoTransform. Leave one of them out.");
        samples = samples?.InSpaceOf(layout);
        return [.. names.Select((name, i) => samples is null ? Unconditional(name, i, options, context) : Conditional(samples.Only(i), i, layout, options, context))];
    }

    /// <param name="standard">Whether the scores must have a variance of 1.</param>
    public static VariogramModel GivenVariogram(string name, int property, GaussianOptions options, bool standard, RunContext context)
    {
        var variogram = options.Variograms?[property] ?? throw GeostatException.Of("NoVariogram",
            $"There are no samples to fit a variogram to. Pipe in rows, or give -Variogram for an unconditional simulation.");
        return Checked(variogram, name, standard, context);
    }

    /// <summary>The one that was given, or else a fit to the scores.</summary>
    public static VariogramModel VariogramOf(Samples scores, int property, CellLayout layout, GaussianOptions options, bool standard, RunContext context)
    {
        var variogram = options.Variograms?[property] ?? options.FitVariogram?.Invoke(scores) ?? Fit(scores, layout, options, standard, context);
        variogram.RequireBounded("Simulation");
        return standard && KeepsHistogram(variogram, scores, layout) ? variogram : Checked(variogram, scores.Names[0], standard, context);
    }

    /// <summary>A long structure's sill is free if the cells allow it. The histograms of -ParameterUncertainty need a sill of 1.</summary>
    private static VariogramModel Fit(Samples scores, CellLayout layout, GaussianOptions options, bool standard, RunContext context)
    {
        List<string> said = [], warned = [];
        var free = options.ParameterUncertainty ? null : AutomaticVariogram.Fit(scores, null, context with { OnVerbose = said.Add, OnWarning = warned.Add });
        bool Spoils(VariogramModel model) => standard && Math.Abs(model.Sill - 1) > SillTolerance && !KeepsHistogram(model, scores, layout);
        if (free is null || Spoils(free)) return AutomaticVariogram.Fit(scores, 1, context);
        said.ForEach(text => context.OnVerbose?.Invoke(text));
        warned.ForEach(text => context.OnWarning?.Invoke(text));
        return free;
    }

    /// <summary>Part of a long structure does not show within the deposit, so a sill above 1 may give the scores a variance of 1 there.</summary>
    private static bool KeepsHistogram(VariogramModel variogram, Samples scores, CellLayout layout)
    {
        const int Places = 1024;
        if (variogram.Sill is <= 1 + SillTolerance or > 2) return false;
        Point[] samples = Array.ConvertAll(WeightedPicks.Of(scores.Weights, Places), i => scores.Locations[i]);
        Point[] cells = Array.ConvertAll(Conditioning.Spread(layout, Places), layout.Centre);
        double amongSamples = DomainVariance.Of(variogram, samples);
        return Math.Abs(amongSamples - 1) < 2 * SillTolerance && DomainVariance.Of(variogram, [.. samples, .. cells]) < amongSamples + SillTolerance;
    }

    private static SimulatedVariable Unconditional(string name, int property, GaussianOptions options, RunContext context)
    {
        var transform = options.Transforms?[property];
        return new(name, GivenVariogram(name, property, options, transform is not null, context), transform, [], [], [], []);
    }

    private static SimulatedVariable Conditional(Samples samples, int property, CellLayout layout, GaussianOptions options, RunContext context)
    {
        samples = samples.MergeDuplicates(context);
        string name = samples.Names[0];
        double[] values = samples.Values[0];
        var (transform, scores) = options.NoTransform ? (null, values)
            : options.Transforms?[property] is { } given ? (given, NormalScores.Apply(given, values, context))
            : NormalScores.Fit(samples, new() { Seed = options.Seed }, context);
        var variogram = VariogramOf(samples.With([name], [scores]), property, layout, options, transform is not null, context);

        var search = options.SearchFor(variogram);
        if (!options.ExpectsNoSampleNear) Conditioning.Review(samples, layout, search, !options.NoTransform && options.Transforms is null, context);
        if (options.NoTransform && Math.Abs(values.Average()) > Math.Sqrt(variogram.Sill) * (1 + 2 / Math.Sqrt(values.Length)))
        {
            context.Warn($"With -NoTransform the mean is taken as zero, but that of '{name}' is {values.Average():G4}. Leave out -NoTransform unless the values are normal scores.");
        }

        var (kept, locations) = Conditioning.Place(samples.Locations, layout, options.AssignToNode, context);
        double[] Kept(double[] all) => Array.ConvertAll(kept, i => all[i]);
        return new(name, variogram, transform, locations, Kept(values), Kept(scores), Kept(samples.Weights));
    }

    /// <summary>The back-transform gives the right histogram only for scores of variance 1.</summary>
    private static VariogramModel Checked(VariogramModel variogram, string name, bool transformed, RunContext context)
    {
        variogram.RequireBounded("Simulation");
        if (!transformed) return variogram;
        if (variogram.Sill is < 0.5 or > 2)
        {
            throw GeostatException.Of("SillFarFromOne",
                $"The variogram of '{name}' has a sill of {variogram.Sill:G4}, but it must be that of the normal scores, whose sill is 1. Fit it to ConvertTo-NormalScore's column with New-VariogramFit -Sill 1.");
        }

        if (Math.Abs(variogram.Sill - 1) > SillTolerance)
        {
            context.Warn($"The variogram of '{name}' has a sill of {variogram.Sill:G4}, and normal scores have 1. The back-transformed histogram and mean will be biased; fit it with New-VariogramFit -Sill 1.");
        }

        return variogram;
    }
}
