using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// The discrete Fourier transform of a grid, one line to a vector lane. Math.NET has none in two or three
/// dimensions, and its transform of one line at a time is several times slower.
/// </summary>
internal static class GridFourier
{
    private const int ValuesInTask = 1 << 16;

    /// <summary>The least length from <paramref name="least"/> up whose only factors are 2 and 3.</summary>
    public static long FastLength(long least)
    {
        long best = long.MaxValue;
        for (long threes = 1; threes < 3 * least; threes *= 3)
        {
            long length = threes;
            while (length < least) length *= 2;
            best = Math.Min(best, length);
        }

        return best;
    }

    /// <summary>The working memory of one thread, in bytes, for lines of this length.</summary>
    public static double ScratchBytes(long length) => 2.0 * length * Unsafe.SizeOf<Lines>();

    /// <summary>Transforms in place, without scaling. Exchanging the two arrays gives the inverse.</summary>
    /// <param name="lengths">Each from <see cref="FastLength"/>; the first axis runs fastest.</param>
    public static void Forward(double[] real, double[] imaginary, int[] lengths, RunContext context)
    {
        int stride = 1;
        foreach (int length in lengths)
        {
            if (length > 1) AlongAxis(real, imaginary, length, stride, context);
            stride *= length;
        }
    }

    private static void AlongAxis(double[] real, double[] imaginary, int length, int stride, RunContext context)
    {
        var roots = new (double Sin, double Cos)[length];
        for (int i = 0; i < length; i++) roots[i] = double.SinCosPi(-2.0 * i / length);
        int width = Vector<double>.Count, lines = real.Length / length, share = width * Math.Max(1, ValuesInTask / width / length);
        context.For((lines + share - 1) / share, () =>
        {
            Lines[] values = new Lines[length], spare = new Lines[length];
            var starts = new int[width];
            return task =>
            {
                for (int first = task * share; first < Math.Min(lines, (task + 1) * share); first += width)
                {
                    // Spare lanes repeat the last line, and write the same result over it.
                    for (int lane = 0; lane < width; lane++)
                    {
                        var (plane, offset) = Math.DivRem(Math.Min(first + lane, lines - 1), stride);
                        starts[lane] = plane * stride * length + offset;
                    }

                    Gather(real, imaginary, starts, stride, values);
                    Scatter(Transform(values, spare, roots), starts, stride, real, imaginary);
                }
            };
        });
    }

    private static bool SideBySide(int[] starts, int stride) => starts[0] % stride + starts.Length <= stride;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(double[] real, double[] imaginary, int[] starts, int stride, Lines[] values)
    {
        int width = Vector<double>.Count;
        if (SideBySide(starts, stride))
        {
            for (int i = 0, at = starts[0]; i < values.Length; i++, at += stride) values[i] = new(new(real, at), new(imaginary, at));
            return;
        }

        var flat = MemoryMarshal.Cast<Lines, double>(values.AsSpan());
        for (int lane = 0; lane < width; lane++)
        {
            for (int i = lane, at = starts[lane]; i < flat.Length; i += 2 * width, at += stride) (flat[i], flat[i + width]) = (real[at], imaginary[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Lines[] values, int[] starts, int stride, double[] real, double[] imaginary)
    {
        int width = Vector<double>.Count;
        if (SideBySide(starts, stride))
        {
            for (int i = 0, at = starts[0]; i < values.Length; i++, at += stride)
            {
                values[i].Real.CopyTo(real, at);
                values[i].Imaginary.CopyTo(imaginary, at);
            }

            return;
        }

        var flat = MemoryMarshal.Cast<Lines, double>(values.AsSpan());
        for (int lane = 0; lane < width; lane++)
        {
            for (int i = lane, at = starts[lane]; i < flat.Length; i += 2 * width, at += stride) (real[at], imaginary[at]) = (flat[i], flat[i + width]);
        }
    }

    /// <summary>Stockham's algorithm, which needs no reordering. It returns whichever array holds the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lines[] Transform(Lines[] from, Lines[] to, (double Sin, double Cos)[] roots)
    {
        for (int done = 1, left = from.Length; left > 1; (from, to) = (to, from))
        {
            int radix = left % 4 == 0 ? 4 : left % 2 == 0 ? 2 : 3, step = from.Length / radix;
            left /= radix;
            for (int group = 0; group < left; group++)
            {
                int turn = group * done, target = turn * radix;
                if (radix == 4) Radix4(from.AsSpan(turn), to.AsSpan(target), done, step, new(roots[turn]), new(roots[2 * turn]), new(roots[3 * turn]));
                else if (radix == 3) Radix3(from.AsSpan(turn), to.AsSpan(target), done, step, new(roots[turn]), new(roots[2 * turn]));
                else Radix2(from.AsSpan(turn), to.AsSpan(target), done, step, new(roots[turn]));
            }

            done *= radix;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix2(Span<Lines> from, Span<Lines> to, int run, int step, in Lines root)
    {
        for (int i = 0; i < run; i++)
        {
            to[i] = from[i] + from[i + step];
            to[i + run] = (from[i] - from[i + step]) * root;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix3(Span<Lines> from, Span<Lines> to, int run, int step, in Lines root1, in Lines root2)
    {
        for (int i = 0; i < run; i++)
        {
            Lines sum = from[i + step] + from[i + 2 * step], middle = from[i] - sum * 0.5;
            Lines side = (from[i + step] - from[i + 2 * step]).TimesMinusI * (Math.Sqrt(3) / 2);
            to[i] = from[i] + sum;
            to[i + run] = (middle + side) * root1;
            to[i + 2 * run] = (middle - side) * root2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Radix4(Span<Lines> from, Span<Lines> to, int run, int step, in Lines root1, in Lines root2, in Lines root3)
    {
        for (int i = 0; i < run; i++)
        {
            Lines evenSum = from[i] + from[i + 2 * step], evenGap = from[i] - from[i + 2 * step];
            Lines oddSum = from[i + step] + from[i + 3 * step], oddGap = (from[i + step] - from[i + 3 * step]).TimesMinusI;
            to[i] = evenSum + oddSum;
            to[i + run] = (evenGap + oddGap) * root1;
            to[i + 2 * run] = (evenSum - oddSum) * root2;
            to[i + 3 * run] = (evenGap - oddGap) * root3;
        }
    }

    /// <summary>One complex value from each of several lines.</summary>
    private readonly struct Lines(Vector<double> real, Vector<double> imaginary)
    {
        public readonly Vector<double> Real = real, Imaginary = imaginary;

        public Lines((double Sin, double Cos) root)
            : this(new(root.Cos), new(root.Sin))
        {
        }

        public Lines TimesMinusI => new(Imaginary, -Real);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lines operator +(Lines a, Lines b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lines operator -(Lines a, Lines b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lines operator *(Lines a, double factor) => new(a.Real * factor, a.Imaginary * factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lines operator *(Lines a, Lines b) => new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);
    }
}
