using System.Text.Json.Serialization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>A fitted MSNT: each property's normal score table, and each sample's place before and after the mapping.</summary>
[StoredModel("Msnt", typeof(Stored))]
[TableView("Property", "Count", "Method", "Distortion:G4", "Initial=InitialDistortion:G4", "Structure")]
public sealed class MsntTransform : JointTransform, IJointMap
{
    private readonly Stored stored;
    private readonly Matrix<double> correlation;
    private readonly MsntStage[] stages;

    internal MsntTransform(Stored stored)
        : base(stored.Margins.Select(margin => margin.Property), stored.Margins.Select(margin => margin.Property.Trim() + "_MSNT"))
    {
        this.stored = stored;
        int variables = stored.Margins.Length;
        RequireWhole(variables > 1 && stored.NormalScores.Length == variables && stored.Gaussian.Length == variables
            && stored.NormalScores.Concat(stored.Gaussian).All(column => column?.Length == Count && column.All(double.IsFinite))
            && stored.NormalScoreCorrelation.Length == variables && stored.NormalScoreCorrelation.All(row => row?.Length == variables && row.All(value => Math.Abs(value) < 1.001))
            && stored.Dimension is >= 0 and <= 3 && stored.Locations.Length == (stored.Dimension > 0 ? Count : 0));
        var original = Matrix<double>.Build.DenseOfRowArrays(stored.NormalScoreCorrelation);
        correlation = stored.Uncorrelated ? Matrix<double>.Build.DenseIdentity(variables) : original;
        int[][] groups = stored.Stages ?? [[.. Enumerable.Range(0, variables)]];
        RequireWhole(groups.All(group => group is [_, ..]) && groups.SelectMany(group => group).Order().SequenceEqual(Enumerable.Range(0, variables)));
        stages = [.. groups.Select((own, i) => new MsntStage([.. groups.Take(i).SelectMany(group => group)], own, stored, correlation))];
    }

    /// <summary>The samples that were mapped.</summary>
    public int Count => stored.Margins[0].Count;

    public MsntMethod Method => stored.Method;

    /// <summary>The property whose score is its own normal score; null if there is none.</summary>
    public string? Primary => stages[0].Own is [int only] ? Property[only] : null;

    /// <summary>The mean over all pairs of samples of the squared change in their squared distance.</summary>
    public double Distortion => stored.Distortion;

    /// <summary>The distortion of the map that only orders the samples along their first principal component.</summary>
    public double InitialDistortion => stored.InitialDistortion;

    /// <summary>How much of each property's short-range structure its score kept; empty for samples without coordinates.</summary>
    public KeptStructure[] Structure => [.. stored.Structure];

    /// <summary>The correlation matrix of the scores, which simulated scores must have too.</summary>
    public double[][] Correlation => correlation.ToRowArrays();

    /// <summary>The normal score transform of each property.</summary>
    public NormalScoreTransform[] Margins => [.. stored.Margins];

    /// <summary>The samples before the mapping, as normal scores.</summary>
    internal Samples Before => new(Property, stored.NormalScores, stored.Dimension > 0 ? stored.Locations : new Point[Count], stored.Dimension);

    internal Samples After => Before.With(Output, stored.Gaussian);

    internal override object State => stored;

    internal override int FormatVersion => stored is { Stages: null, Method: not MsntMethod.Smooth } ? 1 : 2;

    int[][] IJointMap.Stages => Array.ConvertAll(stages, stage => stage.Own);

    /// <summary>As the other overload, with a choice of interpolation.</summary>
    /// <param name="neighbors">How many samples are interpolated; null is one more than there are properties.</param>
    public double[][] Restore(IReadOnlyList<double[]> columns, MsntInterpolation interpolation, int? neighbors, RunContext? context = null)
    {
        context ??= RunContext.Default;
        double[][] Send(MsntStage stage, double[][] inputs)
        {
            if (stage == stages[^1]) WarnOfScores(stage, inputs, context);
            double[][] scores = stage.Backward(inputs, interpolation, neighbors, context);
            return [.. stage.Own.Zip(scores, (property, own) => NormalScores.Restore(stored.Margins[property], own, context))];
        }

        return ByStage(columns, Output, Send, context);
    }

    double[][] IJointMap.ToIndependent(double[][] normalScores, RunContext context) =>
        ByStage(normalScores, Property, (stage, inputs) => stage.Forward(inputs, context), context);

    double[][] IJointMap.ToNormalScores(double[][] independent, RunContext context) =>
        ByStage(independent, Output, (stage, inputs) => stage.Backward(inputs, MsntInterpolation.Displacement, null, context), context);

    private protected override double[][] Backward(IReadOnlyList<double[]> columns, RunContext context) =>
        Restore(columns, MsntInterpolation.Displacement, null, context);

