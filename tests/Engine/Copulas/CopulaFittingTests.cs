using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using static GeostatPS.Engine.Copulas.CopulaFamily;
using static GeostatPS.Engine.Tests.Copulas.CopulaCases;

namespace GeostatPS.Engine.Tests.Copulas;

public class CopulaFittingTests
{
    /// <summary>From statsmodels and SciPy, on average ranks over n + 1.</summary>
    [Theory]
    [InlineData(Gaussian, 0.7203, 91.484)]
    [InlineData(Clayton, 1.9123, 103.953)]
    [InlineData(Gumbel, 1.7530, 60.494)]
    [InlineData(Frank, 6.2324, 93.578)]
    public void Jura_matches_the_references(CopulaFamily family, double parameter, double logLikelihood)
    {
        var fit = FitJura(["Co", "Ni"], new() { Families = [family] });
        Assert.Equal(parameter, fit.Parameter[0], 1e-4);
        Assert.Equal(logLikelihood, fit.LogLikelihood!.Value, 1e-3);
        Assert.Equal(2 - 2 * logLikelihood, fit.Aic!.Value, 2e-3);
    }

    /// <summary>Tau from 2,000 pairs has a standard error below 0.015.</summary>
    [Theory]
    [InlineData(Gaussian, 0, -0.7), InlineData(StudentT, 0, 0.5, 3.0), InlineData(Clayton, 90, 2.0)]
    [InlineData(Clayton, 270, 2.0), InlineData(Gumbel, 0, 2.0), InlineData(Frank, 0, -6.0)]
    public void The_family_and_rotation_that_made_the_samples_are_found(CopulaFamily family, int rotation, params double[] parameter)
    {
        var truth = new Copula(family, parameter, rotation);
        var fit = CopulaFitting.Fit(Draw(truth, 2000));
        Assert.Equal((family, rotation, false), (fit.Family, fit.Rotation, fit.AtBound));
        Assert.Equal(truth.KendallTau, fit.KendallTau, 0.045);
    }

    [Theory]
    [InlineData(Clayton), InlineData(Gumbel), InlineData(Frank)]
    public void The_K_function_tells_the_Archimedean_families_apart(CopulaFamily family)
    {
        var options = new CopulaFitOptions { Families = [Clayton, Gumbel, Frank], Criterion = CopulaCriterion.KFunction, Method = CopulaMethod.Tau };
        var fit = CopulaFitting.Fit(Draw(new(family, [family == Frank ? 6 : 2]), 2000), options);
        Assert.Equal(family, fit.Family);
        Assert.All(fit.Candidates, candidate => Assert.Equal(fit.SampleKendallTau, candidate.Copula.KendallTau, 1e-7));
    }

    [Fact]
    public void Tau_b_is_the_weighted_sum_over_all_pairs()
    {
        var jura = Jura("Co", "Ni");
        double[] x = [.. jura.Values[0].Select(value => Math.Round(value))], y = jura.Values[1], w = [.. jura.Locations.Select(location => location.X)];
        double Sum(double[] a, double[] b) => Enumerable.Range(0, a.Length).Sum(i => Enumerable.Range(0, i).Sum(j => w[i] * w[j] * Math.Sign(a[i] - a[j]) * Math.Sign(b[i] - b[j])));
        Assert.Equal(Sum(x, y) / Math.Sqrt(Sum(x, x) * Sum(y, y)), new CopulaData([x, y], w).Taus[0], 1e-12);
    }

    [Fact]
    public void A_weight_of_two_acts_as_a_repeated_row()
    {
        var jura = Jura("Co", "Ni");
        var weighted = jura.WithWeights([.. jura.Values[0].Select(cobalt => cobalt < 8 ? 2.0 : 1)]);
        var repeated = jura.Take([.. Enumerable.Range(0, jura.Count).SelectMany(i => Enumerable.Repeat(i, (int)weighted.Weights[i]))]);
        double Tau(Samples samples, CopulaMethod method) => CopulaFitting.Fit(samples, new() { Families = [Frank], Method = method }).KendallTau;
        Assert.Equal(Tau(repeated, CopulaMethod.Tau), Tau(weighted, CopulaMethod.Tau), 1e-8);

        // Ranks are divided by n + 1, and n differs.
        Assert.Equal(Tau(repeated, CopulaMethod.Cml), Tau(weighted, CopulaMethod.Cml), 1e-3);
    }

