using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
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

    private static VariogramModel Fit(FitSettings fit, Samples samples, double? sill, RunContext context) =>
        VariogramFit.Fit(ExperimentalVariogram.Measure(samples, fit.Lags, context), fit.Options(sill), context);

    private IEnumerable<BlockModel> Simulate(ModelPart part, Batch range, RunContext local)
    {
        var (samples, grid) = (part.Samples, part.Domain.Grid);
        T Common<T>(T options) where T : SimulationOptions =>
            options with { FirstIndex = range.First, Count = range.Count, Seed = part.Seed, GivenNeighbors = settings.Neighbor, SearchRadius = settings.SearchRadius };
        if (settings.Method == ModelMethod.Direct)
        {
            var fitted = part.Fit is null ? null : new[] { Fit(part.Fit, samples.MergeDuplicates(local.Quiet), null, local) };
            return DirectSimulation.Simulate(samples, grid, Common(new DirectOptions { Variograms = Given(part) ?? fitted }), local);
        }

        if (settings.Method == ModelMethod.Copula && part.Variograms is not null)
        {
            var joint = part.Variograms[0] as CoregionalizationModel;
            var cosimulation = new CosimulationOptions { Coregionalization = joint, Variograms = joint is null ? Given(part) : null };
            return DirectCosimulation.Simulate(samples, grid, Common(cosimulation), local);
        }

        var options = Common(new GaussianOptions
        {
            Variograms = Given(part),
            FitVariogram = part.Fit is null ? null : scores => Fit(part.Fit, scores, 1, local),
            ParameterUncertainty = settings.ParameterUncertainty,
            LineCount = settings.LineCount,
            Msnt = settings.Method == ModelMethod.Msnt,
            KeepsScores = settings.Method == ModelMethod.Msnt,
            FitsCopula = settings.Method == ModelMethod.Copula,
        });
        return settings.Method == ModelMethod.TurningBands
            ? TurningBands.Simulate(samples, grid, options, local)
            : SequentialGaussian.Simulate(samples, grid, options, local);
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
