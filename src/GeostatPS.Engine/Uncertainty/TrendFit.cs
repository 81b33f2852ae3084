using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>A trend fitted by least squares, ordinary or generalised, through QR. Coefficients are those of <see cref="Basis"/>.</summary>
internal sealed class TrendFit
{
    /// <summary>A term is redundant when less than this share of it is left once the earlier terms are taken out.</summary>
    private const double Tolerance = 1e-7;
    private const int MostSteps = 500;

    public TrendFit(Samples samples, TrendOptions options, RunContext context)
    {
        Samples = samples;
        Basis = new(samples.Locations, samples.Dimension, options.Trend, options.Terms);
        int freedom = samples.Count - Basis.Count;
        if (freedom < 1)
        {
            throw GeostatException.Of("TooFewSamples",
                $"The {Basis.Count} terms {ColumnNames.Quote(Basis.Names)} need at least {Basis.Count + 1} samples, and there are {samples.Count}. Use a lower -Trend or fewer terms.");
        }

        if (freedom < 5) context.Warn($"{samples.Count} samples are few for {Basis.Count} terms: the residual variance is poorly known, and the interval from P10 to P90 is too narrow.");
        var design = Design = Basis.Design(samples.Locations);
        RequireDistinctTerms(design);
        var plainSpread = design.QR(QRMethod.Thin).R.Inverse();
        Leverage = plainSpread.Transpose().ToRowArrays();
        GreatestLeverage = (design * plainSpread).PointwisePower(2).RowSums().Maximum();
        IsPositive = options.Positive;

        var (coefficients, spread, residuals) = Fit(design, column => column);
        ResidualVariance = residuals.DotProduct(residuals) / freedom;
        if (options.Variogram is null)
        {
            WarnIfCorrelated(residuals, context);
        }
        else
        {
            double plain = ResidualVariance;
            var field = SampleField.For(samples.Locations, options.Variogram, context);
            var whitened = Matrix<double>.Build.DenseOfColumnArrays(Array.ConvertAll(design.ToColumnArrays(), field.Whiten));
            if ((freedom = whitened.RowCount - Basis.Count) < 1)
            {
                throw GeostatException.Of("TooFewSamples",
                    $"With so smooth a variogram only {whitened.RowCount} samples are distinct, too few for the terms {ColumnNames.Quote(Basis.Names)}. Add a nugget.");
            }

            (coefficients, spread, residuals) = Fit(whitened, field.Whiten);
            ResidualVariance = residuals.DotProduct(residuals) / freedom;
            if (!IsRounding(Math.Sqrt(plain))) ReviewSill(plain, context);
        }

        Coefficients = coefficients;
        Spread = spread * Math.Sqrt(ResidualVariance);
    }

    /// <summary>Whether the trend is the exponential of its terms. Residuals are then shares of it.</summary>
    public bool IsPositive { get; }

    public Samples Samples { get; }

    public TrendBasis Basis { get; }

    /// <summary>The terms at each sample.</summary>
    public Matrix<double> Design { get; }

    public Vector<double> Coefficients { get; }

    /// <summary>S, where S S' is the covariance of the coefficients.</summary>
    public Matrix<double> Spread { get; }

    public double ResidualVariance { get; }

    /// <summary>Rows whose squared products with a location's terms sum to its leverage: how far the fit must reach for it.</summary>
    public double[][] Leverage { get; }

    /// <summary>The greatest leverage of any sample.</summary>
    public double GreatestLeverage { get; }

    /// <summary>The trend at some places, given their terms and a set of coefficients.</summary>
    public Vector<double> Trend(Matrix<double> terms, Vector<double> coefficients) =>
        IsPositive ? (terms * coefficients).PointwiseExp() : terms * coefficients;

    /// <summary>The lower Cholesky factor of S S', found without forming that product, which would lose half the digits.</summary>
    public static Matrix<double> LowerFactor(Matrix<double> spread) =>
        spread.ForAll(value => value == 0) ? spread : PositiveDiagonal(spread.Transpose().QR().R).Transpose();

    private static Matrix<double> PositiveDiagonal(Matrix<double> upper) => upper.MapIndexed((row, _, value) => upper[row, row] < 0 ? -value : value);

    private static (Vector<double> Coefficients, Matrix<double> Spread, Vector<double> Residuals) Solve(Matrix<double> design, Vector<double> values)
    {
        var qr = design.QR(QRMethod.Thin);
        var coefficients = qr.Solve(values);
        return (coefficients, qr.R.Inverse(), values - design * coefficients);
    }

