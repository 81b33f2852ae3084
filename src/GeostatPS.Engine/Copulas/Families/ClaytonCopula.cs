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

    /// <summary>Where φ does not overflow, it needs no logarithms of its own; that is most of the work of a fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> u)
    {
        double sum = 0, depths = 0;
        foreach (double value in u)
        {
            double depth = -Math.Log(value);
            (sum, depths) = (sum + LogMath.ExpM1(a * depth), depths + depth);
        }

        return sum < 1e300 ? factors[u.Length] + u.Length * logA + (a + 1) * depths - (1 / a + u.Length) * LogMath.Log1P(sum) : base.LogDensity(u);
    }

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
