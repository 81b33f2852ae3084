using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Copulas;

/// <summary>A copula of two variables with one or both reversed: the first at 90 degrees, both at 180, the second at 270.</summary>
internal sealed class RotatedCopula(CopulaFormulas inner, bool first, bool second) : CopulaFormulas(2)
{
    public override bool HasDensity => inner.HasDensity;

    public override double Tau => first == second ? inner.Tau : -inner.Tau;

    public static CopulaFormulas By(CopulaFormulas inner, int degrees) => degrees == 0 ? inner : new RotatedCopula(inner, degrees <= 180, degrees >= 180);

    public override double Cdf(ReadOnlySpan<double> u)
    {
        double corner = inner.Cdf([Turn(u[0], first), Turn(u[1], second)]);
        return first && second ? u[0] + u[1] - 1 + corner : u[first ? 1 : 0] - corner;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> u) => inner.LogDensity([Turn(u[0], first), Turn(u[1], second)]);

    public override double Conditional(ReadOnlySpan<double> u) => Turn(inner.Conditional([Turn(u[0], first), Turn(u[1], second)]), second);

    public override double Quantile(ReadOnlySpan<double> given, double probability) => Turn(inner.Quantile([Turn(given[0], first)], Turn(probability, second)), second);

    public override double Tail(bool highFirst, bool highSecond) => inner.Tail(highFirst ^ first, highSecond ^ second);

    public override CopulaFormulas Select(int[] variables) => variables[0] == 0 ? this : new RotatedCopula(inner.Select(variables), second, first);

    public override void Sample(Random random, Span<double> u)
    {
        inner.Sample(random, u);
        (u[0], u[1]) = (Turn(u[0], first), Turn(u[1], second));
    }

    private static double Turn(double u, bool reversed) => reversed ? 1 - u : u;
}
