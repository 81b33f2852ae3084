using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>From samples to a target histogram, a variogram that agrees with it, and residuals from its mean.</summary>
internal static class DirectVariables
{
    /// <returns>Each variable, and the supports of its data.</returns>
    public static (SimulatedVariable Variable, Support[] Supports)[] Prepare(Samples? samples, CellLayout layout, DirectOptions options, RunContext context)
    {
        var names = Conditioning.Names(samples, options);
        options.Check(names.Count, layout);
        if (options is { AssignToNode: true, Support: not null }) throw Require.Invalid($"-AssignToNode moves points, and would move blocks off their cells. Leave out it or -Support.");
        samples = samples?.InSpaceOf(layout);

        // A grid's point stands for its cell, and so for any sample that would fit in one.
        Point cell = (layout as Grid)?.Spacing ?? default;
        var sizes = options.Support?.Select(size => size.Keep(layout.Dimension)).Select(size => size.X <= cell.X && size.Y <= cell.Y && size.Z <= cell.Z ? default : size).ToArray();
        return [.. names.Select((name, i) => samples is null
            ? (Unconditional(name, i, options, context), [])
            : Conditional(SupportedSamples.Of(samples, i, sizes, context), i, layout, options, context))];
    }

    private static SimulatedVariable Unconditional(string name, int property, DirectOptions options, RunContext context)
    {
        if (options.Variograms is null || options.Transforms is null)
        {
            throw GeostatException.Of(options.Variograms is null ? "NoVariogram" : "NoTransform",
                $"There are no samples to take a histogram and a variogram from. Pipe in rows, or give both -Transform and -Variogram for an unconditional simulation.");
        }

        var histogram = options.Transforms[property];
        return new(name, Matched(options.Variograms[property], histogram, name, context), histogram, [], [], [], [], histogram.Mean);
    }

    private static (SimulatedVariable, Support[]) Conditional(SupportedSamples data, int property, CellLayout layout, DirectOptions options, RunContext context)
    {
        var (samples, name, values) = (data.Samples, data.Samples.Names[0], data.Samples.Values[0]);
        var histogram = options.Transforms?[property] ?? NormalScores.Fit(data.Points("-Transform", context), new() { Ties = TieBreak.Average }, context.Quiet).Transform;
        int outside = values.Count(value => value < histogram.Minimum || value > histogram.Maximum);
        if (outside > 0 && options.Distribution != LocalDistribution.Lognormal)
        {
            context.Warn($"{outside:N0} values of '{name}' lie outside the histogram, {histogram.Minimum} to {histogram.Maximum}, which simulated values cannot leave. Fit -Transform with a wider -Minimum and -Maximum.");
        }

        // Clustering in high grades inflates the whole experimental variogram, so it is scaled by the unweighted variance.
        var given = options.Variograms?[property] ?? Fit(data.Points("-Variogram", context), context).WithSill(histogram.Variance);
        var variogram = Matched(given, histogram, name, context);
        var search = SearchEllipsoid.For(variogram, options.SearchRadius);
        if (!options.ExpectsNoSampleNear) Conditioning.Review(samples, layout, search, options.Transforms is null, context);
        var (kept, locations) = Conditioning.Place(samples.Locations, layout, options.AssignToNode, context);
        double[] Kept(double[] all) => Array.ConvertAll(kept, i => all[i]);
        return (new(name, variogram, histogram, locations, Kept(values), [.. Kept(values).Select(value => value - histogram.Mean)], Kept(samples.Weights), histogram.Mean),
            [.. kept.Select((sample, i) => data.Supports[sample] with { Centre = locations[i] })]);
    }

    private static VariogramModel Fit(Samples points, RunContext context)
    {
        double variance = new Histogram(points.Values[0]).Variance;
        return AutomaticVariogram.Fit(points.WithWeights(null), variance > 0 ? variance : null, context);
    }

    /// <summary>Realizations cannot have both the histogram's variance and another sill. The histogram wins.</summary>
    private static VariogramModel Matched(VariogramModel variogram, NormalScoreTransform histogram, string name, RunContext context)
    {
        double sill = variogram.RequireBounded("Simulation").Sill, variance = histogram.Variance;

        // Values are drawn in single precision, whose steps would then pass 1% of the standard deviation.
        if (Math.Abs(histogram.Mean) > 1e5 * Math.Sqrt(variance))
        {
            throw GeostatException.Of("TooLittleSpread", $"'{name}' varies too little about its mean, {histogram.Mean:G7}, for direct simulation. Subtract a constant from it, or use Invoke-SgSim.");
        }

        FormattableString change = $"The variogram of '{name}' has a sill of {sill:G4}, and is scaled to the histogram's variance, {variance:G4}. It should be that of the original units, not of normal scores.";
        if (Math.Abs(sill / variance - 1) > 0.1) context.Warn(change);
        else if (Math.Abs(sill / variance - 1) > 1e-6) context.Verbose($"{name}: the sill, {sill:G4}, is scaled to the histogram's variance, {variance:G4}.");
        if (variogram.Nugget < 0.01 * sill && variogram.Structures.All(structure => structure.Type is StructureType.Gaussian or StructureType.Cubic or StructureType.HoleEffect))
        {
            context.Warn($"A smooth variogram with no nugget sends many estimates of '{name}' beyond the histogram, which can raise a skewed mean by several percent. Add a small nugget, or use Invoke-SgSim.");
        }

        return variogram.WithSill(variance);
    }
}
