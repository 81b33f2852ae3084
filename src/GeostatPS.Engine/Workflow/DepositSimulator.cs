using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>Simulates every part of a deposit with the method of its model file, and joins them into whole realizations.</summary>
internal sealed class DepositSimulator(ModelSettings settings, Deposit deposit, RunContext context)
{
    /// <param name="onStart">Gets the recipe of each part, before the first realization is yielded.</param>
    public IEnumerable<BlockModel> Simulate(Batch range, Action<SimulationRecipe[]> onStart)
    {
        var streams = Array.ConvertAll(deposit.Parts, part => part.Domain.Run(context, local => Simulate(part, range, local)).GetEnumerator());
        for (int index = range.First; Array.TrueForAll(streams, stream => stream.MoveNext()); index++)
        {
            var parts = Array.ConvertAll(streams, stream => stream.Current);
            if (index == range.First) onStart(Array.ConvertAll(parts, part => (SimulationRecipe)part.Recipe!));
            yield return parts is [var only] ? only : Join(parts);
        }
    }

    private static VariogramModel[]? Given(ModelPart part) => part.Variograms?.Select(model => model as VariogramModel
        ?? throw SettingsBinder.Invalid($"Variogram names a {model.GetType().Name}, where the variogram of one property is needed.")).ToArray();

    /// <summary>Null when nothing was asked of the fit, which the simulator then does by itself.</summary>
    private static VariogramModel[]? Fitted(ModelPart part, Samples samples, Func<Samples, Samples> asKriged, double? sill, RunContext context) => part.Fit is not { } fit ? null :
    [
        .. samples.Names.Select((_, i) => VariogramFit.Fit(
            ExperimentalVariogram.Measure(asKriged(samples.Only(i).MergeDuplicates(context.Quiet)), fit.Lags, context), fit.Options(sill), context)),
    ];

    private IEnumerable<BlockModel> Simulate(ModelPart part, Batch range, RunContext local)
    {
        var (samples, grid) = (part.Samples, part.Domain.Grid);
        T Common<T>(T options) where T : SimulationOptions =>
            options with { FirstIndex = range.First, Count = range.Count, Seed = part.Seed, GivenNeighbors = settings.Neighbor, SearchRadius = settings.SearchRadius };
        Samples Scores(Samples one) => one.With(one.Names, [NormalScores.Fit(one, new() { Seed = part.Seed }, local.Quiet).Scores]);
        switch (settings.Method)
        {
            case ModelMethod.Gaussian or ModelMethod.TurningBands:
                var variograms = Given(part) ?? Fitted(part, samples, Scores, 1, local);
                var gaussian = Common(new GaussianOptions { Variograms = variograms, ParameterUncertainty = settings.ParameterUncertainty });
                return settings.Method == ModelMethod.Gaussian
                    ? SequentialGaussian.Simulate(samples, grid, gaussian, local)
                    : TurningBands.Simulate(samples, grid, gaussian with { LineCount = settings.LineCount }, local);
            case ModelMethod.Direct:
                return DirectSimulation.Simulate(samples, grid, Common(new DirectOptions { Variograms = Given(part) ?? Fitted(part, samples, one => one, null, local) }), local);
            case ModelMethod.Msnt:
                samples = samples.MergeDuplicates(local);
                var (transform, values) = Msnt.Fit(samples, new() { Seed = part.Seed, Uncorrelated = true }, local);
                var factors = samples.With(transform.Output, values);
                var options = Common(new GaussianOptions { Variograms = Given(part) ?? Fitted(part, factors, Scores, 1, local) });

                // The factors stay beside the properties, as the checks judge what was simulated.
                return SequentialGaussian.Simulate(factors, grid, options, local).Select(model => new BlockModel(
                    grid, [.. transform.Property, .. model.Property], [.. transform.Restore(model.Variables, local), .. model.Variables], model.Index, model.Recipe));
            default:
                var joint = part.Variograms?[0] as CoregionalizationModel ?? (part.Fit is { } fit
                    ? CoregionalizationFit.Fit(ExperimentalVariogram.Measure(samples, fit.Lags, local), fit.Options(null), local)
                    : null);
                return DirectCosimulation.Simulate(samples, grid, Common(new CosimulationOptions { Coregionalization = joint, Variograms = joint is null ? Given(part) : null }), local);
        }
    }

    private BlockModel Join(BlockModel[] parts)
    {
        string[] names = [.. parts.SelectMany(part => part.Property).Distinct()];
        double[] Joined(string name)
        {
            var holders = parts.Where(part => part.Property.Contains(name)).ToList();
            double[] values = holders[0].GetValues(name);
            foreach (var holder in holders.Skip(1))
            {
                double[] own = holder.GetValues(name);
                for (int cell = 0; cell < values.Length; cell++) values[cell] = double.IsNaN(own[cell]) ? values[cell] : own[cell];
            }

            return values;
        }

        return new(deposit.Grid, names, Array.ConvertAll(names, Joined), parts[0].Index);
    }
}
