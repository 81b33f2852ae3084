using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>The latent field of one split, planned and ready to draw, with its thresholds in each cell.</summary>
internal sealed class LatentField
{
    private readonly SimulatedVariable variable;
    private readonly GaussianField plan;
    private readonly LatentSampler? sampler;
    private readonly int seed;
    private readonly bool isConditional;
    private readonly double meanDeviation;

    /// <summary>For each threshold, one value, or one for each cell.</summary>
    private readonly float[][] thresholds;

    public LatentField(RockModel model, int number, CellLayout layout, PluriGaussianOptions options, RunContext context)
    {
        Split = model.Splits[number];
        (seed, isConditional) = (options.Seed, model.Recipe.Content.IsConditional);
        VariogramModel variogram = model.Recipe.Variogram[number];
        var samples = SplitSamples.Of(Split, model.Samples, model.Proportions);
        if (samples.Count > 0 && (isConditional || options.ParameterUncertainty)) sampler = new(samples, variogram, context);
        meanDeviation = options.ParameterUncertainty ? sampler?.MeanDeviation ?? 0 : 0;

        Point[] locations = isConditional ? samples.Locations : [];
        double[] zeros = new double[locations.Length];
        variable = new(FormattableString.Invariant($"split {number + 1} of {model.Samples.Name}"), variogram, null, locations, zeros, zeros, zeros);
        plan = new(variable, data: null, layout, options, realization: 0, context);
        thresholds = Thresholds(model.Proportions, layout, context);
    }

    public RockTree Split { get; }

    public NodePath Path => plan.Path;

    public float Threshold(int cut, int cell) => thresholds[cut] is [var everywhere] ? everywhere : thresholds[cut][cell];

    /// <summary>Draws the 16 realizations from an index on, about a mean of zero, and returns the mean to add to each.</summary>
    public float[] Draw(LaneField field, int firstIndex, RunContext context)
    {
        float Mean(int index) => (float)(meanDeviation * new RandomStream(seed, "mean of " + variable.Name, index).NextNormal());
        float[] means = [.. Enumerable.Range(firstIndex, Lanes.Count).Select(Mean)];
        if (isConditional) sampler?.Draw(seed, "samples of " + variable.Name, firstIndex, means, field.Line, context);
        plan.Draw(field, scale: 1, purpose => variable.Key(seed, purpose), firstIndex, context);
        return means;
    }

    private float[][] Thresholds(RockProportions proportions, CellLayout layout, RunContext context)
    {
        int count = proportions.Local is null ? 1 : layout.CellCount;
        float[][] all = [.. Split.Branches.Skip(1).Select(_ => new float[count])];
        context.ForRanges(count, 4096, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                foreach (var (cut, threshold) in Split.Thresholds(proportions.At(layout.Centre(cell))).Index()) all[cut][cell] = (float)threshold;
            }
        });
        return all;
    }
}
