using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Statistics;
using static GeostatPS.Engine.Copulas.CopulaFamily;

namespace GeostatPS.Engine.Tests.Copulas;

public class CopulaValueTests
{
    /// <summary>From statsmodels and SciPy.</summary>
    [Theory]
    [InlineData(Gaussian, 0.7, 0.2733982355, 0.9914190979)]
    [InlineData(Clayton, 2, 0.2785430073, 0.8625117892)]
    [InlineData(Gumbel, 2, 0.2703985494, 0.9531214980)]
    [InlineData(Frank, 5, 0.2718910790, 0.8479865127)]
    public void CDF_and_density_match_the_references(CopulaFamily family, double parameter, double cdf, double density)
    {
        Assert.Equal(cdf, new Copula(family, [parameter]).Cdf(0.3, 0.6), 1e-10);
        Assert.Equal(density, new Copula(family, [parameter]).Density(0.3, 0.6), 1e-10);
    }

    /// <summary>The closed forms for one and two degrees of freedom.</summary>
    [Theory]
    [InlineData(1e-15), InlineData(1e-6), InlineData(0.025), InlineData(0.4999)]
    public void Student_quantiles_have_eight_digits(double p)
    {
        Assert.Equal(1, new StudentDistribution(1).Quantile(p) * -Math.Tan(Math.PI * p), 1e-8);
        Assert.Equal(1, new StudentDistribution(2).Quantile(p) / ((2 * p - 1) / Math.Sqrt(2 * p * (1 - p))), 1e-8);
        Assert.Equal(1, StudentDistribution.Critical(1, p) * Math.Tan(Math.PI * p / 2), 1e-8);
    }

    /// <summary>Sheppard's formula, which holds for every elliptical distribution.</summary>
    [Fact]
    public void Elliptical_orthants_follow_from_the_arcsines()
    {
        double three = 0.125 + (Math.Asin(0.5) + Math.Asin(-0.3) + Math.Asin(0.2)) / (4 * Math.PI);
        Assert.Equal(0.25 + Math.Asin(0.9999) / (2 * Math.PI), new Copula(StudentT, [0.9999, 3]).Cdf(0.5, 0.5), 1e-12);
        Assert.Equal(three, new Copula(Gaussian, [0.5, -0.3, 0.2]).Cdf(0.5, 0.5, 0.5), 1e-4);
        Assert.Equal(three, new Copula(StudentT, [0.5, -0.3, 0.2, 3]).Cdf(0.5, 0.5, 0.5), 1e-4);
    }

    [Fact]
    public void Tail_dependence_is_the_limit_of_the_CDF_in_each_corner()
    {
        const double Side = 1e-7;
        Copula[] copulas = [new(Clayton, [2]), new(Clayton, [2], 180), new(Gumbel, [2]), new(Gumbel, [2], 270), new(Frank, [5]), new(StudentT, [0.4, 2]), new(MarshallOlkin, [0.3, 0.6])];
        foreach (var copula in copulas)
        {
            Assert.Equal(copula.Cdf(Side, Side) / Side, copula.LowerTailDependence, 2e-3 + (copula.Family == MarshallOlkin ? Math.Pow(Side, 0.7) : 0));
            Assert.Equal((2 * Side - 1 + copula.Cdf(1 - Side, 1 - Side)) / Side, copula.UpperTailDependence, 2e-3);
            Assert.Equal((Side - copula.Cdf(1 - Side, Side)) / Side, copula.GetTailDependence(1, 2, true, false), 2e-3);
        }
    }

    [Fact]
    public void A_vine_of_Gaussian_pairs_is_the_Gaussian_copula_with_those_partial_correlations()
    {
        var (vine, gaussian) = GaussianChain();
        Assert.Equal(gaussian.Density(0.2, 0.7, 0.4), vine.Density(0.2, 0.7, 0.4), 1e-10);
        Assert.Equal(gaussian.Cdf(0.2, 0.7, 0.4), vine.Cdf(0.2, 0.7, 0.4), 1e-4);
        Assert.Equal(gaussian.GetKendallTau(1, 3), vine.GetKendallTau(1, 3), 2e-3);
    }

    /// <summary>The ends of a chain cannot start its draw, so this is the rejection sampler against the closed form.</summary>
    [Fact]
    public void A_vine_is_sampled_given_variables_that_it_cannot_start_with()
    {
        var (vine, _) = GaussianChain();
        var reordered = new Copula(Gaussian, [GaussianChain().Gaussian.Parameter[1], 0.6, 0.5]);
        var middle = new Histogram(CopulaSampling.Sample(vine, 4000, new Dictionary<string, double> { ["U1"] = 0.2, ["u3"] = 0.9 }).Numbers("U2"));
        foreach (double p in new[] { 0.1, 0.5, 0.9 }) Assert.Equal(p, middle.Cdf(reordered.ConditionalQuantile([0.2, 0.9], p)), 4 * Math.Sqrt(p * (1 - p) / 4000));
    }

    [Theory]
    [InlineData("need 3 pairs", "1,2", "2,3")]
    [InlineData("loop", "1,2", "2,3", "1,3")]
    [InlineData("does not join", "1,2", "2,3", "1,2|3")]
    [InlineData("different variables", "1,2", "2,3", "1,3|3")]
    public void Pairs_that_are_no_regular_vine_are_refused(string reason, params string[] edges) =>
        Assert.Contains(reason, Assert.Throws<GeostatException>(() => CopulaCases.Joined([.. edges.Select(edge => (edge, new Copula(Frank, [2])))])).Message);

    [Fact]
    public void The_K_function_from_even_points_agrees_with_its_closed_form()
    {
        var data = CopulaCases.FitJura(["Co", "Ni"], new() { Families = [Frank] }).Data;
        double[] closed = KendallFunction.Expected(new Copula(Frank, [5]).Formulas, data, RunContext.Default);
        double[] drawn = KendallFunction.Expected(new Copula(Frank, [5], 180).Formulas, data, RunContext.Default);
        Assert.All(closed.Zip(drawn), pair => Assert.Equal(pair.First, pair.Second, 3e-3));
    }

    private static (Copula Vine, Copula Gaussian) GaussianChain() => (
        CopulaCases.Joined(("1,2", new(Gaussian, [0.6])), ("2,3", new(Gaussian, [0.5])), ("1,3|2", new(Gaussian, [-0.3]))),
        new(Gaussian, [0.6, 0.6 * 0.5 - 0.3 * Math.Sqrt((1 - 0.36) * (1 - 0.25)), 0.5]));
}
