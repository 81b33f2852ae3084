using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Cosimulation;

/// <summary>Expected weights are from gstat 2.1: simple cokriging with beta = 0, of data that are 1 at one place and 0 at the others.</summary>
public unsafe class CokrigingTests
{
    private const string Nested = """
        A: 0.1 Nug + 0.6 Sph(60, 30; 30) + 0.3 Exp(120)
        B: 0.3 Nug + 0.2 Sph(60, 30; 30) + 0.5 Exp(120)
        A x B: -0.05 Nug + 0.3 Sph(60, 30; 30) + 0.25 Exp(120)
        """;

    private static readonly Point[] Sites = [new(0, 0), new(30, 5), new(10, 40), new(45, 35)];
    private static readonly Point Target = new(18, 16);
    private static readonly CopulaScores Scores = new(new(CopulaFamily.Gaussian, [0.5]), [0, 1], null, RunContext.Default);

    [Fact]
    public void Full_cokriging_in_the_plan_matches_gstat()
    {
        double[][] expected =
        [
            [0.28939803749, 0.24907144862, 0.13307612530, 0.09032134577, 0.03221229882, 0.04514316422, 0.02415159241, 0.00808111369],
            [0.08199323480, 0.05270043265, 0.01507088977, 0.00126482711, 0.19289621379, 0.24463568064, 0.16546457552, 0.10738045170],
        ];
        var plan = Plan(Model(Nested), new PointSet([Target], 2), new() { Neighbors = 6 });
        float[] entries = Results(plan, 0);
        foreach (var (i, j, other) in from i in Enumerable.Range(0, 2) from j in Enumerable.Range(0, 4) from other in Enumerable.Range(0, 2) select (i, j, other))
        {
            Assert.Equal(expected[i][4 * other + plan.Slots(0)[16 * j]], entries[12 * i + 2 * j + other], 1e-6);
        }

        Assert.Equal(0.723278809799, Math.Pow(entries[plan.Layout.Spreads], 2), 1e-6);
        Assert.Equal(0.727556237527, Math.Pow(entries[plan.Layout.Spreads + 1], 2), 1e-6);

        // The copula's correlation is that of the sills, so the scores get that of the errors.
        Assert.Equal(0.292742027048 / Math.Sqrt(0.723278809799 * 0.727556237527), entries[plan.Layout.Mixtures + 1], 1e-3);
    }

    [Fact]
    public void Samples_that_lack_a_property_and_a_collocated_one_match_gstat()
    {
        PropertyAt[] data = [.. Sites[..3].Select(site => new PropertyAt(0, new(site))), .. Sites[2..].Append(Target).Select(site => new PropertyAt(1, new(site)))];
        var (system, weights) = (Model(Nested).NewSystem(6), new double[6]);
        system.Factor(data);
        Assert.Equal(0.615369779163, system.Solve(data, new(0, new(Target)), weights), 1e-10);
        Assert.Equal([0.237652558138, 0.222908786838, 0.138408329823, -0.055019326590, -0.000484316975, 0.378503137827], weights, (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Theory]
    [InlineData(CokrigingType.Full, "Exp"), InlineData(CokrigingType.Collocated, "Exp"), InlineData(CokrigingType.Full, "Gau")]
    [InlineData(CokrigingType.Full, "Hol"), InlineData(CokrigingType.Collocated, "Cub")]
    public void The_vector_solver_agrees_with_the_plain_one_and_across_widths(CokrigingType cokriging, string shape)
    {
        var (model, grid, options) = (Model(Nested.Replace("Exp", shape)), new Grid([9, 7], [6, 6]), new CosimulationOptions { Cokriging = cokriging, Neighbors = 11 });
        var lanes = Plan(model, grid, options);
        var portable = CokrigingPlan.ForPoints(lanes.Path, model, options, RunContext.Default, portable: true);
        var guide = SimulationPlan.Build(lanes.Path, model.Standard.Pooled, options.Neighbors, ordinary: false, RunContext.Default);
        var plain = CokrigingPlan.ForSupports(guide, [.. Sites.Select(site => new Support(site))], grid, model, options, RunContext.Default);
        for (int node = 0; node < lanes.Path.NodeCount; node++)
        {
            Assert.Equal(Results(lanes, node), Results(portable, node));
            Assert.Equal(Results(plain, node), Results(lanes, node), (a, b) => Math.Abs(a - b) < 2e-5);
        }
    }

    [Fact]
    public void Under_intrinsic_correlation_collocated_is_full_and_the_copula_is_unchanged()
    {
        var (model, grid) = (Model("A: 0.2 Nug + 0.8 Sph(50); B: 0.2 Nug + 0.8 Sph(50); A x B: -0.12 Nug - 0.48 Sph(50)"), new Grid([5, 5], [9, 9]));
        CokrigingPlan full = Plan(model, grid, new()), collocated = Plan(model, grid, new() { Cokriging = CokrigingType.Collocated });
        for (int node = 0; node < full.Path.NodeCount; node++)
        {
            Assert.Equal(Results(full, node)[full.Layout.Constants..], Results(collocated, node)[collocated.Layout.Constants..], (a, b) => Math.Abs(a - b) < 1e-5);
            Assert.Equal(Scores.Correlation[0, 1], Results(full, node)[full.Layout.Mixtures + 1], 1e-5);
        }
    }

    private static CosimulationModel Model(string text) => new(CoregionalizationModel.Parse(text), [new LognormalModel(1, 1), new LognormalModel(2, 1)], Scores, null);

    private static CokrigingPlan Plan(CosimulationModel model, CellLayout layout, CosimulationOptions options) =>
        CokrigingPlan.ForPoints(new(layout, Sites, SearchEllipsoid.For(model.Standard.Pooled, [200]), 1, 0, RunContext.Default), model, options, RunContext.Default);

    private static float[] Results(CokrigingPlan plan, int node) =>
        [.. Enumerable.Range(0, plan.Layout.Length).Select(entry => plan.Results(node)[16 * entry])];
}
