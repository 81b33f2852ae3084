using CsCheck;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests.Uncertainty;

public class ErgodicFluctuationTests
{
    // The three cases of Leuangthong, McLennan and Deutsch, worked out from the full 2,500 x 2,500 covariance matrix.
    [Theory]
    [InlineData(10, 0.142658, 0.979649, 0.125629, 0.448, 0.9867)]
    [InlineData(25, 0.326139, 0.893634, 0.255893, 1.048, 0.9349)]
    [InlineData(50, 0.551513, 0.695833, 0.293657, 1.610, 0.8128)]
    public void The_papers_cases_have_their_exact_figures(int range, double ofMean, double variance, double ofVariance, double skewness, double deviation)
    {
        var exact = ErgodicFluctuation.Exact(new Grid([50, 50]), VariogramModel.Parse($"0.1 Nug + 0.9 Sph({range})"));
        Assert.Equal(ofMean, exact.MeanStandardDeviation, 1e-6);
        Assert.Equal(variance, exact.ExpectedVariance, 1e-6);
        Assert.Equal(ofVariance, exact.VarianceStandardDeviation, 1e-6);
        Assert.Equal(skewness, exact.VarianceSkewness, 5e-4);

        // What the paper calls mean variances are mean standard deviations, of 1,000 realizations.
        Assert.Equal(deviation, exact.ExpectedStandardDeviation, 3 * ofVariance / (2 * deviation) / Math.Sqrt(1000));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(1_000)]
    [InlineData(40_000)]
    public void Independent_cells_give_the_chi_squared_distribution(int cells)
    {
        var exact = ErgodicFluctuation.Exact(new Grid([cells]), VariogramModel.Parse("3 Nug"));
        Assert.Equal(Math.Sqrt(3.0 / cells), exact.MeanStandardDeviation, 1e-12);
        Assert.Equal(1, exact.Gamma!.Shape / ((cells - 1) / 2.0), 1e-4);
        Assert.Equal(0, exact.Gamma.Location, 1e-4);
        Assert.Equal(1, exact.Gamma.Scale / (6.0 / cells), 1e-4);
    }

    [Fact]
    public void Turned_masked_and_partly_filled_grids_match_the_matrix_formulas()
    {
        var types = Gen.OneOfConst(Enum.GetValues<StructureType>()[..^1]);
        Gen.Select(Gen.Int[1, 9], Gen.Int[2, 6], Gen.Int[1, 3], types, Gen.Int[1, 40], Gen.Int[0, 359]).Sample((nx, ny, nz, type, range, angle) =>
        {
            var random = new RandomStream(angle, "mask");
            double[] fractions = [.. Enumerable.Range(0, nx * ny * nz).Select(cell => cell < 2 ? 1 : random.Next(4) / 3.0)];
            var grid = new Grid([nx, ny, nz], [2, 3, 1], [500_000, 7_000_000, 0], angle / 2.0, fractions);
            var variogram = new VariogramModel(0.5, [new(type, 2, range, range / 3.0, range / 5.0, angle, 20, 10)]);

            int[] cells = grid.ActiveCells();
            var w = Vector<double>.Build.Dense([.. cells.Select(grid.Volume)]).Normalize(1);
            var k = Matrix<double>.Build.Dense(cells.Length, cells.Length, (i, j) => variogram.Covariance(grid.Centre(cells[i]) - grid.Centre(cells[j])));
            var b = (Matrix<double>.Build.DenseOfDiagonalVector(w) - w.OuterProduct(w)) * k;
            var exact = ErgodicFluctuation.Exact(grid, variogram);
            Assert.Equal(Math.Sqrt(w * k * w), exact.MeanStandardDeviation, 1e-8);
            Assert.Equal(b.Trace(), exact.ExpectedVariance, 1e-8);
            Assert.Equal(Math.Sqrt(2 * (b * b).Trace()), exact.VarianceStandardDeviation, 1e-8);
            Assert.Equal(8 * (b * b * b).Trace() / Math.Pow(2 * (b * b).Trace(), 1.5), exact.VarianceSkewness, 1e-5);
        }, seed: "0000000000001", iter: 60, threads: 1);
    }

    [Theory]
    [InlineData("0.1 Nug + 0.9 Sph(3)")]
    [InlineData("0.1 Nug + 0.9 Exp(30, 8; 40)")]
    [InlineData("1 Gau(200)")]
    public void The_sampled_skewness_is_close_to_the_exact_one(string variogram)
    {
        var ring = new Grid([50, 50], mask: [.. Enumerable.Range(0, 2500).Select(cell => double.Hypot(cell % 50 - 25, cell / 50 - 25) is > 10 and < 24)]);
        var domain = new DomainCovariance(ring, VariogramModel.Parse(variogram), RunContext.Default);
        Assert.Equal(1, VarianceSkewness.Of(domain, RunContext.Default, exactCells: 0) / VarianceSkewness.Of(domain, RunContext.Default), 0.01);
    }

    [Fact]
    public void Finer_cells_on_the_same_domain_change_little_whatever_the_threads()
    {
        var grid = new Grid([250, 250], [0.2]);
        var variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(25)");
        ErgodicFluctuation one = ErgodicFluctuation.Exact(grid, variogram, new() { Threads = 1 }), three = ErgodicFluctuation.Exact(grid, variogram, new() { Threads = 3 });
        Assert.Equal(0.255893, one.VarianceStandardDeviation, 5e-4);
        Assert.Equal(1.048, one.VarianceSkewness, 0.03);
        Assert.Equal((one.VarianceStandardDeviation, one.VarianceSkewness), (three.VarianceStandardDeviation, three.VarianceSkewness));
    }

    [Fact]
    public void One_cell_has_no_variance_and_no_gamma()
    {
        var exact = ErgodicFluctuation.Exact(new Grid([1, 1]), VariogramModel.Parse("1 Sph(5)"));
        Assert.Equal((1, 0, 0), (exact.MeanStandardDeviation, exact.ExpectedVariance, exact.VarianceStandardDeviation));
        Assert.Null(exact.Gamma);
    }

    [Fact]
    public void Variances_skewed_the_wrong_way_get_the_gamma_that_starts_at_zero()
    {
        var observed = ErgodicFluctuation.Observed("V", [1, 2, 3], [0.4, 1.2, 1.4], null);
        Assert.Equal(0, observed.Gamma!.Location);
        Assert.Equal(1, observed.Gamma.Shape * observed.Gamma.Scale, 1e-12);
        Assert.Equal(0.28, observed.Gamma.Shape * observed.Gamma.Scale * observed.Gamma.Scale, 1e-12);
        Assert.Equal(0.5 / Math.Sqrt(0.28), observed.Correlation!.Value, 1e-12);
    }

    // R: qgamma(0.975, shape).
    [Theory]
    [InlineData(5, 10.2415887)]
    [InlineData(50_000, 50439.208)]
    public void Gamma_quantiles_match_R(double shape, double expected) =>
        Assert.Equal(1, ShiftedGamma.FromMoments(shape, Math.Sqrt(shape), 0)!.Quantile(0.975) / expected, 1e-7);
}
