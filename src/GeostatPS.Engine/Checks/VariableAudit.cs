using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.Statistics;
using static GeostatPS.Engine.Checks.CheckPart;

namespace GeostatPS.Engine.Checks;

/// <summary>Gathers one variable's statistics realization by realization, and judges their means against what is expected.</summary>
internal sealed class VariableAudit
{
    private static readonly double[] Probabilities = [0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95];

    private readonly SimulationRecipe recipe;
    private readonly SimulatedVariable variable;
    private readonly CellLayout layout;
    private readonly Probes probes;
    private readonly (int Cell, int Datum)[] onData;

    /// <summary>Where the histogram is compared, in the user's units.</summary>
    private readonly double[] thresholds;
    private readonly RunningStatistics mean = new(), originalMean = new(), variance = new();
    private readonly RunningStatistics[] below, semivariances;
    private readonly LocalAudit local;
    private readonly IndependentMeanAudit? independentMean;
    private int cellsWrong;

    public VariableAudit(SimulationRecipe recipe, string name, CellLayout layout, Probes probes)
    {
        (this.recipe, this.layout, this.probes, variable) = (recipe, layout, probes, recipe.Variable(name));
        onData = ConditioningData.OnCells(variable, recipe.IsGaussian, layout);
        thresholds = Array.ConvertAll(Probabilities, p => variable.Transform?.FromScore(Gaussian.Quantile(p)) ?? variable.Mean + Deviation * Gaussian.Quantile(p));
        below = Array.ConvertAll(thresholds, _ => new RunningStatistics());
        semivariances = Array.ConvertAll(probes.Lags, _ => new RunningStatistics());
        local = new(probes);
        independentMean = variable is { Transform: not null, Locations: [_, ..] } ? new(variable, layout) : null;
    }

    public string Name => variable.Name;

    public IEnumerable<int> CellsRead => probes.Cells.Concat(onData.Select(at => at.Cell)).Concat(independentMean?.Cells ?? []);

    private double Deviation => Math.Sqrt(variable.Variogram.Sill);

    private double OriginalDeviation => variable.Transform is { } transform ? Math.Sqrt(transform.Variance) : Deviation;

    public void Add(CellValues cells)
    {
        double[] values = [.. probes.Cells.Select(cells.At)], anchors = values[..probes.AnchorCount];
        if (!values.All(double.IsFinite)) throw GeostatException.Of("MissingCells", $"A realization of '{Name}' has cells without a value, which no simulator leaves. Test realizations as they were made.");
        double[] kriged = Array.ConvertAll(values, value => recipe.IsGaussian && variable.Transform is { } transform ? transform.ToScore(value) : value - variable.Mean);
        double Semivariance(ProbePairs lag) => lag.Pairs.Average(pair => (kriged[pair.First] - kriged[pair.Second]) * (kriged[pair.First] - kriged[pair.Second])) / 2;

        cellsWrong = Math.Max(cellsWrong, onData.Count(at => !(Math.Abs(cells.At(at.Cell) - variable.Values[at.Datum]) <= 1e-9 * OriginalDeviation)));
        local.Add(kriged);
        independentMean?.Add(cells);
        mean.Push(kriged.Take(probes.AnchorCount).Average());
        originalMean.Push(anchors.Average());
        variance.Push(Semivariance(probes.Scattered));
        for (int i = 0; i < thresholds.Length; i++) below[i].Push((double)anchors.Count(value => value <= thresholds[i]) / anchors.Length);
        for (int i = 0; i < probes.Lags.Length; i++) semivariances[i].Push(Semivariance(probes.Lags[i]));
    }

    /// <param name="tolerance">The bias that is let pass, beyond noise: this share of a variance, twice it of a variogram, and half of it in standard deviations or in probability.</param>
    /// <param name="joint">For a recipe that has a joint transform.</param>
    public IEnumerable<CheckResult> Judge(double tolerance, Lazy<JointExpectations>? joint, RunContext context)
    {
        bool hasSamples = variable.Locations.Length > 0;
        if (hasSamples) yield return JudgeData();
        var kriged = recipe.Kriged[Array.IndexOf(recipe.Variables, variable)] with { Transform = variable.Transform };
        if (hasSamples) yield return SampleVariogramCheck.Judge(kriged, tolerance, context);
        if (mean.Count < 2) yield break;

        var expected = joint?.Value.Of(variable) ?? new Expectations(variable, recipe, layout, probes, context);
        if (hasSamples) yield return local.Judge(Name, expected, variable.Variogram.Sill, tolerance);
        foreach (var check in AgainstModel(expected, tolerance, context)) yield return check;
        if (variable.Transform is not { } target || !hasSamples) yield break;
        yield return JudgeTargetMean(target, tolerance, context);
        yield return independentMean!.Judge(tolerance, context);
    }

