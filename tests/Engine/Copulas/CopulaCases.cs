using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Data;
using static GeostatPS.Engine.Copulas.CopulaFamily;

namespace GeostatPS.Engine.Tests.Copulas;

internal static class CopulaCases
{
    public static Copula ThreeVine { get; } = Joined(("1,3", new(Clayton, [2])), ("2,3", new(Gumbel, [1.7], 90)), ("1,2|3", new(Frank, [2])));

    public static Copula FourVine { get; } = Joined(("1,2", new(Clayton, [1], 270)), ("3,2", new(Gumbel, [2], 90)), ("2,4", new(Gaussian, [0.5])),
        ("1,3|2", new(Frank, [-2])), ("4,3|2", new(Clayton, [0.5])), ("1,4|2,3", new(Gumbel, [1.2], 180)));

    public static Copula Joined(params (string Edge, Copula Copula)[] pairs) => new([.. pairs.Select(pair => VinePair.Parse(pair.Edge, pair.Copula))]);

    public static Samples Jura(params string[] properties) => new SampleColumns(properties).Read(TestData.Example("jura.csv"));

    public static CopulaFit FitJura(string[] properties, CopulaFitOptions? options = null) => CopulaFitting.Fit(Jura(properties), options);

    public static Samples Draw(Copula copula, int count)
    {
        var table = CopulaSampling.Sample(copula, count);
        return new SampleColumns(table.Names) { CoordinateUse = CoordinateUse.None }.Read(table);
    }
}
