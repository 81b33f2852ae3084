using CsCheck;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using static GeostatPS.Engine.Copulas.CopulaFamily;

namespace GeostatPS.Engine.Tests.Copulas;

/// <summary>What holds for every copula, checked on every family from near independence to near perfect dependence.</summary>
public class CopulaPropertyTests
{
    private static readonly double[] Edges = [0, 1e-300, 1e-15, 1e-9, 1e-4, 0.3, 0.5, 0.9, 1 - 1e-4, 1 - 1e-9, 1 - 1e-16, 1];

    private static readonly Copula[] Moderate =
    [
        new(Gaussian, [0.7]), new(Gaussian, [-0.4]), new(Gaussian, [0.5, -0.3, 0.2]), new(StudentT, [0.6, 4]), new(StudentT, [-0.5, 1]), new(StudentT, [0.5, 0.1, 0.4, 2.5]),
        .. new[] { 0, 90, 180, 270 }.SelectMany(turn => new Copula[] { new(Clayton, [2], turn), new(Gumbel, [1.8], turn), new(MarshallOlkin, [0.3, 0.8], turn) }),
        new(Frank, [5]), new(Frank, [-7]), new(Clayton, [1.5], 0, 4), new(Gumbel, [1.5], 0, 4), new(Frank, [4], 0, 4),
        new(Clayton, [1e-9]), new(Gumbel, [1]), new(Gumbel, [1 + 1e-9], 0, 3), new(Frank, [1e-9]), new(Gaussian, [1e-12]), new(StudentT, [0, 1000]), new(MarshallOlkin, [0, 0.5]),
        CopulaCases.ThreeVine, CopulaCases.FourVine,
    ];

    private static readonly Copula[] Extreme =
    [
        new(Gaussian, [0.999999]), new(Gaussian, [-0.999999]), new(StudentT, [0.99999, 1]), new(StudentT, [-0.9999, 30]), new(Clayton, [1e4]), new(Clayton, [300], 90),
        new(Gumbel, [1e4]), new(Gumbel, [200], 0, 3), new(Frank, [600]), new(Frank, [-600]), new(Frank, [600], 0, 3), new(MarshallOlkin, [1, 1]), new(MarshallOlkin, [1, 1e-6]),
    ];

    private static readonly Copula[] All =
        [.. Moderate, .. Extreme, CopulaCases.FitJura(["Co", "Ni"], new() { Families = [Empirical] }), CopulaCases.FitJura(["Co", "Cr", "Ni"], new() { Families = [Empirical] })];

    public static TheoryData<int, string> Every => Cases(_ => true);

    public static TheoryData<int, string> WithDensity => Cases(copula => copula.HasDensity);

    public static TheoryData<int, string> Smooth => Cases(copula => copula.HasDensity && Moderate.Contains(copula));

    [Theory, MemberData(nameof(Every))]
    public void Nothing_is_NaN_or_out_of_range_at_the_edges(int index, string name)
    {
        var copula = All[index];
        foreach (var (u, v) in Edges.SelectMany(u => Edges.Select(v => (u, v))))
        {
            double[] point = [u, v, .. Enumerable.Repeat(v, copula.Dimension - 2)];
            bool integrated = copula.Dimension > 2 && copula.Family is Gaussian or StudentT or Vine;
            if (!integrated || (u == v && u is 1e-300 or 1 - 1e-9)) Assert.InRange(copula.Cdf(point), 0, Math.Min(u, v));
            if (copula.HasDensity) Assert.True(double.IsFinite(copula.LogDensity(point)), $"{name} at {u}, {v}");
            Assert.InRange(copula.Conditional(u, v), 0, 1);
            Assert.InRange(copula.ConditionalQuantile([u], v), 0, 1);
        }

        Assert.InRange(copula.KendallTau, -1, 1);
        Assert.InRange(copula.LowerTailDependence, 0, 1);
        Assert.InRange(copula.UpperTailDependence, 0, 1);
    }