    private CheckResult JudgeData() => onData.Length == 0
        ? CheckResult.Untested(Name, "Data honoured", "No sample is on a cell centre.")
        : new CheckPart(onData.Length, onData.Length - cellsWrong, 0).ToResult(Name, "Data honoured",
            $"{cellsWrong} of the {onData.Length} cells that lie on a sample differ from it. The realizations were changed after they were made.");

    private IEnumerable<CheckResult> AgainstModel(IExpectations expected, double tolerance, RunContext context)
    {
        string cause = CheckAdvice.Cause(recipe, variable);
        if (recipe.IsGaussian) yield return Judge("Gaussian mean", [Compare(mean, expected.Mean, tolerance / 2 * Deviation) with { Widest = Deviation }], cause);
        double spread = expected.Semivariance(probes.Scattered);
        yield return Judge(recipe.IsGaussian ? "Gaussian variance" : "Variance", [Compare(variance, spread, tolerance * spread) with { Widest = spread }], cause);

        // The histogram is that of points, so direct simulation has none for cells with a size.
        if (recipe.IsGaussian || layout is not PointSet { HasSizes: true })
        {
            CheckPart AtOrBelow(double threshold, int i) =>
                Compare(below[i], expected.Cdf(ScoreAbove(threshold)), tolerance / 2, $" as the share at or below {threshold:G4}") with { Widest = 0.3 };
            yield return Judge("Histogram", thresholds.Select(AtOrBelow), cause);
        }

        // A secondary lends the realizations its own variogram. Anything from that blend to the model alone is sound.
        var alone = variable.Secondary is null ? null : new Expectations(variable with { Secondary = null }, recipe, layout, probes, context);
        CheckPart AtLag(ProbePairs lag, int i)
        {
            double blend = expected.Semivariance(lag);
            double model = alone?.Semivariance(lag) ?? blend;
            double nearest = Math.Clamp(semivariances[i].Mean, Math.Min(blend, model), Math.Max(blend, model));
            double size = Math.Max(nearest, 0.02 * variable.Variogram.Sill);
            return Compare(semivariances[i], nearest, 2 * tolerance * size, $" at {lag.Label}") with { Widest = Math.Max(1, 4 * tolerance) * size };
        }

        if (probes.Lags.Length > 0) yield return Judge("Variogram", probes.Lags.Select(AtLag), cause);
        if (variable.Transform is not { } target) yield break;
        double scale = MeanScale.Of(expected.OriginalMean, target.Minimum, OriginalDeviation / 2);
        yield return Judge("Mean bias", [Compare(originalMean, expected.OriginalMean, tolerance * scale) with { Widest = scale }], cause);
    }

    /// <summary>The conditioned realizations against the target histogram itself, which shows samples that do not fit their model.</summary>
    private CheckResult JudgeTargetMean(NormalScoreTransform target, double tolerance, RunContext context)
    {
        double weighted = variable.Values.Zip(variable.Weights, (value, weight) => value * weight).Sum() / variable.Weights.Sum();
        Point[] anchors = [.. probes.Cells.Take(probes.AnchorCount).Select(layout.Centre)];
        double error = TargetMeanError.Of(variable, anchors, Math.Abs(weighted - target.Mean) < 0.05 * OriginalDeviation, context);
        double allowed = (3 * error / Deviation + tolerance / 2) * OriginalDeviation;
        var part = Compare(originalMean, target.Mean, allowed) with { Widest = 0.5 * MeanScale.Of(target.Mean, target.Minimum, OriginalDeviation) };
        return Judge("Target mean", [part],
            "The samples pull the realizations away from their histogram. Decluster them and give -Weight; if that is done, look for a trend or for domains to model apart.");
    }

    /// <summary>The highest score that back-transforms to no more than a value.</summary>
    private double ScoreAbove(double value)
    {
        if (variable.Transform is not { } transform) return (value - variable.Mean) / (recipe.IsGaussian ? 1 : Deviation);
        int count = Statistics.Histogram.CountAtOrBelow(transform.Values, value);
        return value >= transform.Maximum ? double.PositiveInfinity : count > 0 && transform.Values[count - 1] == value ? transform.Scores[count - 1] : transform.ToScore(value);
    }

    private CheckResult Judge(string check, IEnumerable<CheckPart> parts, string cause) => CheckPart.Judge(Name, check, parts, cause);
}
