using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Gives each realization a histogram of its own, one of the <see cref="PossibleHistograms"/>. The plan is not affected.</summary>
internal sealed class HistogramBootstrap
{
    /// <summary>With more, the resampling would cost as much as a small simulation.</summary>
    private const int MostForMatrix = 500, Neighbors = 48;

    private readonly SimulatedVariable variable;
    private readonly SampleField samples;
    private readonly PossibleHistograms? histograms;
    private readonly int seed;

    public HistogramBootstrap(SimulatedVariable variable, GaussianOptions options, RunContext context)
    {
        if (variable.Transform is null && variable.Locations.Length > 0)
        {
            throw GeostatException.Of("ConflictingParameters", $"-ParameterUncertainty varies the histogram, and with -NoTransform there is none. Leave one of them out.");
        }

        if (variable.Weights.Count(weight => weight > 0) < 2)
        {
            throw GeostatException.Of("TooFewSamples", $"-ParameterUncertainty resamples the data, and '{variable.Name}' has fewer than two. Pipe in samples, or leave it out.");
        }

        (this.variable, seed) = (variable, options.Seed);
        samples = SampleField.For(variable.Locations, variable.Variogram, context, MostForMatrix, Neighbors);
        if (options.GivenNeighbors is null)
        {
            histograms = new(variable.Transform!, variable.Locations, variable.Weights, variable.Variogram, hasOwnTail: options.Transforms is not null);
            if (context.OnWarning is not null) WarnOfSkewedMean(histograms, context);
        }
        else if (variable.Transform!.Histogram.Skewness > 1)
        {
            context.Warn($"With -Neighbor, -ParameterUncertainty is the plain bootstrap, which is too narrow on the high side for '{variable.Name}'. Leave -Neighbor out.");
        }
    }

    /// <summary>Null unless the options ask for it.</summary>
    public static LaneData? For(SimulatedVariable[] variables, GaussianOptions options, RunContext context)
    {
        if (!options.ParameterUncertainty) return null;
        var bootstraps = Array.ConvertAll(variables, variable => new HistogramBootstrap(variable, options, context));
        return (fields, firstIndex, count, run) =>
        {
            foreach (var (bootstrap, field) in bootstraps.Zip(fields)) bootstrap.Assign(field, firstIndex, count, run);
        };
    }

    /// <summary>Readies the first lanes of a field for the realizations from an index on.</summary>
    public void Assign(LaneField field, int firstIndex, int count, RunContext context)
    {
        double[][] resamples = samples.Draw(seed, "histogram of " + variable.Name.Trim(), firstIndex, count, context);
        for (int lane = 0; lane < count; lane++)
        {
            context.ThrowIfStopped();
            if (histograms is null)
            {
                new ResampledHistogram(resamples[lane], variable.Weights).Assign(field, lane, variable);
                continue;
            }

            var drawn = histograms.Draw(resamples[lane]);
            field.SetData(lane, Array.ConvertAll(variable.Conditioning, drawn.ToDataScore));
            field.Restorers[lane] = values => histograms.Restore(drawn, values);
        }
    }

    private void WarnOfSkewedMean(PossibleHistograms possible, RunContext context)
    {
        const int Batches = 8;
        const double Matters = 0.08;
        var declustered = variable.Transform!.Histogram;
        if (declustered is not { Minimum: >= 0, Skewness: > 1 }) return;
        var fields = Enumerable.Range(0, Batches).SelectMany(batch => samples.Draw(seed, "possible means", 1 + batch * Lanes.Count, Lanes.Count, context));
        double excess = fields.Average(field => possible.Mean(possible.Draw(field))) / declustered.Mean - 1;
        if (excess < Matters) return;
        context.Warn($"The histograms that '{variable.Name}' may have reach far on the high side, and average about {100 * excess:F0}% above its declustered mean. Take the range from these realizations, and the mean from a run without -ParameterUncertainty.");
    }
}
