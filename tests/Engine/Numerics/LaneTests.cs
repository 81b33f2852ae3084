using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Numerics;

public unsafe class LaneTests
{
    [Fact]
    public void Elementary_functions_match_the_runtime_to_single_precision()
    {
        static double First(PortableLanes lanes) => *(float*)&lanes;
        var random = new RandomStream(1, "lanes");
        for (int i = 0; i < 5000; i++)
        {
            float x = (float)Math.Exp(-22 * random.NextDouble()), power = (float)(40 * random.NextDouble() - 20), angle = (float)(Math.PI * (random.NextDouble() - 0.5));
            Assert.Equal(Math.Log(x), First(LaneMath.Log(PortableLanes.All(x))), 4e-7 * Math.Abs(Math.Log(x)));
            Assert.Equal(Math.Exp(power), First(LaneMath.Exp(PortableLanes.All(power))), 1e-6 * Math.Exp(power));
            Assert.Equal(Math.Sin(angle), First(LaneMath.Sin(PortableLanes.All(angle))), 3e-7);
            Assert.Equal(Math.Cos(angle), First(LaneMath.Cos(PortableLanes.All(angle))), 3e-7);
        }
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Noise_is_standard_normal_and_uncorrelated(bool packed)
    {
        const int Nodes = 1 << 15;
        float[] noise = new float[Nodes * Lanes.Count];
        fixed (float* lines = noise)
        {
            if (packed) LaneNoise.FillPacked(RandomKey.For(1, "noise"), 1, 0, Nodes, lines);
            else LaneNoise.Fill(RandomKey.For(1, "noise"), 1, 0, Nodes, lines);
        }

        // Four standard errors of each statistic.
        double limit = 4 / Math.Sqrt(noise.Length);
        Assert.Equal(0, noise.Average(x => (double)x), limit);
        Assert.Equal(1, noise.Average(x => (double)x * x), limit * Math.Sqrt(2));
        Assert.Equal(3, noise.Average(x => Math.Pow(x, 4)), limit * Math.Sqrt(96));
        foreach (double z in new[] { -3, -1.5, 0.5, 2.5 })
        {
            double p = Gaussian.Cdf(z);
            Assert.Equal(p, noise.Average(x => x < z ? 1.0 : 0), limit * Math.Sqrt(p * (1 - p)));
        }

        foreach (int gap in new[] { 1, Lanes.Count, 2 * Lanes.Count, 4 * Lanes.Count })
        {
            Assert.Equal(0, noise.Zip(noise.Skip(gap), (a, b) => (double)a * b).Average(), limit);
            Assert.Equal(1, noise.Zip(noise.Skip(gap), (a, b) => (double)a * a * b * b).Average(), limit * Math.Sqrt(12));
        }
    }

    [Fact]
    public void Streams_differ_by_seed_purpose_and_index_but_not_by_case()
    {
        static double First(int seed, string purpose, int index) => new RandomStream(seed, purpose, index).NextDouble();
        Assert.Equal(First(1, "Cu", 0), First(1, "CU", 0));
        Assert.Equal(4, new[] { First(1, "Cu", 0), First(2, "Cu", 0), First(1, "Ni", 0), First(1, "Cu", 1) }.Distinct().Count());
    }
}
