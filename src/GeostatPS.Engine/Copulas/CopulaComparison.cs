using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

public enum CopulaReference
{
    /// <summary>The share of samples at or below both values.</summary>
    Sample,
    Gaussian,
    Lognormal,
}

/// <summary>The joint CDF at the upper corner of one bin.</summary>
[TableView("X", "Y", "Reference", "Estimate", "Error")]
public sealed record CopulaBin(double X, double Y, double Reference, double Estimate)
{
    public double Error => Estimate - Reference;
}

/// <summary>The result of a bin test: a fitted joint CDF against a reference, over a lattice of values.</summary>
[TableView("Property", "Family", "Reference", "BinCount", "SumOfSquares:G4", "MeanError:G3", "MaxError=MaximumError:G3")]
public sealed class CopulaComparison
{
    internal CopulaComparison(string[] property, CopulaFamily family, CopulaReference reference, double[] minimum, int binCount, CopulaBin[] bins)
    {
        (Property, Family, Reference, Minimum, BinCount, Bins) = (property, family, reference, minimum, binCount, bins);
        (SumOfSquares, MeanError, MaximumError) = (bins.Sum(bin => bin.Error * bin.Error), bins.Average(bin => bin.Error), bins.Max(bin => Math.Abs(bin.Error)));
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(bins.Select(bin => bin.Reference), bins.Select(bin => bin.Estimate));
        Correlation = double.IsFinite(correlation) ? correlation : null;
    }

    public string[] Property { get; }

    public CopulaFamily Family { get; }

    public CopulaReference Reference { get; }

    /// <summary>Where the first bin of each property starts.</summary>
    public double[] Minimum { get; }

    /// <summary>The bins along each variable.</summary>
    public int BinCount { get; }

    public double SumOfSquares { get; }

    /// <summary>Above zero where the copula overestimates.</summary>
    public double MeanError { get; }

    /// <summary>The largest error, without its sign.</summary>
    public double MaximumError { get; }

    /// <summary>Between the estimates and the reference; null where either is constant.</summary>
    public double? Correlation { get; }

    /// <summary>The first variable changes fastest.</summary>
    public CopulaBin[] Bins { get; }
}
