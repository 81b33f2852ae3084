using GeostatPS.Engine.Copulas;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>One comparison of a check.</summary>
/// <param name="Where">Words that place it among the others, such as a lag.</param>
internal readonly record struct CheckPart(double Expected, double Observed, double Allowed, string Where = "")
{
    /// <summary>The chance that noise alone fails one part. A property has about twenty.</summary>
    private const double FalseAlarm = 0.0005;

    /// <summary>With a wider allowance than this, the part could hardly fail, and does not count.</summary>
    public double Widest { get; init; } = double.PositiveInfinity;

    /// <summary>The mean of a statistic over the realizations, which is allowed its noise and some bias.</summary>
    public static CheckPart Compare(RunningStatistics observed, double expected, double bias, FormattableString? where = null)
    {
        double noise = StudentDistribution.Critical(observed.Count - 1, FalseAlarm) * observed.StandardDeviation / Math.Sqrt(observed.Count);
        return new(expected, observed.Mean, noise + bias, where is null ? "" : FormattableString.Invariant(where));
    }

    /// <summary>The result of the part that comes nearest to failing.</summary>
    public static CheckResult Judge(string property, string check, IEnumerable<CheckPart> parts, string cause)
    {
        CheckPart[] telling = [.. parts.Where(part => part.Allowed <= part.Widest)];
        if (telling is []) return CheckResult.Untested(property, check, "Chance alone could give nearly any result, with so few realizations or samples, or such long ranges.");
        var worst = telling.MaxBy(part => Math.Abs(part.Observed - part.Expected) / Math.Max(part.Allowed, double.Epsilon));
        string side = worst.Observed > worst.Expected ? "high" : "low";
        return worst.ToResult(property, check, $"Too {side}: {worst.Observed:G4}{worst.Where}, against {worst.Expected:G4}. {cause}");
    }

    public CheckResult ToResult(string property, string check, FormattableString advice)
    {
        bool passed = Math.Abs(Observed - Expected) <= Allowed * (1 + 1e-9) + 1e-12 * Math.Abs(Expected);
        return new(property, check, passed, Expected, Observed, Allowed, passed ? "" : FormattableString.Invariant(advice));
    }
}
