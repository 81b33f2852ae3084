using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace GeostatPS.Engine.Copulas;

/// <summary>φ(u) = -ln((exp(-a u) - 1) / (exp(-a) - 1)), for a above 0. A negative a is the same copula turned by 90 degrees.</summary>
internal sealed class FrankCopula(double a, int dimension) : ArchimedeanCopula(dimension)
{
    private readonly double logA = Math.Log(a), whole = -LogMath.ExpM1(-a), logWhole = LogMath.LogComplement(a), rest = Math.Exp(-a);

    /// <summary>a |ψ⁽ᵏ⁾(t)| is a polynomial in z / (1 - z), with z = (1 - exp(-a)) exp(-t).</summary>
    private readonly double[][] polynomials = Polynomials(dimension, 1, (_, j) => j, j => j);

    /// <summary>1 + 4 (D(a) - 1) / a, with D the first Debye function, whose integrand is nothing beyond 45.</summary>
    public override double Tau => a < 0.01
        ? a / 9 - a * a * a / 900
        : 1 + 4 * (GaussLegendreRule.Integrate(t => t / LogMath.ExpM1(t), 0, Math.Min(a, 45), 64) / a - 1) / a;

    public override double Tail(bool highFirst, bool highSecond) => 0;

    public override CopulaFormulas Select(int[] variables) => new FrankCopula(a, variables.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogGenerator(double u, out double logSlope)
    {
        double part = -LogMath.ExpM1(-a * u), logPart = Math.Log(part);
        logSlope = logA - a * u - logPart;
        return Math.Log(part < 0.5 * whole ? logWhole - logPart : -LogMath.Log1P(Math.Exp(-a * u) * LogMath.ExpM1(-a * (1 - u)) / whole));
    }

    protected override double Inverse(double logT) => -LogOneLessZ(Math.Exp(logT)) / a;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogDerivative(int k, double logT)
    {
        double t = Math.Exp(logT);
        return LogMath.Polynomial(polynomials[k], logWhole - t - LogOneLessZ(t)) - logA;
    }

    /// <summary>The logarithmic series, as a geometric variable with a random ratio (Kemp).</summary>
    protected override double LogFrailty(Random random) =>
        Math.Log(Math.Floor(1 + Math.Log(random.NextDouble()) / LogMath.LogComplement(a * random.NextDouble())));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogOneLessZ(double t)
    {
        double decay = Math.Exp(-t);
        return whole * decay < 0.5 ? LogMath.Log1P(-whole * decay) : Math.Log(rest * decay - LogMath.ExpM1(-t));
    }
}
