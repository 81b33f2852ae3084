using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Reporting;

/// <summary>The histograms and variograms of realizations over the targets that their recipe names.</summary>
[Plot("Reproduction", typeof(BlockModel), Uses = PlotUses.Property)]
internal sealed class ReproductionPlotter : Plotter
{
    private const int MostModels = 100, MostLags = 16;
    private Variable[]? variables;
    private CellLayout? layout;
    private int models;

    public override void Add(BlockModel model, PlotRequest request)
    {
        if (++models > MostModels) return;
        var recipe = model.Recipe as SimulationRecipe ?? throw GeostatException.Of("NoRecipe",
            $"The block model does not know its target histogram and variogram. Plot realizations as the simulator made them, before any averaging or transform.");
        model.RequireSameCells(layout ??= model.Grid);
        variables ??= [.. model.Resolve(request.Property).Select(name => new Variable(recipe.Variable(name), recipe.IsGaussian, recipe.IsMixed(name)))];
        foreach (var variable in variables) variable.Add(model, models, request.Context);
    }

    public override Figure Draw(PlotRequest request)
    {
        if (models > MostModels) request.Context.Warn($"The first {MostModels} of {models:N0} realizations are drawn.");
        return new([.. variables!.SelectMany(variable => variable.Draw())]);
    }

    /// <summary>Pairs exactly along each axis of a grid, where the model can be read off with no tolerance to blur it.</summary>
    private static VariogramOptions Directions(CellLayout layout, VariogramModel model)
    {
        if (layout is not Grid grid) return new();
        int[] axes = [.. Enumerable.Range(0, grid.Dimension).Where(axis => grid.Count[axis] > 1)];
        int Reach(int axis)
        {
            Point step = grid.Offset(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            return (int)Math.Clamp(1.5 / (model.Longest?.Frame.Apply(step).Length ?? 1), 1, grid.Count[axis] / 2);
        }

        int Stride(int axis) => (Reach(axis) + MostLags - 1) / MostLags;
        return new()
        {
            Azimuth = [.. axes.Select(axis => grid.Azimuth + (axis == 0 ? 90 : 0))],
            Dip = [.. axes.Select(axis => axis == 2 ? -90.0 : 0)],
            LagSize = [.. axes.Select(axis => Stride(axis) * grid.Size[axis])],
            LagCount = [.. axes.Select(axis => Reach(axis) / Stride(axis))],
            LagTolerance = [grid.Size.Min() / 2],
            Bandwidth = [grid.Size.Min() / 2],
            VerticalBandwidth = [grid.Size.Min() / 2],
        };
    }

    /// <param name="mixed">Its normal scores come from several simulated ones, so no one model is theirs.</param>
    private sealed class Variable(SimulatedVariable source, bool gaussian, bool mixed)
    {
        private readonly GaussianUnits? units = gaussian && source.Transform is { } transform ? new(transform) : null;
        private readonly QuantileSummary quantiles = new(source.Name);
        private readonly List<VariogramLag> lags = [];

        public void Add(BlockModel model, int number, RunContext context)
        {
            quantiles.Add(model, context);
            double[] values = model.GetValues(source.Name);
            if (units is not null) values = Array.ConvertAll(values, value => units.Score(value).Mean);
            var measured = new BlockModel(model.Grid, [units is null ? source.Name : "Normal scores of " + source.Name], [values], number);
            lags.AddRange(ExperimentalVariogram.Measure(measured, null, Directions(model.Grid, source.Variogram), context.Quiet));
        }

        public IEnumerable<Panel> Draw()
        {
            double Target(double probability) => Gaussian.Quantile(probability) is var score && source.Transform is { } transform
                ? transform.FromScore(score)
                : source.Mean + score * Math.Sqrt(source.Variogram.Sill);
            int[] steps = [.. Enumerable.Range(0, QuantileSummary.Probabilities.Length).Where(step => step % 5 == 2)];
            bool isLogarithmic = source.Transform?.Histogram.IsSkewed == true;
            double Place(double value) => isLogarithmic ? Math.Log10(value) : value;
            IEnumerable<(double, double)> Curve(Func<int, double> value) => steps.Select(step => (Place(value(step)), 100 * QuantileSummary.Probabilities[step]));
            var histograms = new Panel($"Histograms of {source.Name}", source.Name, "Share at or below (%)")
                .Lines(quantiles.Ladders.Select(ladder => Curve(step => ladder[step])), quantiles.Label)
                .Line(Curve(step => Target(QuantileSummary.Probabilities[step])), "Target", Palette.Red).FromZero();
            yield return isLogarithmic ? histograms.LogarithmicX() : histograms;

            var averages = lags.GroupBy(lag => (lag.Azimuth, lag.Dip, lag.Lag)).Select(same => same.First() with { Index = 0, Value = same.Average(lag => lag.Value) });
            foreach (var panel in VariogramPlotter.Draw([.. lags, .. averages], mixed ? [] : [source.Variogram]))
            {
                panel.Model.Subtitle = (mixed ? "Dots average the realizations" : "Dots average the realizations; thick lines are the model")
                    + (units?.HiddenVariance > GaussianUnits.Negligible ? $"; ties hide {Palette.Number(units.HiddenVariance, 1)} of the sill" : "");
                yield return panel;
            }
        }
    }
}
