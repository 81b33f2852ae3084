using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Plans and draws variables that are ready, as one of the Gaussian simulators does.</summary>
internal delegate IEnumerable<BlockModel> ScoreSimulator(SimulatedVariable[] variables, GaussianOptions options, LaneData? laneData);

/// <summary>
/// Simulates properties together: through a copula or the MSNT to independent scores, each of those by itself, and back.
/// The first property's score is its own normal score, so its realizations are those that it would have alone.
/// </summary>
internal sealed class JointGaussian
{
    private readonly JointInputs inputs;
    private readonly IReadOnlyList<string> names;
    private readonly RunContext context;
    private readonly Samples? samples;

    /// <summary>The samples that condition, and where.</summary>
    private readonly int[] placed = [];
    private readonly Point[] locations = [];

    /// <summary>The cells that lie on samples, and which.</summary>
    private readonly (int Cell, int Row)[] onSamples = [];

    /// <summary>The batch whose gaps were last asked for in a cell.</summary>
    private (int FirstIndex, double[][][] Lanes) lastGaps = (0, []);

    private JointGaussian(Samples? given, CellLayout layout, GaussianOptions options, RunContext context)
    {
        (names, this.context) = (Conditioning.Names(given, options), context);
        if (given is null)
        {
            inputs = JointInputs.Unconditional(names, options, context);
            return;
        }

        samples = given.Take(CompleteRows.WithAny(given)).InSpaceOf(layout).MergeDuplicates(context);
        inputs = options.Msnt ? JointInputs.ForMsnt(samples, options, context) : JointInputs.ForCopula(samples, options, context);
        (placed, locations) = Conditioning.Place(samples.Locations, layout, options.AssignToNode, context);
        onSamples = [.. CellSlots.OnData(CellSlots.Find(layout, locations).Slots, locations.Length).Select(at => (at.Cell, placed[at.Datum]))];
    }

    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, GaussianOptions options, ScoreSimulator simulate, RunContext context)
    {
        options = Checked(samples, layout, options);
        var joint = new JointGaussian(samples, layout, options, context);
        SimulatedVariable[] scores = [.. joint.names.Select((_, i) => joint.Score(i, layout, options))];
        LaneData? gaps = joint.inputs.Samples?.Gaps.Rows is [_, ..] ? joint.DrawGaps : null;
        var realizations = joint.Restore(simulate(scores, options with { BlockFactor = null }, gaps), scores, options.KeepsScores);
        if (options.BlockFactor is not { } factor) return realizations;
        var blocks = new BlockAveraging(factor);
        return realizations.Select(realization => blocks.Resize(realization, context));
    }

    private static GaussianOptions Checked(Samples? samples, CellLayout layout, GaussianOptions options)
    {
        string way = options.Msnt ? "-Msnt" : "-Copula";
        if (samples is null && options is { Names: null, Transforms: null, Copula: { } copula })
        {
            options = options with { Names = (copula as CopulaFit)?.Property ?? [.. Enumerable.Range(1, copula.Dimension).Select(n => $"Value{n}")] };
        }

        int count = Conditioning.Names(samples, options).Count;
        if (options is { Msnt: true, Copula: not null }) throw Require.Invalid($"-Msnt and -Copula are two ways to join the properties. Leave one of them out.");
        if (count < 2) throw Require.Invalid($"{way} joins two or more properties, such as -Property Co, Ni.");
        if (options.Msnt && (samples is null || options.Transforms is not null))
        {
            throw Require.Invalid($"-Msnt takes the histograms and their relations from the samples. Pipe in rows, and leave out -Transform.");
        }

        if (options.NoTransform || options.ParameterUncertainty || options.Secondary is not null)
        {
            throw Require.Invalid($"{way} cannot go with -NoTransform, -ParameterUncertainty or -Secondary, which treat each property by itself.");
        }

        if (options.Variograms is [var forAll]) options = options with { Variograms = [.. Enumerable.Repeat(forAll, count)] };
        options.Check(count, layout);
        return options;
    }

    /// <summary>Positions among the placed samples of those that have a score for a property.</summary>
    private int[] WithScore(int property) => [.. Enumerable.Range(0, placed.Length).Where(i => inputs.Samples!.Needed[property][placed[i]])];

    private SimulatedVariable Score(int property, CellLayout layout, GaussianOptions options)
    {
        string name = names[property];
        if (samples is null) return new(name, GaussianVariables.GivenVariogram(name, property, options, standard: true, context), null, [], [], [], []);

        double[] scores = MapStages.Blank(inputs.Scores, inputs.Samples!.Needed)[property];
        var variogram = GaussianVariables.VariogramOf(samples.With([name], [scores]).Only(0), property, layout, options, standard: true, context);
        Conditioning.Review(samples.Only(property), layout, SearchEllipsoid.For(variogram, options.SearchRadius), options.Transforms is null, context);
        return Describe(property, WithScore(property), scores, scores, variogram, null);
    }

    private SimulatedVariable Describe(
        int property, int[] positions, double[] values, double[] scores, VariogramModel variogram, NormalScoreTransform? transform)
    {
        double[] Taken(double[] column) => Array.ConvertAll(positions, i => column[placed[i]]);
        return new(names[property], variogram, transform, Array.ConvertAll(positions, i => locations[i]), Taken(values), Taken(scores), Taken(samples!.Weights));
    }

    /// <summary>A property as the checks judge it: its measured values and its histogram, with the variogram of its score.</summary>
    private SimulatedVariable Property(int property, SimulatedVariable score)
    {
        if (samples is null) return score with { Transform = inputs.Margins[property] };
        double[] values = samples.Values[property];
        int[] measured = [.. Enumerable.Range(0, placed.Length).Where(i => !double.IsNaN(values[placed[i]]))];
        return Describe(property, measured, values, inputs.Samples!.NormalScores[property], score.Variogram, inputs.Margins[property]);
    }

    private void DrawGaps(LaneField[] fields, int firstIndex, int count, RunContext run)
    {
        var gaps = inputs.Samples!.Gaps;
        int[][] positions = [.. fields.Select((_, property) => WithScore(property))];
        var (batchStart, firstLane) = BatchOf(firstIndex);
        double[][][] lanes = gaps.Draw(batchStart, run);
        for (int lane = 0; lane < count; lane++)
        {
            double[][] inGaps = Array.ConvertAll(lanes[firstLane + lane], column => Array.ConvertAll(gaps.Rows, row => column[row]));
            double[][] drawn = inputs.Tamed(inputs.Map.ToIndependent(inGaps, run));
            for (int property = 0; property < fields.Length; property++)
            {
                double[] scores = [.. inputs.Scores[property]];
                foreach (var (row, score) in gaps.Rows.Zip(drawn[property])) scores[row] = score;
                fields[property].SetData(lane, Array.ConvertAll(positions[property], i => scores[placed[i]]));
            }
        }
    }

    private static (int FirstIndex, int Lane) BatchOf(int index) => (index - (index - 1) % Lanes.Count, (index - 1) % Lanes.Count);

    private IEnumerable<BlockModel> Restore(IEnumerable<BlockModel> realizations, SimulatedVariable[] scores, bool keepsScores)
    {
        SimulationRecipe? recipe = null;
        string[] all = [.. names, .. keepsScores ? ((MsntTransform)inputs.Recipe.Model).Output : []];
        foreach (var drawn in realizations)
        {
            recipe ??= ((SimulationRecipe)drawn.Recipe!).Joined([.. scores.Select((score, i) => Property(i, score))], inputs.Recipe with { Scores = scores });
            double[][] normalScores = inputs.Map.ToNormalScores([.. drawn.Variables], context.Quiet);
            double[][] values = [.. inputs.Margins.Zip(normalScores, (margin, own) => margin is null ? own : NormalScores.Restore(margin, own, context))];
            HonourSamples(values, drawn.Index);
            yield return new(drawn.Grid, all, [.. values, .. keepsScores ? drawn.Variables : []], drawn.Index, recipe);
        }
    }

    /// <summary>A cell on a sample has its values to the last bit, and this realization's draw in each of its gaps.</summary>
    private void HonourSamples(double[][] values, int index)
    {
        var (firstIndex, lane) = BatchOf(index);
        foreach (var (cell, row) in onSamples)
        {
            for (int property = 0; property < values.Length; property++)
            {
                if (!inputs.Samples!.Needed[property][row]) continue;
                double measured = samples!.Values[property][row];
                if (double.IsNaN(measured) && lastGaps.FirstIndex != firstIndex) lastGaps = (firstIndex, inputs.Samples.Gaps.Draw(firstIndex, context.Quiet));
                values[property][cell] = double.IsNaN(measured) ? inputs.Margins[property]!.FromScore(lastGaps.Lanes[lane][property][row]) : measured;
            }
        }
    }
}