    /// <param name="whitened">The design, through <paramref name="whiten"/>.</param>
    private (Vector<double> Coefficients, Matrix<double> Spread, Vector<double> Residuals) Fit(Matrix<double> whitened, Func<double[], double[]> whiten)
    {
        var values = Vector<double>.Build.Dense(Samples.Values[0]);
        if (!IsPositive) return Solve(whitened, Vector<double>.Build.Dense(whiten(Samples.Values[0])));
        if (values.Minimum() < 0 || values.Maximum() == 0)
        {
            throw GeostatException.Of("NotPositive", $"-Positive is for values of zero or more, not all zero, and '{Samples.Names[0]}' goes down to {values.Minimum()}. Leave it out.");
        }

        // Quasi-likelihood with a spread in proportion to the mean. Unlike a fit to logarithms, it takes zeros and has no bias to undo.
        var coefficients = Vector<double>.Build.Dense(Basis.Count, term => term == 0 ? Math.Log(values.Average()) : 0);
        for (int step = 0; step < MostSteps; step++)
        {
            double[] shares = [.. values.PointwiseDivide(Trend(Design, coefficients)) - 1];
            var (change, spread, residuals) = Solve(whitened, Vector<double>.Build.Dense(whiten(shares)));
            double size = (Design * change).InfinityNorm();
            if (size < 1e-7) return (coefficients, spread, residuals);
            coefficients += change * Math.Min(step < MostSteps / 10 ? 0.7 : 0.3, 0.5 / size);
        }

        throw GeostatException.Of("NoPositiveTrend",
            $"No positive trend settles on '{Samples.Names[0]}', as when part of the area has only zeros. Use a lower -Trend, or leave out -Positive.");
    }

    private void RequireDistinctTerms(Matrix<double> design)
    {
        List<Vector<double>> directions = [];
        List<string> kept = [], redundant = [];
        foreach (var (name, column) in Basis.Names.Zip(design.EnumerateColumns()))
        {
            // Projecting twice removes what rounding leaves after once.
            var rest = directions.Concat(directions).Aggregate(column, (left, direction) => left - direction * direction.DotProduct(left));
            bool distinct = rest.L2Norm() > Tolerance * Math.Sqrt(design.RowCount);
            (distinct ? kept : redundant).Add(name);
            if (distinct) directions.Add(rest.Normalize(2));
        }

        if (redundant.Count > 0)
        {
            throw GeostatException.Of("CollinearTerms",
                $"The samples cannot tell {ColumnNames.Quote(redundant)} from the other terms, {ColumnNames.Quote(kept)}, as when all lie on one bench or one line. Name fewer coordinates with -Coordinate, or use a lower -Trend or other terms.");
        }
    }

    /// <summary>What rounding leaves of an exact fit has a pattern that means nothing.</summary>
    private bool IsRounding(double residual) => residual <= 1e-9 * (IsPositive ? 1e3 : Samples.Values[0].Max(Math.Abs));

    /// <summary>A variogram smoother than the residuals explains them only with a huge sill, and wild coefficients.</summary>
    private void ReviewSill(double variance, RunContext context)
    {
        FormattableString finding = $"With this variogram the residuals of '{Samples.Names[0]}' imply a sill of {ResidualVariance:G4}, and their variance is {variance:G4}.";
        if (ResidualVariance > 100 * variance) throw GeostatException.Of("VariogramTooSmooth", $"{finding} They are far rougher than it allows. Add a nugget, or shorten its ranges.");
        if (ResidualVariance > 5 * variance || ResidualVariance < variance / 3) context.Warn($"{finding} The result may be far out; check the nugget and the ranges against the residuals.");
        else context.Verbose(finding);
    }

    private void WarnIfCorrelated(Vector<double> residuals, RunContext context)
    {
        if (IsRounding(residuals.InfinityNorm())) return;
        var products = new double[Samples.Count];
        NeighborIndex.Search(Samples.Locations, Samples.Locations, Frame.Identity, 2, double.PositiveInfinity, context,
            () => (sample, nearest, _) => products[sample] = residuals[sample] * residuals[nearest[nearest[0] == sample ? 1 : 0]]);

        // Each pair counts at most twice, so for independent residuals the standard error is below sqrt(2 / n).
        double correlation = products.Sum() / residuals.DotProduct(residuals);
        if (correlation > Math.Max(0.1, 2.5 * Math.Sqrt(2.0 / Samples.Count)))
        {
            context.Warn($"The residuals of '{Samples.Names[0]}' are correlated ({correlation:F2} with the nearest sample), so least squares understates the uncertainty. Give their -Variogram.");
        }
    }
}