    [Theory, MemberData(nameof(Every))]
    public void Margins_are_uniform_and_no_box_has_negative_mass(int index, string name)
    {
        var pair = All[index].Formulas.Select([0, 1]);
        Check(4, u =>
        {
            Assert.Equal(u[0], pair.Cdf([u[0], 1 - 1e-15]), 1e-9);
            Assert.Equal(u[1], pair.Cdf([1 - 1e-15, u[1]]), 1e-9);
            double mass = pair.Cdf([u[0], u[1]]) + pair.Cdf([u[2], u[3]]) - pair.Cdf([u[0], u[3]]) - pair.Cdf([u[2], u[1]]);
            Assert.True(mass * Math.Sign((u[2] - u[0]) * (u[3] - u[1])) > -1e-9, name);
        });
    }

    [Theory, MemberData(nameof(WithDensity))]
    public void The_conditional_quantile_inverts_the_conditional(int index, string name)
    {
        var copula = All[index];
        Check(copula.Dimension, p =>
        {
            double[] u = [.. p];
            for (int k = 1; k < u.Length; k++)
            {
                u[k] = copula.ConditionalQuantile(u[..k], p[k]);
                Assert.True(Math.Abs(copula.Conditional(u[..(k + 1)]) - p[k]) < 1e-6, name);
            }
        });
    }

    [Theory, MemberData(nameof(Smooth))]
    public void The_conditional_and_the_density_are_derivatives_of_the_CDF(int index, string name)
    {
        const double Step = 1e-5;
        var steps = All[index].Formulas.Select(All[index].Formulas.Order([]));
        var pair = steps.Select([0, 1]);
        Check(steps.Dimension, u =>
        {
            Assert.Equal((pair.Cdf([u[0] + Step, u[1]]) - pair.Cdf([u[0] - Step, u[1]])) / (2 * Step), steps.Conditional(u.AsSpan(0, 2)), 1e-5);
            double density = 1;
            for (int k = 1; k < u.Length; k++) density *= (steps.Conditional([.. u[..k], u[k] + Step]) - steps.Conditional([.. u[..k], u[k] - Step])) / (2 * Step);
            Assert.True(Math.Abs(density - Math.Exp(steps.LogDensity(u))) < 1e-4 * (1 + density), name);
        });
    }

    /// <summary>Bounds are four standard errors: at most 0.5 / √n for a share, and 0.67 / √n for tau.</summary>
    [Theory, MemberData(nameof(Every))]
    public void Samples_and_stepwise_draws_have_the_CDF_and_tau(int index, string name)
    {
        const int Count = 4000;
        var copula = All[index];
        var table = CopulaSampling.Sample(new Copula(copula.Definition), Count);
        double[] corner = [.. Enumerable.Range(0, copula.Dimension).Select(k => 0.45 + 0.15 * k)];
        double cdf = copula.Cdf(corner), tau = copula.GetKendallTau(1, copula.Dimension);
        foreach (double[][] u in new[] { [.. table.Names.Select(column => table.Numbers(column))], copula.Formulas.EvenPoints(Count, RunContext.Default) })
        {
            double Share(Func<int, bool> holds) => Enumerable.Range(0, Count).Count(holds) / (double)Count;
            Assert.True(Math.Abs(Share(i => corner.Select((limit, k) => u[k][i] <= limit).All(below => below)) - cdf) < 2 / Math.Sqrt(Count), name);
            Assert.Equal(0.2, Share(i => u[^1][i] < 0.2), 1.6 / Math.Sqrt(Count));
            Assert.Equal(tau, Concordance.Tau(new(u[0]), new(u[^1])), 2.7 / Math.Sqrt(Count));
        }
    }

    [Theory, MemberData(nameof(Every))]
    public void A_saved_copula_is_the_same_copula(int index, string name)
    {
        var restored = (Copula)Model.FromJson(All[index].ToJson());
        Assert.Equal(name, restored.ToString());
        Assert.Equal(All[index].Conditional(0.3, 0.6), restored.Conditional(0.3, 0.6), 1e-12);
    }

    private static TheoryData<int, string> Cases(Func<Copula, bool> wanted)
    {
        TheoryData<int, string> cases = [];
        foreach (var (index, copula) in All.Index().Where(item => wanted(item.Item))) cases.Add(index, copula.ToString());
        return cases;
    }

    private static void Check(int length, Action<double[]> property)
    {
        var random = new PCG(1, 69069);
        var points = Gen.Int[10_000, 990_000].Select(n => n / 1e6).Array[length];
        for (int i = 0; i < 25; i++) property(points.Generate(random, null, out _));
    }
}
