using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// C(u) = ψ(φ(u₁) + ... + φ(u_d)). A family gives its generator φ and the derivatives of its inverse ψ, all as logarithms,
/// because φ overflows or underflows near the edges when dependence is strong.
/// </summary>
internal abstract class ArchimedeanCopula(int dimension) : CopulaFormulas(dimension)
{
    public override double Cdf(ReadOnlySpan<double> u) => Inverse(LogSum(u));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> u)
    {
        double sum = double.NegativeInfinity, slopes = 0;
        foreach (double value in u)
        {
            sum = LogMath.Add(sum, LogGenerator(value, out double slope));
            slopes += slope;
        }

        return LogDerivative(u.Length, sum) + slopes;
    }

    public override double Conditional(ReadOnlySpan<double> u)
    {
        double before = LogSum(u[..^1]), after = LogMath.Add(before, LogGenerator(u[^1], out _));
        return Math.Exp(LogDerivative(u.Length - 1, after) - LogDerivative(u.Length - 1, before));
    }

    /// <summary>ln |ψ⁽ᵏ⁾| is convex in t, so Newton's steps from t = 0 rise to the root and never pass it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Quantile(ReadOnlySpan<double> given, double probability)
    {
        int k = given.Length;
        double before = LogSum(given), start = LogDerivative(k, before), wanted = -Math.Log(probability);
        double logT = double.NegativeInfinity, at = before, value = start, gap = wanted;
        for (int step = 0; step < 100; step++)
        {
            logT = LogMath.Add(logT, Math.Log(gap) + value - LogDerivative(k + 1, at));
            at = LogMath.Add(before, logT);
            value = LogDerivative(k, at);
            gap = wanted + (value - start);
            if (gap <= 1e-12 * wanted + 1e-15 * (1 + Math.Abs(start))) break;
        }

        return Inverse(logT);
    }

    /// <summary>Marshall and Olkin's construction: ψ is the Laplace transform of a frailty that all the variables share.</summary>
    public override void Sample(Random random, Span<double> u)
    {
        double frailty = LogFrailty(random);
        foreach (ref double value in u) value = Inside(Inverse(Math.Log(-Math.Log(random.NextDouble())) - frailty));
    }

    /// <summary>z - φ(z) / φ'(z).</summary>
    public override double? KendallFunction(double z) => z + Math.Exp(LogGenerator(z, out double slope) - slope);

    /// <summary>ln φ(u), and ln |φ'(u)|.</summary>
    protected abstract double LogGenerator(double u, out double logSlope);

    /// <summary>ψ(t), from ln t.</summary>
    protected abstract double Inverse(double logT);

    /// <summary>ln |ψ⁽ᵏ⁾(t)|, from ln t, for k from 1 to the dimension.</summary>
    protected abstract double LogDerivative(int k, double logT);

    protected abstract double LogFrailty(Random random);

    /// <summary>Coefficients of x, x², ... for each derivative, where term j passes <c>stay(k, j)</c> to itself and <c>rise(j)</c> to the next.</summary>
    protected static double[][] Polynomials(int count, double first, Func<int, int, double> stay, Func<int, double> rise)
    {
        var rows = new double[count + 1][];
        rows[1] = [first];
        for (int k = 1; k < count; k++)
        {
            rows[k + 1] = new double[k + 1];
            for (int j = 1; j <= k; j++)
            {
                rows[k + 1][j - 1] += stay(k, j) * rows[k][j - 1];
                rows[k + 1][j] += rise(j) * rows[k][j - 1];
            }
        }

        return rows;
    }

    private double LogSum(ReadOnlySpan<double> u)
    {
        double sum = double.NegativeInfinity;
        foreach (double value in u) sum = LogMath.Add(sum, LogGenerator(value, out _));
        return sum;
    }
}
