using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Cosimulation;

public class CoregionalizationTests
{
    private const string Text = "A: 1 Nug + 4 Sph(10) + 1 Sph(60); B: 20 Nug + 10 Sph(10) + 90 Sph(60); A x B: 2 Nug - 5 Sph(10) + 6 Sph(60)";

    [Fact]
    public void Text_and_JSON_give_the_model_back()
    {
        var model = CoregionalizationModel.Parse(Text.Replace("; ", "\n").Replace("A x B", "b X a").Replace("- 5", "+ -5e0"));
        Assert.Equal(Text, model.Text);
        Assert.Equal(Text, Model.FromJson(model.ToJson()).ToString());
        Assert.Equal(2 - 5 + 6 * 0.6875, model.Evaluate("B", "A", 30), 1e-12);
    }

    [Theory]
    [InlineData("A: 1 Sph(9); B: 4 Sph(9); A x B: -2.1 Sph(9)", "cannot exceed 2")]
    [InlineData("A: 1 Sph(9); B: 4 Sph(8); A x B: 1 Sph(9)", "cannot exceed 0")]
    [InlineData("A: 1 Nug; B: 1 Nug; C: 1 Nug; A x B: 0.9 Nug; A x C: 0.9 Nug; B x C: -0.9 Nug", "eigenvalue -0.8")]
    [InlineData("A: 2 Nug - 1 Sph(9); B: 1 Nug; A x B: 0", "negative sill")]
    [InlineData("A: 1 Sph(9); B: 4 Sph(9)", "'A x B' is missing")]
    [InlineData("A: 1 Nug; B: 1 Nug; A x B: 0; A x C: 0", "no direct variogram")]
    [InlineData("A: 1 Pow(1); B: 1 Pow(1); A x B: 0", "with a sill")]
    [InlineData("A: 1 Sph(-9); B: 1 Nug; A x B: 0", "range")]
    public void An_invalid_model_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<GeostatException>(() => CoregionalizationModel.Parse(text)).Message);

    [Fact]
    public void The_fit_recovers_a_model_from_its_own_values()
    {
        var truth = CoregionalizationModel.Parse(Text);
        var fit = CoregionalizationFit.Fit(Lags(truth.Property, (a, b, h) => truth.Evaluate(a, b, h)));
        Assert.All(Lags(truth.Property, (a, b, h) => (fit.Evaluate(a, b, h) - truth.Evaluate(a, b, h)) / Math.Sqrt(truth.GetSill(a, a) * truth.GetSill(b, b))),
            error => Assert.Equal(0, error.Value, 2e-3));
    }

    [Fact]
    public void The_fit_is_valid_whatever_the_lags()
    {
        var random = new RandomStream(1, "lags");
        for (int trial = 0; trial < 6; trial++)
        {
            // The cross variograms are up to twice what any valid model can reach.
            string[] names = [.. "ABCD"[..(2 + trial % 3)].Select(letter => $"{letter}")];
            var levels = names.SelectMany(a => names, (a, b) => (a, b)).ToDictionary(pair => pair, pair => pair.a == pair.b ? 1 : 4 * random.NextDouble() - 2);
            var fit = CoregionalizationFit.Fit(Lags(names, (a, b, h) => levels[(a, b)] * (Math.Min(1, h / 30) + 0.3 * random.NextDouble())));
            Assert.All(fit.Sills, sills => Assert.True(sills.Evd().EigenValues.Min(value => value.Real) > -1e-12));
            Assert.Equal(fit.Text, CoregionalizationModel.Parse(fit.Text).Text);
        }
    }

    [Fact]
    public void A_given_sill_and_nugget_hold_for_every_direct_variogram()
    {
        var fit = CoregionalizationFit.Fit(Lags(["A", "B"], (a, b, h) => (a == b ? 1.2 : 0.5) * Math.Min(1, h / 40)), new() { Sill = 1, Nugget = 0.1 });
        Assert.All(fit.Property.Select(fit.GetVariogram), direct => Assert.Equal((1, 0.1), (Math.Round(direct.Sill, 5), Math.Round(direct.Nugget, 5))));
    }

    private static VariogramLag[] Lags(string[] names, Func<string, string, double, double> gamma) =>
    [
        .. from at in CoregionalizationText.Entries(names.Length)
           from lag in Enumerable.Range(1, 30)
           select new VariogramLag { Property = names[at.First], SecondProperty = names[at.Second], Lag = lag, Distance = 2.5 * lag, Pairs = 100 * lag, Value = gamma(names[at.First], names[at.Second], 2.5 * lag) },
    ];
}