    /// <summary>With lognormal margins and a Gaussian copula, the full likelihood is greatest at the moments of the logarithms.</summary>
    [Fact]
    public void The_full_likelihood_finds_the_bivariate_lognormal_from_a_wrong_start()
    {
        var fit = FitJura(["Co", "Ni"], new() { Families = [Gaussian], Method = CopulaMethod.Mle, Margins = [MarginFamily.Lognormal] });
        double[][] logs = [.. fit.Data.Values.Select(values => Array.ConvertAll(values, Math.Log))];
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(logs[0], logs[1]), spread = logs.Sum(column => Math.Log(new Histogram(column).StandardDeviation));
        double expected = -fit.Count * (Math.Log(2 * Math.PI) + 1 + spread + Math.Log(1 - r * r) / 2) - logs.Sum(column => column.Sum());
        var moved = FullLikelihood.Maximize(fit.Data, new(Gaussian, [0.1]), [.. fit.Margins.Select(margin => margin.Moved(0.5, -0.3))], RunContext.Default);
        Assert.Equal(expected, fit.LogLikelihood!.Value, 1e-5);
        Assert.Equal(expected, moved.LogLikelihood, 1e-5);
        Assert.Equal(r, moved.Copula.Parameter[0], 1e-5);
    }

    [Fact]
    public void No_nearby_Student_copula_of_three_variables_is_more_likely()
    {
        var fit = CopulaFitting.Fit(Draw(new(StudentT, [0.5, -0.3, 0.4, 4]), 500), new() { Families = [StudentT] });
        foreach (var (index, factor) in Enumerable.Range(0, 4).SelectMany(index => new[] { (index, 0.99), (index, 1.01) }))
        {
            var nearby = new Copula(StudentT, [.. fit.Parameter.Select((value, i) => i == index ? value * factor : value)]);
            Assert.True(fit.Data.LogLikelihood(nearby.Formulas, [.. fit.Data.Ranks.Select(ranks => ranks.Uniforms)], RunContext.Default) < fit.LogLikelihood);
        }
    }

    [Fact]
    public void A_vine_finds_each_pair_its_own_shape()
    {
        var fit = CopulaFitting.Fit(Draw(Joined(("1,3", new(Clayton, [3])), ("2,3", new(Gumbel, [2.5], 90)), ("1,2|3", new(Frank, [3]))), 1500));
        Assert.Equal([("1,2|3", Frank, 0), ("1,3", Clayton, 0), ("2,3", Gumbel, 90)], fit.Pairs.Select(pair => (pair.Edge, pair.Copula.Family, pair.Copula.Rotation)).Order());
    }

    [Fact]
    public void Marshall_Olkin_recovers_unequal_shocks()
    {
        var fit = CopulaFitting.Fit(Draw(new(MarshallOlkin, [0.3, 0.8]), 10_000), new() { Families = [MarshallOlkin] });
        Assert.Null(fit.LogLikelihood);
        Assert.Equal([0.3, 0.8], fit.Parameter, (a, b) => Math.Abs(a - b) < 0.06);
    }

    [Theory]
    [InlineData(Gaussian, 1), InlineData(StudentT, -1), InlineData(Clayton, 1), InlineData(Gumbel, -1), InlineData(Frank, -1)]
    public void Perfect_dependence_ends_on_a_bound_and_says_so(CopulaFamily family, int sign)
    {
        var jura = Jura("Co", "Ni");
        List<string> warnings = [];
        var fit = CopulaFitting.Fit(jura.With(jura.Names, [jura.Values[0], [.. jura.Values[0].Select(value => sign * value)]]), new() { Families = [family] }, new() { OnWarning = warnings.Add });
        Assert.True(fit.AtBound);
        Assert.Contains("bound", Assert.Single(warnings));
        Assert.Equal(sign, fit.KendallTau, 0.011);
    }

    [Fact]
    public void The_empirical_joint_CDF_is_the_share_of_samples_at_or_below()
    {
        var fit = FitJura(["Co", "Ni"], new() { Families = [Empirical] });
        double Share(double x, double y) => fit.Data.Values[0].Zip(fit.Data.Values[1]).Count(row => row.First <= x && row.Second <= y) / 259.0;
        Assert.Equal(Share(9.32, 21.32), fit.JointCdf(9.32, 21.32), 1e-12);
        Assert.All(new BinTest { BinCount = 12 }.Compare(FitJura(["Co", "Ni"], new() { Families = [Frank] })).Bins, bin => Assert.Equal(Share(bin.X, bin.Y), bin.Reference, 1e-12));
    }

    [Fact]
    public void A_fit_is_the_same_on_any_number_of_threads()
    {
        var samples = Draw(new(Gumbel, [2]), 5000);
        string On(int threads) => CopulaFitting.Fit(samples, new() { Families = [Gumbel, Gaussian] }, new() { Threads = threads }).ToJson();
        Assert.Equal(On(1), On(3));
    }
}
