namespace GeostatPS.Engine.Copulas;

/// <summary>The common-shock copula min(u^(1-a) v, u v^(1-b)). A share of its mass lies on the curve u^a = v^b.</summary>
internal sealed class MarshallOlkinCopula(double a, double b) : CopulaFormulas(2)
{
    public override bool HasDensity => false;

    public override double Tau => Independent ? 0 : a * b / (a + b - a * b);

    private bool Independent => a == 0 || b == 0;

    public override double Cdf(ReadOnlySpan<double> u) => Math.Min(Math.Pow(u[0], 1 - a) * u[1], u[0] * Math.Pow(u[1], 1 - b));

    public override double Conditional(ReadOnlySpan<double> u) =>
        Independent ? u[1] : u[1] < Curve(u[0]) ? Slope(u[0]) * u[1] : Math.Pow(u[1], 1 - b);

    public override double Quantile(ReadOnlySpan<double> given, double probability)
    {
        if (Independent) return probability;
        double curve = Curve(given[0]), slope = Slope(given[0]);
        return probability < slope * curve ? probability / slope : probability <= Math.Pow(curve, 1 - b) ? curve : Math.Pow(probability, 1 / (1 - b));
    }

    public override double Tail(bool highFirst, bool highSecond) => highFirst != highSecond ? 0 : highFirst ? Math.Min(a, b) : Math.Floor(Math.Min(a, b));

    public override CopulaFormulas Select(int[] variables) => variables[0] == 0 ? this : new MarshallOlkinCopula(b, a);

    public override double? KendallFunction(double z) => z - (1 - Tau) * z * Math.Log(z);

    private double Curve(double u) => Math.Pow(u, a / b);

    private double Slope(double u) => (1 - a) * Math.Pow(u, -a);
}