    private protected override double[][] Forward(IReadOnlyList<double[]> columns, RunContext context)
    {
        // An earlier stage must break a row's ties as the later ones do, so a row is scored for the last stage that it completes.
        CompleteRows.RequireShape(columns, Property);
        double[][] scores = [.. columns.Select(column => Array.ConvertAll(column, value => double.IsNaN(value) ? value : 0))];
        foreach (var stage in stages)
        {
            var messages = stage == stages[^1] ? context : context.Quiet;
            double[][] found = CompleteRows.Convert(stage.Pick(columns), stage.Pick(Property), context.Quiet, (inputs, _) => ScoresOf(stage, inputs, messages));
            foreach (var (property, column) in stage.Inputs.Zip(found))
            {
                scores[property] = [.. column.Zip(scores[property], (score, earlier) => double.IsNaN(score) ? earlier : score)];
            }
        }

        return ((IJointMap)this).ToIndependent(scores, context);
    }

    /// <summary>A row gets the stages for which it has every input.</summary>
    private double[][] ByStage(IReadOnlyList<double[]> columns, string[] names, Func<MsntStage, double[][], double[][]> send, RunContext context)
    {
        CompleteRows.RequireShape(columns, names);
        var results = new double[names.Length][];
        foreach (var stage in stages)
        {
            double[][] sent = CompleteRows.Convert(stage.Pick(columns), stage.Pick(names), context.Quiet, (inputs, _) => send(stage, inputs));
            foreach (var (property, column) in stage.Own.Zip(sent)) results[property] = column;
        }

        if (context.OnWarning is not null) CompleteRows.WarnOfLost(columns, results, names, context);
        return results;
    }

    /// <summary>A tied value has no score of its own in the table, so a row that equals a sample takes that sample's.</summary>
    private double[][] ScoresOf(MsntStage stage, double[][] columns, RunContext context)
    {
        var margins = stage.Pick(stored.Margins);
        double[][] table = stage.Pick(stored.NormalScores);
        double[][] scores = [.. margins.Zip(columns, (margin, values) => NormalScores.Apply(margin, values, context))];
        double[][] samples = [.. margins.Zip(table, (margin, own) => NormalScores.Restore(margin, own, context))];
        var byEnds = Enumerable.Range(0, Count).ToLookup(sample => (samples[0][sample], samples[^1][sample]));
        for (int row = 0; row < scores[0].Length; row++)
        {
            bool Same(int sample) => samples.Zip(columns).All(pair => pair.First[sample] == pair.Second[row]);
            if (byEnds[(columns[0][row], columns[^1][row])].FirstOrDefault(Same, -1) is not (>= 0 and var twin)) continue;
            for (int i = 0; i < scores.Length; i++) scores[i][row] = table[i][twin];
        }

        return scores;
    }

    private void WarnOfScores(MsntStage last, double[][] inputs, RunContext context)
    {
        double[][] columns = [.. last.Inputs.Zip(inputs).OrderBy(input => input.First).Select(input => input.Second)];
        WarnOfFarValues(columns, context);
        WarnOfLostCorrelation(columns, context);
    }

    /// <summary>Grades or missing codes would come back as the greatest or least sample, and look right.</summary>
    private void WarnOfFarValues(double[][] columns, RunContext context)
    {
        foreach (var (name, column, own) in Output.Zip(columns, stored.Gaussian))
        {
            double limit = Math.Max(8, 1.5 * own.Max(Math.Abs));
            int far = 0;
            foreach (double score in column) far += Math.Abs(score) > limit ? 1 : 0;
            if (far > 0) context.Warn($"{far:N0} values given for '{name}' are more than {limit:F0} standard deviations out, so they are unlikely to be scores. Check -Property and -MissingValue.");
        }
    }

    /// <summary>Correlated scores that were simulated one by one fall where there are no samples, and their mean Mahalanobis distance shows it.</summary>
    private void WarnOfLostCorrelation(double[][] columns, RunContext context)
    {
        const int Looked = 2000;
        if (columns[0].Length < Looked / 2) return;
        int[] rows = [.. Enumerable.Range(0, Looked).Select(i => (int)(i * 0.6180339887498949 % 1 * columns[0].Length))];
        var given = Covariances.Correlation(Covariances.Of(Vectors.FromColumns(Array.ConvertAll(columns, column => Array.ConvertAll(rows, row => column[row])))));
        if ((correlation.Inverse() * given).Trace() > 1.5 * columns.Length)
        {
            context.Warn($"The values given for {ColumnNames.Quote(Output)} lack the correlations that Invoke-Msnt gave them, so the properties will lack theirs. Simulate the factors of ConvertTo-Maf, or use Invoke-Msnt -Uncorrelated.");
        }
    }

    internal sealed record Stored(
        NormalScoreTransform[] Margins, double[][] NormalScores, double[][] Gaussian, double[][] NormalScoreCorrelation, bool Uncorrelated, int Dimension, Point[] Locations,
        MsntMethod Method, double Distortion, double InitialDistortion, KeptStructure[] Structure,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int[][]? Stages = null);
}
