using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>The pairs of samples at which minimum/maximum autocorrelation factors are made uncorrelated.</summary>
public sealed record MafOptions
{
    /// <summary>Their separation; by default the usual distance between samples, or between drillholes.</summary>
    public double? Lag { get; init; }

    /// <summary>How far from the lag a pair may be; by default half the lag.</summary>
    public double? LagTolerance { get; init; }
}

/// <summary>Fits minimum/maximum autocorrelation factors (Switzer and Green, 1984).</summary>
public static class Maf
{
    /// <summary>Under this many pairs a variogram is mostly noise.</summary>
    private const int FewPairs = 30;

    /// <summary>Spheres the properties, then turns them to the axes of their variogram matrix at one lag.</summary>
    /// <returns>The transform, and the factors, the most continuous first; NaN for a sample that lacks any property.</returns>
    public static (MafTransform Transform, double[][] Values) Fit(Samples samples, MafOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        return CompleteRows.Fit(samples, context, complete =>
        {
            Covariances.RequireDistinct(complete);
            var points = Vectors.FromColumns(complete.Values);
            var covariance = Covariances.Of(points, complete.Weights);
            Covariances.RequireFullRank(covariance, complete.Names, "are tied by a linear relation, as the parts of a whole are");

            // Standardising first keeps per cent beside parts per million from using up the digits.
            var sphere = Matrix<double>.Build.DenseOfDiagonalVector(1 / covariance.Diagonal().PointwiseSqrt()) * Covariances.Power(Covariances.Correlation(covariance), -0.5);
            double lag = options.Lag is { } given ? Require.Positive(given, "-Lag") : UsualLag(complete, context);
            double[] mean = points.Mean(complete.Weights);
            var sphered = complete.With(complete.Names, points.Shifted(mean, -1).Times(sphere).ToColumns());
            var (gamma, axes) = Covariances.Decompose(VariogramMatrix(sphered, lag, options.LagTolerance ?? lag / 2, context));

            // An axis could point either way: each factor rises with the sphered property that it leans on most.
            double[] signs = [.. axes.EnumerateColumns().Select(axis => (double)Math.Sign(axis[axis.AbsoluteMaximumIndex()]))];
            var loadings = sphere * axes * Matrix<double>.Build.DenseOfDiagonalArray(signs);
            var transform = new MafTransform(new([.. complete.Names], lag, mean, loadings.ToRowArrays(), gamma));
            return (transform, transform.Apply(complete.Values, context));
        });
    }

    private static double UsualLag(Samples samples, RunContext context)
    {
        var spacing = SampleSpacing.Of(samples.Locations);
        if (!double.IsFinite(spacing.Nearest)) throw GeostatException.Of("TooFewSamples", $"MAF needs samples at two or more locations. Check -Coordinate.");
        double lag = spacing.IsDrilled && double.IsFinite(spacing.Level) ? spacing.Level : spacing.Nearest;
        context.Verbose($"Lag: {lag:G4}, the usual distance between {(spacing.IsDrilled ? "drillholes" : "samples")}.");
        return lag;
    }

    private static Matrix<double> VariogramMatrix(Samples samples, double lag, double tolerance, RunContext context)
    {
        VariogramLag[] lags;
        try
        {
            VariogramOptions options = new() { LagSize = [lag], LagCount = [1], LagTolerance = [tolerance] };
            lags = [.. ExperimentalVariogram.Measure(samples, options, context.Quiet).Where(point => point.Lag == 1)];
        }
        catch (GeostatException error) when (error.Id == "NoPairs")
        {
            lags = [];
        }

        long pairs = lags is [] ? 0 : lags[0].Pairs;
        FormattableString found = $"{pairs} pairs of samples are {Math.Max(0, lag - tolerance):G4} to {lag + tolerance:G4} apart";
        const string Remedy = "Choose another -Lag, or a wider -LagTolerance.";
        if (pairs < samples.Names.Count) throw GeostatException.Of("NoPairs", $"{found}, too few for {samples.Names.Count} factors. {Remedy}");
        if (pairs < FewPairs) context.Warn($"Only {found}, so the factors are poorly defined. {Remedy}");

        var index = samples.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        var matrix = Matrix<double>.Build.Dense(index.Count, index.Count);
        foreach (var point in lags) matrix[index[point.Property], index[point.SecondProperty]] = matrix[index[point.SecondProperty], index[point.Property]] = point.Value;
        return matrix;
    }
}
