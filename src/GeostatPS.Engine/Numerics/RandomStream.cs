using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// A sequence of random numbers for a seed, a purpose and an index (a realization, a block of parallel work).
/// It is a <see cref="Random"/>, so that Math.NET's samplers can draw from it. Not for use by two threads.
/// </summary>
internal sealed unsafe class RandomStream(int seed, string purpose, int index = 0) : Random
{
    private readonly RandomKey key = RandomKey.For(seed, purpose);
    private readonly uint[] words = new uint[4 * Lanes.Count];
    private int used = 4 * Lanes.Count;
    private ulong block;

    public uint NextWord()
    {
        if (used == words.Length) Refill();
        return words[used++];
    }

    /// <summary>Uniform, and never 0 or 1.</summary>
    public override double NextDouble() => ((NextLong() >> 12) + 0.5) / (1UL << 52);

    public double NextNormal() => Gaussian.Quantile(NextDouble());

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)NextInt64(maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(long.MaxValue);

    public override long NextInt64(long maxValue) => (long)Math.BigMul(NextLong(), (ulong)maxValue, out _);

    public override long NextInt64(long minValue, long maxValue) => minValue + NextInt64(maxValue - minValue);

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer) value = (byte)NextWord();
    }

    protected override double Sample() => NextDouble();

    private ulong NextLong() => ((ulong)NextWord() << 32) | NextWord();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refill()
    {
        for (int lane = 0; lane < Lanes.Count; lane++) words[lane] = (uint)lane;
        fixed (uint* start = words)
        {
            for (float* lanes = (float*)start; lanes < start + Lanes.Count; lanes += PortableLanes.Count)
            {
                PortableLanes a = PortableLanes.Load(lanes), b = PortableLanes.Bits((uint)block);
                PortableLanes c = PortableLanes.Bits((uint)(block >> 32)), d = PortableLanes.Bits((uint)index);
                key.Encrypt(ref a, ref b, ref c, ref d);
                a.Store(lanes);
                b.Store(lanes + Lanes.Count);
                c.Store(lanes + 2 * Lanes.Count);
                d.Store(lanes + 3 * Lanes.Count);
            }
        }

        block++;
        used = 0;
    }
}
