using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Tests.Simulation;

/// <summary>The truth is rejection sampling: dense normal vectors, of which those within the bounds are kept.</summary>
public class LatentSamplerTests
{
    private const int Draws = 4000;
    private const double StandardErrors = 4;

    private static readonly SplitSamples Hole = new(
        [.. Enumerable.Range(0, 7).Select(i => new Point(i == 6 ? 3 : 0, 0, 2 * i))], [0, 0, 0, 1, 1, 2, 2], [.. Enumerable.Repeat<double[]>([-0.3, 0.5], 7)]);

    [Theory]
    [InlineData("0.0005 Nug + 0.9995 Cub(30)", 0)]
    [InlineData("0.0005 Nug + 0.9995 Cub(30)", 0.6)]
    [InlineData("0.2 Nug + 0.8 Sph(20)", 0)]
    public void The_fewest_sweeps_reach_the_exact_distribution(string variogram, float mean)
    {
        var model = VariogramModel.Parse(variogram);
        Assert.InRange(WorstError(Sampled(model, mean, sweeps: 20), Exact(model, mean)), 0, StandardErrors);
    }

    [Fact]
    public void The_sequential_start_alone_does_not()
    {
        var model = VariogramModel.Parse("0.0005 Nug + 0.9995 Cub(30)");
        Assert.True(WorstError(Sampled(model, 0, sweeps: 0), Exact(model, 0)) > 2 * StandardErrors);
    }

    /// <summary>Over the means of the values, of their squares, and of the products of neighbours.</summary>
    private static double WorstError(double[][] sampled, double[][] exact)
    {
        double Error(Func<double[], double> moment)
        {
            var (one, other) = (sampled.Select(moment).MeanVariance(), exact.Select(moment).MeanVariance());
            return Math.Abs(one.Mean - other.Mean) / Math.Sqrt((one.Variance + other.Variance) / Draws);
        }

        return Enumerable.Range(0, Hole.Count).Max(i => new[] { Error(y => y[i]), Error(y => y[i] * y[i]), Error(y => y[i] * y[(i + 1) % y.Length]) }.Max());
    }

    private static double[][] Sampled(VariogramModel model, float mean, int sweeps)
    {
        var sampler = new LatentSampler(Hole, model, RunContext.Default) { Sweeps = sweeps };
        float[][] lines = Array.ConvertAll(Hole.Locations, _ => new float[Draws]);
        for (int first = 0; first < Draws; first += 16)
        {
            sampler.Draw(19, "test", first + 1, [.. Enumerable.Repeat(mean, 16)], sample => lines[sample].AsSpan(first, 16), RunContext.Default);
        }

        return [.. Enumerable.Range(0, Draws).Select(draw => Array.ConvertAll(lines, line => (double)line[draw]))];
    }

    private static double[][] Exact(VariogramModel model, double mean)
    {
        Point[] places = Hole.Locations;
        double[][] factor = Matrix<double>.Build.Dense(Hole.Count, Hole.Count, (i, j) => model.Covariance(places[i] - places[j]))
            .Cholesky().Factor.ToRowArrays();
        Random random = new(19);
        double[] noise = new double[Hole.Count], values = new double[Hole.Count];
        bool Fits(int sample)
        {
            noise[sample] = Normal.Sample(random, 0, 1);
            values[sample] = 0;
            for (int j = 0; j <= sample; j++) values[sample] += factor[sample][j] * noise[j];
            return values[sample] + mean > Hole.Bounds(sample).Low && values[sample] + mean < Hole.Bounds(sample).High;
        }

        List<double[]> kept = [];
        while (kept.Count < Draws)
        {
            int fitting = 0;
            while (fitting < Hole.Count && Fits(fitting)) fitting++;
            if (fitting == Hole.Count) kept.Add([.. values]);
        }

        return [.. kept];
    }
}
