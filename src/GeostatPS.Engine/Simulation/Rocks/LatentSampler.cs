using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Draws a latent field at the samples, within the bounds that their types set. Each realization has a chain of its own: a
/// sequential draw to start it, and then sweeps of slice sampling (Neal, 2003) along each of the <see cref="LatentMoves"/>.
/// </summary>
internal sealed unsafe class LatentSampler
{
    private const int Width = Lanes.Count;

    /// <summary>Few samples can afford more sweeps.</summary>
    private const int FewestSweeps = 20, MostSweeps = 200, Updates = 200_000;

    private readonly LatentMoves prior;
    private readonly (float Low, float High)[] bounds;

    /// <summary>Pinned memory waits for a full collection, so new buffers for each batch would pile up.</summary>
    private readonly ConcurrentQueue<(AlignedBuffer Values, AlignedBuffer Innovations)> spare = [];

    public LatentSampler(SplitSamples samples, VariogramModel variogram, RunContext context)
    {
        prior = new(samples.Locations, variogram, context);
        bounds = new (float, float)[samples.Count];
        for (int sample = 0; sample < samples.Count; sample++) bounds[prior.Numbers[sample]] = ((float, float))samples.Bounds(sample);
        Sweeps = Math.Clamp(Updates / samples.Count, FewestSweeps, MostSweeps);
    }

    public int Sweeps { get; init; }

    public double MeanDeviation => prior.MeanDeviation;

    /// <summary>Gives each sample's values in the 16 realizations from an index on.</summary>
    /// <param name="means">For each realization, the mean of the field. It is taken off the values.</param>
    public void Draw(int seed, string purpose, int firstIndex, float[] means, Func<int, Span<float>> lineOf, RunContext context)
    {
        var (values, innovations) = spare.TryDequeue(out var used) ? used : (new(bounds.Length), new(bounds.Length));
        for (int lane = 0; lane < Width; lane++)
        {
            RandomStream random = new(seed, "start of " + purpose, firstIndex + lane);
            Start(values.Pointer + lane, innovations.Pointer + lane, means[lane], random);
        }

        var key = RandomKey.For(seed, purpose);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            context.ThrowIfStopped();
            if (Lanes.UseWide) Sweep<WideLanes>(values.Pointer, innovations.Pointer, key, sweep, firstIndex);
            else Sweep<PortableLanes>(values.Pointer, innovations.Pointer, key, sweep, firstIndex);
        }

        foreach (var (sample, number) in prior.Numbers.Index())
        {
            Span<float> drawn = values.Line(number), line = lineOf(sample);
            for (int lane = 0; lane < Width; lane++) line[lane] = drawn[lane] - means[lane];
        }

        // This also keeps them alive while their pointers are in use.
        spare.Enqueue((values, innovations));
    }

    /// <summary>A standard normal value between two limits, by inversion on the side where that keeps its digits.</summary>
    private static double Truncated(double low, double high, RandomStream random)
    {
        const double Remote = 30;
        if (low > 0) return -Truncated(-high, -low, random);
        if (high < -Remote) return Math.Max(low, high - Math.Log(random.NextDouble()) / high);
        return Math.Clamp(Gaussian.Quantile(double.Lerp(Gaussian.Cdf(low), Gaussian.Cdf(high), random.NextDouble())), low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(float* values, float* innovations, float mean, RandomStream random)
    {
        for (int sample = 0; sample < bounds.Length; sample++)
        {
            double estimate = mean, deviation = prior.Deviations[sample];
            foreach (var (parent, weight) in prior.Parents[sample]) estimate += weight * (values[parent * Width] - mean);
            double innovation = Truncated((bounds[sample].Low - estimate) / deviation, (bounds[sample].High - estimate) / deviation, random);
            innovations[sample * Width] = (float)innovation;
            values[sample * Width] = Math.Clamp((float)(estimate + deviation * innovation), bounds[sample].Low, bounds[sample].High);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<T>(float* values, float* innovations, RandomKey key, int sweep, int firstIndex) where T : unmanaged, ILanes<T>
    {
        int* indices = stackalloc int[Width];
        for (int lane = 0; lane < Width; lane++) indices[lane] = firstIndex + lane;
        var moves = prior.Moves;
        for (int move = 0; move < moves.Length; move += 2)
        {
            for (int lane = 0; lane < Width; lane += T.Count)
            {
                T a = T.Bits((uint)move), b = T.Load((float*)indices + lane), c = T.Bits((uint)sweep), d = T.Bits(0);
                key.Encrypt(ref a, ref b, ref c, ref d);
                Step(moves[move], values + lane, innovations + lane, Uniform(a), Uniform(b));
                if (move + 1 < moves.Length) Step(moves[move + 1], values + lane, innovations + lane, Uniform(c), Uniform(d));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Uniform<T>(T word) where T : unmanaged, ILanes<T> =>
        T.Fma(T.FromInteger(word >>> 9), T.All(1f / (1 << 23)), T.All(1f / (1 << 24)));

    /// <summary>Along a move the density is standard normal, and the present values stand at z. The step is uniform within the slice and the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<T>(LatentMove move, float* values, float* innovations, T height, T position) where T : unmanaged, ILanes<T>
    {
        T z = T.All(0);
        foreach (var (sample, effect) in move.Effects) z = T.Fma(T.All(effect), T.Load(innovations + sample * Width), z);
        T radius = T.Sqrt(T.Fma(z, z, T.All(-2) * LaneMath.Log(height)));
        T least = T.All(0) - radius - z, most = radius - z;
        foreach (var (sample, rise) in move.Shape)
        {
            T value = T.Load(values + sample * Width), run = T.All(1 / rise);
            least = T.Max(least, (T.All(bounds[sample].Low) - value) * run);
            most = T.Min(most, (T.All(bounds[sample].High) - value) * run);
        }

        // Rounding can leave a value a hair beyond its bound; it then stays where it is.
        least = T.Min(least, T.All(0));
        T step = T.Fma(position, T.Max(most, T.All(0)) - least, least);
        foreach (var (sample, rise) in move.Shape) T.Fma(T.All(rise), step, T.Load(values + sample * Width)).Store(values + sample * Width);
        foreach (var (sample, effect) in move.Effects)
        {
            float* innovation = innovations + sample * Width;
            T.Fma(T.All(effect), step, T.Load(innovation)).Store(innovation);
        }
    }
}
