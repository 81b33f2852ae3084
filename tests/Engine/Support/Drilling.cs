using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests;

/// <summary>Synthetic drillholes, and the exact answers on them.</summary>
internal static class Drilling
{
    /// <summary>Straight holes that head east from a slightly uneven square pattern.</summary>
    public static Point[] Holes(int side, double spacing, int count, double length, double dip = -90)
    {
        var random = new Random(1);
        var step = new Point(double.CosPi(dip / 180), 0, double.SinPi(dip / 180)) * length;
        Point Collar(int hole) => new Point(hole % side + 0.1 * random.NextDouble(), hole / side + 0.1 * random.NextDouble(), 0.1 * random.NextDouble()) * spacing;
        Point[] collars = [.. Enumerable.Range(0, side * side).Select(Collar)];
        return [.. collars.SelectMany(collar => Enumerable.Range(0, count).Select(sample => collar + step * (sample + 0.5)))];
    }

    /// <summary>Samples of an exact Gaussian field.</summary>
    public static Samples Field(Point[] places, VariogramModel variogram, int seed, string name = "V")
    {
        GaussianOptions options = new() { Variograms = [variogram], Seed = seed, Names = [name] };
        return new([name], [MatrixSimulation.Simulate(null, new PointSet(places, 3), options).Single().Values], places, 3);
    }

    /// <summary>Simple kriging about zero from all the samples, by Math.NET's dense solver.</summary>
    public static (double[] Means, double[] Variances) Krige(Samples samples, Point[] targets, VariogramModel variogram)
    {
        Point[] places = samples.Locations;
        var among = Matrix<double>.Build.Dense(places.Length, places.Length, (i, j) => variogram.Covariance(places[i] - places[j]));
        var toTargets = Matrix<double>.Build.Dense(places.Length, targets.Length, (i, j) => variogram.Covariance(places[i] - targets[j]));
        var weights = among.Cholesky().Solve(toTargets);
        var means = weights.TransposeThisAndMultiply(Vector<double>.Build.Dense(samples.Values[0]));
        var variances = variogram.Sill - weights.PointwiseMultiply(toTargets).ColumnSums();
        return (means.ToArray(), variances.ToArray());
    }

    public static double RootMeanSquare(IEnumerable<double> a, IEnumerable<double> b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Average());
}
