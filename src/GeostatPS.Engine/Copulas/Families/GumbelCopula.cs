using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Copulas;

/// <summary>φ(u) = (-ln u)^a, for a of 1 or more: highs come together.</summary>
internal sealed class GumbelCopula(double a, int dimension) : ArchimedeanCopula(dimension)
{
    private readonly double logA = Math.Log(a);

    /// <summary>|ψ⁽ᵏ⁾(t)| is ψ(t) / t^k times a polynomial in t^(1/a).</summary>
    private readonly double[][] polynomials = Polynomials(dimension, 1 / a, (k, j) => k - j / a, _ => 1 / a);

    public override double Tau => 1 - 1 / a;

    public override double Tail(bool highFirst, bool highSecond) => highFirst && highSecond ? 2 - Math.Pow(2, 1 / a) : 0;

    public override CopulaFormulas Select(int[] variables) => new GumbelCopula(a, variables.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogGenerator(double u, out double logSlope)
    {
        double depth = -Math.Log(u), logDepth = Math.Log(depth);
        logSlope = logA + (a - 1) * logDepth + depth;
        return a * logDepth;
    }

    protected override double Inverse(double logT) => Math.Exp(-Math.Exp(logT / a));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogDerivative(int k, double logT) => LogMath.Polynomial(polynomials[k], logT / a) - k * logT - Math.Exp(logT / a);

    /// <summary>Positive stable of index 1/a, by Kanter's formula.</summary>
    protected override double LogFrailty(Random random)
    {
        if (a == 1) return 0;
        double turn = random.NextDouble(), wait = -Math.Log(random.NextDouble());
        return Math.Log(double.SinPi(turn / a)) - a * Math.Log(double.SinPi(turn)) + (a - 1) * Math.Log(double.SinPi(turn * (a - 1) / a) / wait);
    }
}
