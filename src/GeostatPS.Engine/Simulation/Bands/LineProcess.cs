using System.Numerics;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.IntegralTransforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The field along one line of a structure: periodic, constant over each of its steps, and drawn through its spectrum.
/// With a random start, its covariance is the line's own at whole steps, and straight between them.
/// </summary>
internal sealed unsafe class LineProcess
{
    private const int Width = Lanes.Count, MostSteps = 8192;

    /// <summary>Over all directions, a line's repeats cancel, but for a correlation of 0.003 at this many ranges.</summary>
    private const double LongestPeriod = 64;

    /// <summary>The standard deviation at each frequency, in bit-reversed order.</summary>
    private readonly float[] amplitudes;
    private readonly (float Cos, float Sin)[] turns;

    /// <param name="extent">The greatest distance between two places, and <paramref name="spacing"/> the least between cells, in ranges.</param>
    public LineProcess(StructureType type, double extent, double spacing)
    {
        // The hole effect's line is a cosine, which repeats after two ranges.
        double period = type == StructureType.HoleEffect ? 2 : Math.Min(LongestPeriod, extent + StructureShape.Reach(type));
        Steps = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(period / LongestStep(type, spacing), 16, MostSteps));
        Step = period / Steps;

        int repeats = type == StructureType.HoleEffect ? 0 : 2;
        double Covariance(int lag) => Enumerable.Range(-repeats, 2 * repeats + 1).Sum(n => StructureShape.OnLine(type, Math.Abs(lag * Step + n * period)));
        Complex[] spectrum = [.. Enumerable.Range(0, Steps).Select(lag => new Complex(Covariance(lag), 0))];
        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        amplitudes = [.. Enumerable.Range(0, Steps).Select(i => (float)Math.Sqrt(Math.Max(0, spectrum[Reversed(i)].Real) / Steps))];
        turns = [.. Enumerable.Range(0, Steps / 2).Select(i => ((float)double.CosPi(2.0 * i / Steps), (float)double.SinPi(2.0 * i / Steps)))];
    }

    /// <summary>In a period; a power of two.</summary>
    public int Steps { get; }

    /// <summary>In ranges.</summary>
    public double Step { get; }

    /// <summary>Turns two lines of standard normal numbers for each step into the values of two independent fields there, in place.</summary>
    public void DrawTwo(float* lines)
    {
        if (Lanes.UseWide) Transform<WideLanes>(lines);
        else for (int lane = 0; lane < Width; lane += PortableLanes.Count) Transform<PortableLanes>(lines + lane);
    }

    /// <summary>The step that keeps the variogram within about 1% from one cell on. The more the covariance bends, the shorter.</summary>
    private static double LongestStep(StructureType type, double spacing) => type switch
    {
        StructureType.Spherical => Math.Min(spacing, 1.0 / 32),
        StructureType.Exponential => Math.Min(spacing, 1.0 / 128),
        _ => Math.Min(spacing / 8, 1.0 / 64),
    };

    private int Reversed(int index)
    {
        int reversed = 0;
        for (int bit = 1; bit < Steps; bit *= 2, index /= 2) reversed = 2 * reversed + index % 2;
        return reversed;
    }

    /// <summary>The radix-2 Fourier transform, one realization a lane. A real line is followed by its imaginary one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform<T>(float* lines) where T : unmanaged, ILanes<T>
    {
        const int Pair = 2 * Width;
        for (int i = 0; i < Steps; i++)
        {
            T amplitude = T.All(amplitudes[i]);
            (T.Load(lines + i * Pair) * amplitude).Store(lines + i * Pair);
            (T.Load(lines + i * Pair + Width) * amplitude).Store(lines + i * Pair + Width);
        }

        for (int half = 1, stride = Steps / 2; half < Steps; half *= 2, stride /= 2)
        {
            for (int start = 0; start < Steps; start += 2 * half)
            {
                float* low = lines + start * Pair, high = low + half * Pair;
                for (int k = 0; k < half; k++, low += Pair, high += Pair)
                {
                    T cos = T.All(turns[k * stride].Cos), sin = T.All(turns[k * stride].Sin);
                    T real = T.Load(high) * cos - T.Load(high + Width) * sin;
                    T imaginary = T.Load(high) * sin + T.Load(high + Width) * cos;
                    (T.Load(low) - real).Store(high);
                    (T.Load(low + Width) - imaginary).Store(high + Width);
                    (T.Load(low) + real).Store(low);
                    (T.Load(low + Width) + imaginary).Store(low + Width);
                }
            }
        }
    }
}
