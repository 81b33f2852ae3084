using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// The stochastic trend of Villalba and Deutsch: the mean over a domain of a trend whose coefficients are uncertain.
/// The mean, its standard deviation and its quantiles are exact; <see cref="MeanUncertainty.Means"/> are the draws.
/// For a positive trend, the spread and the quantiles are those of the draws.
/// </summary>
public sealed class TrendMeanUncertainty : MeanUncertainty
{
    private readonly Matrix<double> toUser, userSpread;

    private TrendMeanUncertainty(string method, TrendFit fit, Matrix<double> draws, CellLayout grid, DomainMeans means)
        : base(method, fit.Samples, means.Drawn)
    {
        (Fit, Draws, Grid, toUser) = (fit, draws, grid, fit.Basis.ToUser());
        (Mean, StandardDeviation) = (means.Fitted, means.Deviation);
        userSpread = toUser * fit.Spread;
    }

    /// <summary>The domain.</summary>
    public CellLayout Grid { get; }

    public override double Mean { get; }

    public override double StandardDeviation { get; }

    /// <summary>The standard deviation of the drawn means.</summary>
    public double SimulatedStandardDeviation => SpreadOfMeans;

    /// <summary>The name of each term, in the order of the coefficients.</summary>
    public string[] Terms => [.. Fit.Basis.Names];

    /// <summary>For the user's own coordinates; the first is the constant. A positive trend is the exponential of their sum.</summary>
    public double[] Coefficients => [.. toUser * Fit.Coefficients];

    /// <summary>Of the coefficients, as an array of rows.</summary>
    public double[][] Covariance => userSpread.TransposeAndMultiply(userSpread).ToRowArrays();

    /// <summary>Of the coefficients, as an array of rows. It is the identity when the trend fits exactly.</summary>
    public double[][] Correlation
    {
        get
        {
            var rows = userSpread.NormalizeRows(2);
            return rows.TransposeAndMultiply(rows).MapIndexed((i, j, value) => i == j ? 1 : value).ToRowArrays();
        }
    }

    /// <summary>The variance of the residuals; with a variogram, the sill that suits them.</summary>
    public double ResidualVariance => Fit.ResidualVariance;

    /// <summary>The coefficients of each draw.</summary>
    public double[][] SimulatedCoefficients => field ??= Draws.TransposeAndMultiply(toUser).ToRowArrays();

    internal TrendFit Fit { get; }

    /// <summary>One row a draw, of the fit's own coefficients.</summary>
    internal Matrix<double> Draws { get; }

    /// <summary>Fits the first property once, and gives one result for each domain. All share the same draws.</summary>
    /// <param name="domains">Left out, the box around the samples.</param>
    public static IReadOnlyList<TrendMeanUncertainty> Estimate(Samples samples, IReadOnlyList<CellLayout>? domains = null, TrendOptions? options = null, RunContext? context = null)
    {
        options ??= new();
        context ??= RunContext.Default;
        samples = Place(samples.Only(0).WithWeights(null), domains ?? []);
        if (options.Variogram is not null) samples = samples.MergeDuplicates(context);
        Require.Memory(32.0 * (samples.Count + (double)options.Count) * (10 + options.Terms.Count), $"A trend with {options.Count:N0} draws", "Lower -Count.");
        var fit = new TrendFit(samples, options, context);
        RequireSpread(samples, options.Count);

        var lower = TrendFit.LowerFactor(fit.Spread);
        var random = new RandomStream(options.Seed, "trend of " + samples.Names[0].Trim());
        var draws = Matrix<double>.Build.Dense(options.Count, fit.Basis.Count);
        for (int draw = 0; draw < options.Count; draw++)
        {
            context.ThrowIfStopped();
            draws.SetRow(draw, fit.Coefficients + lower * Vector<double>.Build.Dense(fit.Basis.Count, _ => random.NextNormal()));
        }

        string form = (options.Positive ? "Positive" : "") + (options.Terms.Count > 0 ? "Custom" : options.Trend.ToString());
        string method = form + "Trend" + (options.Variogram is null ? "" : "Gls");
        domains = domains is null or [] ? [TrendDomain.Around(samples, context)] : domains;
        TrendMeanUncertainty[] results = [.. domains.Select(domain => new TrendMeanUncertainty(method, fit, draws, domain, Average(fit, draws, domain, context)))];
        foreach (var result in results) result.WarnIfNegative(context);
        return results;
    }

    /// <summary>The coefficients that independent standard normal values give, through the Cholesky factor of their covariance.</summary>
    public double[] CoefficientsFor(double[] normals) => normals.Length == Fit.Basis.Count
        ? [.. toUser * Fit.Coefficients + TrendFit.LowerFactor(userSpread) * Vector<double>.Build.Dense(normals)]
        : throw Require.Invalid($"The trend has {Fit.Basis.Count} terms, so give {Fit.Basis.Count} normal values, not {normals.Length}.");

    private protected override double QuantileWithin(double probability) =>
        Fit.IsPositive ? base.QuantileWithin(probability) : Mean + StandardDeviation * Gaussian.Quantile(probability);

    private static DomainMeans Average(TrendFit fit, Matrix<double> draws, CellLayout domain, RunContext context)
    {
        var meanTerms = TrendDomain.MeanTerms(fit, domain, context);
        if (!fit.IsPositive) return new([.. draws * meanTerms], meanTerms * fit.Coefficients, (meanTerms * fit.Spread).L2Norm());

        var (terms, shares) = TrendDomain.Spread(fit, domain);
        var means = new double[draws.RowCount];
        context.For(means.Length, draw => means[draw] = shares * fit.Trend(terms, draws.Row(draw)));
        return new(means, shares * fit.Trend(terms, fit.Coefficients), Spread(means));
    }

    /// <summary>A trend that goes below zero, for values that cannot.</summary>
    private void WarnIfNegative(RunContext context)
    {
        if (Fit.IsPositive || Fit.Samples.Values[0].Min() < 0) return;
        var (terms, shares) = TrendDomain.Spread(Fit, Grid);
        double negative = shares * Fit.Trend(terms, Fit.Coefficients).Map(value => value < 0 ? 1.0 : 0);
        if (P10 >= 0 && negative < 0.05) return;
        context.Warn($"No sample of '{Property}' is below zero, but the trend is in {negative:P0} of the domain, and the P10 of its mean is {P10:G3}. Add -Positive.");
    }

    /// <summary>Keeps the coordinates that samples and domains share; a domain one cell thick adds no term.</summary>
    private static Samples Place(Samples samples, IReadOnlyList<CellLayout> domains)
    {
        if (samples.Dimension == 0) throw GeostatException.Of("NoCoordinates", $"A trend needs the samples' coordinates. Name them with -Coordinate.");
        int[] dimensions = [.. domains.Select(domain => Math.Min(samples.InSpaceOf(domain).Dimension, samples.Dimension)).DefaultIfEmpty(samples.Dimension).Distinct()];
        return dimensions is [int dimension]
            ? samples.WithLocations(Array.ConvertAll(samples.Locations, location => location.Keep(dimension)), dimension)
            : throw GeostatException.Of("DimensionMismatch", $"The grids have {dimensions[0]} and {dimensions[1]} coordinates, and one trend cannot serve both. Pass them in separate calls.");
    }

    private sealed record DomainMeans(double[] Drawn, double Fitted, double Deviation);
}
