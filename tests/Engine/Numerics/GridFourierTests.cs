using System.Numerics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Numerics;

public class GridFourierTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(216, 1, 1)]
    [InlineData(1, 32, 3)]
    [InlineData(9, 6, 8)]
    [InlineData(2, 3, 18)]
    public void It_matches_the_definition(int nx, int ny, int nz)
    {
        var random = new RandomStream(1, "field");
        Complex[] field = [.. Enumerable.Range(0, nx * ny * nz).Select(_ => new Complex(random.NextNormal(), random.NextNormal()))];
        double[] real = [.. field.Select(value => value.Real)], imaginary = [.. field.Select(value => value.Imaginary)];
        GridFourier.Forward(real, imaginary, [nx, ny, nz], RunContext.Default);
        for (int k = 0; k < field.Length; k++)
        {
            double Turns(int j) => (double)(j % nx) * (k % nx) / nx + (double)(j / nx % ny) * (k / nx % ny) / ny + (double)(j / nx / ny) * (k / nx / ny) / nz;
            var expected = field.Select((value, j) => value * Complex.FromPolarCoordinates(1, -Math.Tau * Turns(j))).Aggregate(Complex.Add);
            Assert.Equal(0, (expected - new Complex(real[k], imaginary[k])).Magnitude, 1e-10);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 6)]
    [InlineData(199, 216)]
    [InlineData(1999, 2048)]
    public void Lengths_have_only_twos_and_threes(long least, long expected) => Assert.Equal(expected, GridFourier.FastLength(least));
}
