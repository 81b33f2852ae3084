using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>Whether realizations are high beside the high samples, and low beside the low ones. No global statistic shows that.</summary>
internal sealed class LocalAudit(Probes probes)
{
    private const string Check = "Near the samples";
    private const int MostKept = 200, FewestCells = 6;
    private readonly List<double[]> kept = [];

    /// <param name="kriged">One realization at every probe, in the units that are kriged.</param>
    public void Add(double[] kriged)
    {
        if (kept.Count < MostKept) kept.Add([.. probes.BesideSamples.Pairs.SelectMany(pair => new[] { kriged[pair.First], kriged[pair.Second] })]);
    }

    /// <summary>The slope of each realization on the kriged means is 1, but for noise.</summary>
    public CheckResult Judge(string property, IExpectations expected, double sill, double tolerance)
    {
        if (kept[0].Length < FewestCells) return CheckResult.Untested(property, Check, "Too few samples lie among the cells.");
        double[] means = expected.Means(probes.BesideSamples);
        double variance = means.Variance();
        if (variance < 0.01 * sill) return CheckResult.Untested(property, Check, "Under this variogram the samples say next to nothing of the cells around them.");

        var slopes = new RunningStatistics(kept.Select(values => values.Covariance(means) / variance));
        var part = CheckPart.Compare(slopes, 1, 4 * tolerance, $" as the slope on the kriged values") with { Widest = 0.8 };
        return CheckPart.Judge(property, Check, [part], "The realizations do not follow their samples. They were turned, moved or changed after they were made.");
    }
}
