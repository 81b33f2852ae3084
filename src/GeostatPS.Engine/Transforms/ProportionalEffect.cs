using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using MathNet.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>How the standard deviation in moving windows follows their mean, in original units and in normal scores.</summary>
[TableView("Property", "Windows=WindowCount", "Correlation:F3", "NormalScoreCorrelation:F3", "Intercept:G4", "Slope:G4", "Exponent:G3")]
public sealed class ProportionalEffect
{
    private const int LeastWindows = 3;

    /// <summary>Measures the first property.</summary>
    internal ProportionalEffect(Samples samples, MovingWindows windows, int index, RunContext context)
    {
        (Property, Index) = (samples.Names[0], index);
        double[] scores = NormalScores.Fit(samples, null, context).Scores;
        Windows = windows.Measure(Property, samples.Values[0], index, context);
        NormalScoreWindows = windows.Measure(Property.Trim() + "_NS", scores, index, context.Quiet);
        if (Windows.Count < LeastWindows || Windows.All(window => window.Mean == Windows[0].Mean))
        {
            throw GeostatException.Of("TooFewWindows", $"A relation needs {LeastWindows} or more windows with differing means, and '{Property}' has {Windows.Count}. Change -Size or -Step, or lower -MinimumCount.");
        }

        (Intercept, Slope, Correlation) = Line(Windows, value => value);
        (NormalScoreIntercept, NormalScoreSlope, NormalScoreCorrelation) = Line(NormalScoreWindows, value => value);
        WindowStatistics[] varied = [.. Windows.Where(window => window.StandardDeviation > 0)];
        if (varied.DistinctBy(window => window.Mean).Count() >= LeastWindows && varied.All(window => window.Mean > 0)) Exponent = Line(varied, Math.Log).Slope;
    }

    public string Property { get; }

    /// <summary>The realization; 0 for samples.</summary>
    public int Index { get; }

    /// <summary>Between the windows' means and standard deviations.</summary>
    public double Correlation { get; }

    /// <summary>The same after a normal score transform. What is left is not due to the histogram.</summary>
    public double NormalScoreCorrelation { get; }

    /// <summary>Of the least squares line: standard deviation = Intercept + Slope x mean.</summary>
    public double Intercept { get; }

    public double Slope { get; }

    /// <summary>The power of the mean that the standard deviation follows: 1 for a lognormal. Null unless all means are positive.</summary>
    public double? Exponent { get; }

    public double NormalScoreIntercept { get; }

    public double NormalScoreSlope { get; }

    public int WindowCount => Windows.Count;

    public IReadOnlyList<WindowStatistics> Windows { get; }

    public IReadOnlyList<WindowStatistics> NormalScoreWindows { get; }

    /// <summary>The fitted standard deviation in a window with this mean; never negative.</summary>
    public double StandardDeviationAt(double mean) => Math.Max(0, Intercept + Slope * mean);

    private static (double Intercept, double Slope, double Correlation) Line(IReadOnlyList<WindowStatistics> windows, Func<double, double> scale)
    {
        double[] means = [.. windows.Select(window => scale(window.Mean))], deviations = [.. windows.Select(window => scale(window.StandardDeviation))];
        var (intercept, slope) = Fit.Line(means, deviations);
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(means, deviations);
        return (intercept, slope, double.IsFinite(correlation) ? correlation : 0);
    }
}
