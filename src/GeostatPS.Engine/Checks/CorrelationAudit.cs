using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>Compares the rank correlations of properties that were simulated together with those of their samples.</summary>
internal sealed class CorrelationAudit
{
    private const int FewestComplete = 10;

    private readonly SimulatedVariable[] variables;
    private readonly int[] cells;
    private readonly (int First, int Second)[] pairs;
    private readonly RunningStatistics[] observed;

    public CorrelationAudit(SimulatedVariable[] variables, Probes probes)
    {
        (this.variables, cells) = (variables, [.. probes.Cells.Take(probes.AnchorCount)]);
        pairs = [.. Ranks.Pairs(variables.Length)];
        observed = Array.ConvertAll(pairs, _ => new RunningStatistics());
    }

    public void Add(BlockModel realization)
    {
        double[] InAnchors(SimulatedVariable variable) => Array.ConvertAll(cells, realization.Column(variable.Name).At);
        var correlations = Concordance.Spearman(Array.ConvertAll(variables, InAnchors));
        foreach (var ((first, second), statistics) in pairs.Zip(observed))
        {
            if (double.IsFinite(correlations[first, second])) statistics.Push(correlations[first, second]);
        }
    }

    /// <summary>Each is allowed three of the samples' own standard errors too.</summary>
    public IEnumerable<CheckResult> Judge(double tolerance, RunContext context)
    {
        var samples = Together();
        int complete = Enumerable.Range(0, samples.Count).Count(row => samples.Values.All(column => !double.IsNaN(column[row])));
        if (complete < FewestComplete || cells.Length < FewestComplete) yield break;

        // A property that was assayed only where another is high correlates less there than it does over the domain.
        var filled = new CompletedSamples(samples, null, RunContext.DefaultSeed, context.Quiet).Filled;
        var expected = Concordance.Spearman(filled.Values, filled.Weights);
        foreach (var ((first, second), statistics) in pairs.Zip(observed).Where(pair => pair.Second.Count > 1))
        {
            double[] weights = [.. samples.Weights.Where((_, row) => !double.IsNaN(samples.Values[first][row] + samples.Values[second][row]))];
            double correlation = expected[first, second];
            double error = (1 - correlation * correlation) * Math.Sqrt(weights.Sum(weight => weight * weight)) / weights.Sum();
            yield return CheckPart.Judge($"{variables[first].Name} x {variables[second].Name}", "Rank correlation",
                [CheckPart.Compare(statistics, correlation, tolerance + 3 * error) with { Widest = 1 }],
                "The properties are not related as the samples are. Check the copula, or look for domains that differ in their correlation.");
        }
    }

    /// <summary>The variables' samples, joined where they share a location and a size.</summary>
    private Samples Together()
    {
        static (Point Location, Point Size) Site(SimulatedVariable variable, int i) => (variable.Locations[i], variable.Sizes?[i] ?? default);
        var entries = variables.SelectMany((variable, property) =>
            variable.Values.Select((value, i) => (Site: Site(variable, i), Property: property, Value: value, Weight: variable.Weights[i])));
        var sites = entries.GroupBy(entry => entry.Site).ToArray();
        double[] Column(int property) => Array.ConvertAll(sites, site =>
            site.Where(entry => entry.Property == property).Select(entry => entry.Value).FirstOrDefault(double.NaN));
        return new(
            Array.ConvertAll(variables, variable => variable.Name), [.. variables.Select((_, property) => Column(property))],
            Array.ConvertAll(sites, site => site.Key.Location), 3, Array.ConvertAll(sites, site => site.First().Weight));
    }
}
