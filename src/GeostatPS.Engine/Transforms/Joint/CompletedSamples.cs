using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// The normal scores of several properties in every row, with those that a row lacks drawn from its others. A property
/// that was assayed only in rich ground has a biased histogram, so the scores are ranked again with the drawn ones among
/// them, and that is repeated until it settles.
/// </summary>
internal sealed class CompletedSamples
{
    /// <summary>Linear rounds cost little and find the histogram. Smooth ones then follow curves and fans.</summary>
    private const int LinearRounds = 12, SmoothRounds = 3;

    /// <param name="samples">Each has at least one property.</param>
    /// <param name="margins">Left out, they are fitted.</param>
    public CompletedSamples(Samples samples, IReadOnlyList<NormalScoreTransform>? margins, int seed, RunContext context)
    {
        Samples = samples;
        int[] properties = [.. Enumerable.Range(0, samples.Names.Count)];
        Measured = Array.ConvertAll(properties, property => RowsWhere(property, double.IsFinite));
        Missing = Array.ConvertAll(properties, property => RowsWhere(property, double.IsNaN));
        Innovations = Array.ConvertAll(properties, property => EvenNormals(Missing[property].Length, seed, property));

        // Tied values that shared one score would leave a hole in the Gaussian.
        NormalScoreOptions ties = new() { Ties = samples.Dimension > 0 ? TieBreak.Spatial : TieBreak.Random, Seed = seed };
        var fits = Array.ConvertAll(properties, property => margins is null
            ? NormalScores.Fit(samples.Only(property), ties, context)
            : (Transform: margins[property], Scores: NormalScores.Apply(margins[property], samples.Only(property).Values[0], context)));
        Scores = Array.ConvertAll(properties, property => Spread(fits[property].Scores, Measured[property]));

        int[] partial = Array.FindAll(properties, property => Missing[property].Length > 0);
        for (int round = 0; round < LinearRounds + SmoothRounds; round++)
        {
            Models = Array.ConvertAll(partial, property => Redraw(property, smooth: round >= LinearRounds, rank: margins is null, context));
        }

        bool IsKept(int property) => margins is not null || Missing[property].Length == 0;
        Margins = Array.ConvertAll(properties, property => IsKept(property) ? fits[property].Transform : Margin(property));
    }

    public Samples Samples { get; }

    /// <summary>For each property, the rows that have it and those that lack it.</summary>
    public int[][] Measured { get; }

    public int[][] Missing { get; }

    /// <summary>For each property, the standard normal number behind each of its missing values.</summary>
    public double[][] Innovations { get; }

    public double[][] Scores { get; }

    public NormalScoreTransform[] Margins { get; }

    /// <summary>One for each property that some rows lack.</summary>
    public MissingProperty[] Models { get; } = [];

    /// <summary>The samples in original units, with the drawn values in their gaps.</summary>
    public Samples Filled => Samples.With(Samples.Names, [.. Enumerable.Range(0, Scores.Length).Select(FilledColumn)]);

    /// <summary>Says how many values were drawn, and what that does to each mean.</summary>
    public void Report(RunContext context)
    {
        foreach (int property in Models.Select(model => model.Property))
        {
            double[] values = FilledColumn(property);
            double Mean(IEnumerable<int> rows) => rows.Sum(row => Samples.Weights[row] * values[row]) / rows.Sum(row => Samples.Weights[row]);
            double measured = Mean(Measured[property]);
            double all = Mean(Enumerable.Range(0, values.Length));
            context.Warn($"{Missing[property].Length:N0} of {values.Length:N0} rows lack '{Samples.Names[property]}'. They condition the properties that they have, and it is drawn there from those: its mean is {all:G4} over all rows, and {measured:G4} where it was measured.");
        }
    }

    /// <summary>Evenly spread, so that they add next to no noise to a histogram.</summary>
    private static double[] EvenNormals(int count, int seed, int property)
    {
        double[] numbers = GaussianTarget.Strata(count);
        new RandomStream(seed, "missing values", property).Shuffle(numbers);
        return numbers;
    }

    private int[] RowsWhere(int property, Func<double, bool> test) =>
        [.. Enumerable.Range(0, Samples.Count).Where(row => test(Samples.Values[property][row]))];

    private double[] Spread(double[] values, int[] rows)
    {
        var column = new double[Samples.Count];
        for (int i = 0; i < rows.Length; i++) column[rows[i]] = values[i];
        return column;
    }

    private double[] FilledColumn(int property) =>
        [.. Samples.Values[property].Zip(Scores[property], (value, score) => double.IsNaN(value) ? Margins[property].FromScore(score) : value)];

    private MissingProperty Redraw(int property, bool smooth, bool rank, RunContext context)
    {
        context.ThrowIfStopped();
        var model = new MissingProperty(Scores, property, Measured[property], smooth, context);
        model.Fill(Scores, Missing[property], Innovations[property]);
        if (rank) Scores[property] = NormalScores.Of(Scores[property], Samples.Weights);
        return model;
    }

    /// <summary>A drawn score has the value between those of the measured ones next to it.</summary>
    private NormalScoreTransform Margin(int property)
    {
        double[] values = [.. Measured[property].Select(row => Samples.Values[property][row]).Order()];
        double[] scores = [.. Measured[property].Select(row => Scores[property][row]).Order()];
        var measured = new PiecewiseLinear(scores, values);
        double[] all = [.. Scores[property].Order()];
        double[] table = [.. all.Select(score => measured.At(Math.Clamp(score, scores[0], scores[^1]))).Order()];
        NormalScoreOptions usual = new();
        return new(Samples.Names[property], table, all, values[0], values[^1], usual.LowerTail, usual.UpperTail);
    }
}
