using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace GeostatPS.Engine.Copulas;

/// <summary>φ(u) = u^-a - 1, for a above 0: lows come together.</summary>
internal sealed class ClaytonCopula(double a, int dimension) : ArchimedeanCopula(dimension)
{
    private readonly double logA = Math.Log(a);
    private readonly double[] factors = [.. Enumerable.Range(0, dimension + 1).Select(k => Enumerable.Range(0, k).Sum(j => Math.Log(1 / a + j)))];

    public override double Tau => a / (a + 2);

    public override double Tail(bool highFirst, bool highSecond) => highFirst || highSecond ? 0 : Math.Pow(2, -1 / a);

    public override CopulaFormulas Select(int[] variables) => new ClaytonCopula(a, variables.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogGenerator(double u, out double logSlope)
    {
        double depth = -Math.Log(u);
        logSlope = logA + (a + 1) * depth;
        return a * depth + LogMath.LogComplement(a * depth);
    }

    protected override double Inverse(double logT) => Math.Exp(-LogMath.Add(0, logT) / a);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogDerivative(int k, double logT) => factors[k] - (1 / a + k) * LogMath.Add(0, logT);

    /// <summary>Gamma of shape 1/a, as one of shape 1/a + 1 times U^a, whose logarithm cannot underflow.</summary>
    protected override double LogFrailty(Random random) => Math.Log(Gamma.Sample(random, 1 / a + 1, 1)) + a * Math.Log(random.NextDouble());
}
